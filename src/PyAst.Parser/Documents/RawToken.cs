using System.Runtime.CompilerServices;
using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Documents;

/// <summary>One of the parser's tokens, at its UTF-16 offsets in the user's text.</summary>
internal readonly struct RawToken(int start, int end, TokenKind kind, TokenTraits traits)
{
    public int Start { get; } = start;

    public int End { get; } = end;

    public TokenKind Kind { get; } = kind;

    public TokenTraits Traits { get; } = traits;

    /// <summary>Less the second of two braces, which Python puts in no token.</summary>
    public SourceSpan Span => new(Start, End - Start - ((Traits & TokenTraits.DoubledBrace) != 0 ? 1 : 0));

    /// <summary>Whether it is text of a statement, and not layout or a conflict's marker.</summary>
    public bool IsCode => End > Start && Kind is not (TokenKind.Newline or TokenKind.Skipped);

    public PythonTokenKind PublicKind => Kind switch
    {
        >= TokenKind.LeftParen or TokenKind.Unknown => PythonTokenKind.Operator,
        >= TokenKind.Identifier => PythonTokenKind.Name,
        TokenKind.EndOfFile => PythonTokenKind.EndMarker,
        TokenKind.Newline => PythonTokenKind.Newline,
        TokenKind.Indent => PythonTokenKind.Indent,
        TokenKind.Dedent => PythonTokenKind.Dedent,
        TokenKind.Number => PythonTokenKind.Number,
        TokenKind.String => PythonTokenKind.String,
        TokenKind.FStringStart => PythonTokenKind.FStringStart,
        TokenKind.TStringStart => PythonTokenKind.TStringStart,
        TokenKind.StringText => IsTemplate ? PythonTokenKind.TStringMiddle : PythonTokenKind.FStringMiddle,
        TokenKind.StringEnd => IsTemplate ? PythonTokenKind.TStringEnd : PythonTokenKind.FStringEnd,
        TokenKind.Error or TokenKind.Skipped => PythonTokenKind.Error,
        TokenKind.TypeComment or TokenKind.EndOfHeader or TokenKind.SkippedBody => throw Operators.Unexpected(Kind),
    };

    private bool IsTemplate => (Traits & TokenTraits.Template) != 0;

    /// <summary>Copies tokens out of the pooled buffer, less those that only the parser needs.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static RawToken[] Capture(ReadOnlySpan<Token> tokens, PaddedSource source, string text)
    {
#if NET
        RawToken[] captured = GC.AllocateUninitializedArray<RawToken>(tokens.Length);
#else
        var captured = new RawToken[tokens.Length];
#endif
        var offsets = new OffsetConverter(text, isPlain: source.IsAscii && text.AsSpan().IndexOf('\r') < 0);
        int count = 0;
        for (int index = 0; index < tokens.Length; index++)
        {
            ref readonly Token token = ref tokens[index];
            if (token.Kind is TokenKind.Error or TokenKind.TypeComment
                && CountForParser(tokens, index) is > 0 and int own)
            {
                index += own - 1;
                continue;
            }

            // The parser's line end takes in a comment.
            int start = offsets.ToChars(token.Kind == TokenKind.Newline ? token.End - 1 : token.Start);
            captured[count++] = new RawToken(start, offsets.ToChars(token.End), token.Kind, token.Traits);
        }

        Array.Resize(ref captured, count);
        return captured;
    }

    public static RawToken[] ForUnreadable(string text)
    {
        var end = new RawToken(text.Length, text.Length, TokenKind.EndOfFile, default);
        return text.Length > 0 ? [new RawToken(0, text.Length, TokenKind.Error, default), end] : [end];
    }

    /// <summary>
    /// How many tokens to leave out: an empty error, or a type comment, with its line end if it has a line to itself.
    /// </summary>
    private static int CountForParser(ReadOnlySpan<Token> tokens, int index) => tokens[index].Kind == TokenKind.Error
        ? tokens[index].Length == 0 ? 1 : 0
        : index > 0 && tokens[index - 1].Kind == TokenKind.Newline ? 2 : 1;

    /// <summary>
    /// Turns offsets in the tokenizer's UTF-8, which has only LFs, into the text's. They must not go back.
    /// </summary>
    private struct OffsetConverter(string text, bool isPlain)
    {
        /// <summary>Up to this byte, a char's offset is <see cref="_shift"/> more than its byte's.</summary>
        private int _evenUntil = isPlain ? text.Length : 0;
        private int _shift;

        public int ToChars(int offset) => offset <= _evenUntil ? offset + _shift : CatchUp(offset);

        private int CatchUp(int offset)
        {
            int index = _evenUntil + _shift, reached = _evenUntil;
            for (; reached < offset && index < text.Length; index++)
            {
                char next = text[index];
                if (next != '\r' || index + 1 == text.Length || text[index + 1] != '\n')
                    reached += SourceLines.Utf8Length(next);
            }

            (int converted, _shift) = (index, index - reached);
            while (index < text.Length && text[index] is < '\x80' and not '\r')
                index++;
            _evenUntil = index - _shift;
            return converted;
        }
    }
}
