using PyAst.Parsing.Constants;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

// Actions that build string and bytes literals, and join them.
internal abstract partial class ParserBase
{
    private const string MixedBytes = "cannot mix bytes and nonbytes literals";

    private readonly StringDecoder _decoder = workspace.Decoder;

    /// <summary>
    /// Makes one constant of the string tokens from <paramref name="start"/> on, none of them an f-string.
    /// </summary>
    protected Expr PlainStrings(int start)
    {
        ref Token first = ref Tokens[start];
        byte lead = Bytes[first.Start];
        PyValue value;
        if (start == Position - 1 && !first.Has(TokenTraits.Backslash | TokenTraits.Bytes))
        {
            (int from, int to) = first.Content(Bytes);
            value = new PyStr(_source.GetString(from, to - from));
        }
        else
        {
            value = DecodeStrings(start);
        }

        return new Expr.Constant(value, lead == 'u' ? "u" : null) { Range = RangeFrom(start) };
    }

    /// <summary>Joins strings that stand side by side. Templates come only with templates.</summary>
    protected Expr Concatenate(Gathered<Expr> gathered, int start)
    {
        if (gathered.Count == 1)
            return Lists.Last(gathered);

        Expr[] pieces = Take(gathered);
        int byteStrings = pieces.Count(static piece => piece is Expr.Constant { Value: PyBytes });
        if (byteStrings > 0 && byteStrings < pieces.Length)
        {
            ErrorAtFurthest(MixedBytes);
            return pieces[0];
        }

        SourceRange range = RangeFrom(start);
        return pieces[0] is Expr.TemplateStr ? new Expr.TemplateStr(StringParts.Fold(pieces)) { Range = range }
            : Array.TrueForAll(pieces, static piece => piece is Expr.Constant) ? StringParts.Merge(pieces, range)
            : new Expr.JoinedStr(StringParts.Fold(pieces)) { Range = range };
    }

    private PyValue DecodeStrings(int start)
    {
        bool isBytes = Tokens[start].Has(TokenTraits.Bytes);
        _decoder.Clear();
        for (int index = start; index < Position; index++)
        {
            Token token = Tokens[index];
            (int from, int to) = token.Content(Bytes);
            if (token.Has(TokenTraits.Bytes) != isBytes)
                ErrorAtFurthest(MixedBytes);
            else if (isBytes && !_source.IsAscii && !Scan.IsAscii(Bytes.AsSpan(from, to - from)))
                Error("bytes can only contain ASCII literal characters", index);
            else if (Decode(in token, from, to) is { } problem)
                Complain(problem, index, from, index);
        }

        return isBytes ? _decoder.ToBytes() : _decoder.ToStr();
    }

    private EscapeProblem? Decode(in Token token, int from, int to)
    {
        if (token.Has(TokenTraits.Backslash) && !token.Has(TokenTraits.Raw))
            return _decoder.AppendUnescaped(Bytes, from, to, token.Has(TokenTraits.Bytes));
        _decoder.AppendVerbatim(Bytes, from, to);
        return null;
    }

    /// <param name="problem">What is wrong.</param>
    /// <param name="index">The token that it is in.</param>
    /// <param name="content">Where that token's content starts.</param>
    /// <param name="blamed">The token at which CPython reports it.</param>
    private void Complain(EscapeProblem problem, int index, int content, int blamed)
    {
        if (problem.IsError)
        {
            Error(problem.Message, blamed);
            return;
        }

        Token token = Tokens[index];
        int backslash = content + problem.Offset, lineStart = token.Start - token.Column, lines = 0;
        for (int offset = content; offset < backslash; offset++)
        {
            if (Bytes[offset] == '\n')
                (lines, lineStart) = (lines + 1, offset + 1);
        }

        // In an f-string the tokenizer has already warned of a backslash before a brace.
        if (token.Kind == TokenKind.String || Bytes[backslash + 1] is not ((byte)'{' or (byte)'}'))
        {
            var warning = new PendingWarning(problem.Message, token.Line + lines, backslash - lineStart, 2);
            Tokenizer.Warnings.Add(warning with { ReportedLine = Tokens[blamed].Line + lines });
        }
    }
}
