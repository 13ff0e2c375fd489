using PyAst.Parsing;
using PyAst.Recovery;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Documents;

/// <summary>
/// Makes <c>tokenize</c>'s tokens from the parser's. Comments and spare line ends are found here, in the gaps between
/// tokens, so that parsing pays nothing for them.
/// </summary>
internal sealed class TokenListBuilder(SourceLines lines)
{
    private static readonly TokenizerSettings Lenient = new() { Lenient = true };

    private readonly string _text = lines.Text;
    private readonly List<PythonToken> _tokens = [];

    // How far the list covers the text.
    private int _offset;
    private int _line = 1;

    /// <summary>The tokens of what <paramref name="workspace"/> has loaded, or the tokenizer's fault.</summary>
    public List<PythonToken>? Build(Workspace workspace, out Fault? fault)
    {
        Tokenizer tokenizer = workspace.Tokenizer;
        tokenizer.Run(workspace.Source, Lenient);
        if ((fault = tokenizer.Fault) is not null)
            return null;

        foreach (ref readonly Token token in tokenizer.Tokens.AsSpan(0, tokenizer.Count))
        {
            if (token.Kind is TokenKind.EndOfFile || token.Start == workspace.Source.Length)
                AddAtEnd(KindOf(in token));
            else
                Add(in token);
        }

        return _tokens;
    }

    /// <summary>The tokens of a broken file, a logical line at a time.</summary>
    public List<PythonToken> Build(PaddedSource file, IReadOnlyList<LogicalLine> logicalLines, Workspace workspace)
    {
        Stack<int> indents = new([0]);
        foreach (LogicalLine line in logicalLines)
        {
            int columns = line.Indentation.Columns;
            (_, int row, int column) = line.Start;
            var margin = new Token { Line = row, EndLine = row, Column = column, EndColumn = column };
            for (; columns < indents.Peek(); indents.Pop())
                Add(margin with { Kind = TokenKind.Dedent });
            if (columns > indents.Peek())
            {
                indents.Push(columns);
                Add(margin with { Kind = TokenKind.Indent });
            }

            AddLine(file, line, workspace);
        }

        for (; indents.Count > 1; indents.Pop())
            AddAtEnd(PythonTokenKind.Dedent);
        AddAtEnd(PythonTokenKind.EndMarker);
        return _tokens;
    }

    /// <summary>The tokens of a text that could not be read at all.</summary>
    public List<PythonToken> BuildUnreadable()
    {
        if (_text.Length > 0)
            Add(PythonTokenKind.Error, 0, _text.Length, 1, lines.LineCount);
        AddAtEnd(PythonTokenKind.EndMarker);
        return _tokens;
    }

    private static PythonTokenKind KindOf(in Token token) => token.Kind switch
    {
        TokenKind.EndOfFile => PythonTokenKind.EndMarker,
        TokenKind.Newline => PythonTokenKind.Newline,
        TokenKind.Indent => PythonTokenKind.Indent,
        TokenKind.Dedent => PythonTokenKind.Dedent,
        TokenKind.Number => PythonTokenKind.Number,
        TokenKind.String => PythonTokenKind.String,
        TokenKind.FStringStart => PythonTokenKind.FStringStart,
        TokenKind.TStringStart => PythonTokenKind.TStringStart,
        TokenKind.StringText =>
            token.Has(TokenTraits.Template) ? PythonTokenKind.TStringMiddle : PythonTokenKind.FStringMiddle,
        TokenKind.StringEnd =>
            token.Has(TokenTraits.Template) ? PythonTokenKind.TStringEnd : PythonTokenKind.FStringEnd,
        >= TokenKind.Identifier and < TokenKind.LeftParen => PythonTokenKind.Name,
        _ => PythonTokenKind.Operator,
    };

    private void AddLine(PaddedSource file, LogicalLine line, Workspace workspace)
    {
        Tokenizer tokenizer = workspace.Tokenizer;
        workspace.Source.LoadFragment(file.Span[line.Start.Offset..line.End.Offset], []);
        tokenizer.RunFragment(workspace.Source, Lenient, line.Start.Line, line.Start.Column);
        foreach (ref readonly Token token in tokenizer.Tokens.AsSpan(0, tokenizer.Count - 1))
        {
            if (token.Kind is not (TokenKind.Newline or TokenKind.Indent or TokenKind.Dedent))
                Add(in token);
        }

        int end = lines.OffsetOf(line.End.Line, line.End.Column);
        AddGap(end);
        if (_offset < end)
            Add(PythonTokenKind.Error, _offset, end, _line, line.End.Line);
        Add(new Token { Kind = TokenKind.Newline, Line = line.LineEnd.Line });
    }

    private void Add(in Token token)
    {
        int start = lines.OffsetOf(token.Line, token.Column), end = lines.OffsetOf(token.EndLine, token.EndColumn);
        int endLine = token.EndLine;
        if (token.Kind == TokenKind.Newline)
            (start, end, endLine) = (lines.EndOf(token.Line), lines.StartOf(token.Line + 1), token.Line);
        else if (token.Kind == TokenKind.Indent)
            start = lines.StartOf(token.Line);

        AddGap(start);
        // The second of two braces is in no token.
        Add(KindOf(in token), start, end - (token.Has(TokenTraits.DoubledBrace) ? 1 : 0), token.Line, endLine);
        _offset = end;
        _line += token.Kind == TokenKind.Newline ? 1 : 0;
    }

    private void Add(PythonTokenKind kind, int start, int end, int line, int endLine)
    {
        _tokens.Add(new PythonToken(lines, kind, new SourceSpan(start, end - start), line, endLine));
        (_offset, _line) = (end, endLine);
    }

    /// <summary>Adds the comments and line ends before <paramref name="end"/>, and stops at anything else.</summary>
    private void AddGap(int end)
    {
        while (_offset < end)
        {
            char next = _text[_offset];
            if (next is ' ' or '\t' or '\f')
            {
                _offset++;
            }
            else if (next == '#')
            {
                Add(PythonTokenKind.Comment, _offset, lines.EndOf(_line), _line, _line);
            }
            else if (next is '\n' or '\r'
                || (next == '\\' && _offset + 1 == lines.EndOf(_line) && _line < lines.LineCount))
            {
                if (next != '\\')
                    Add(PythonTokenKind.Nl, _offset, lines.StartOf(_line + 1), _line, _line);
                _offset = lines.StartOf(++_line);
            }
            else
            {
                return;
            }
        }
    }

    private void AddAtEnd(PythonTokenKind kind)
    {
        AddGap(_text.Length);
        // A last line that has no code and no line end still gets a token for one.
        if (_line == lines.LineCount && lines.StartOf(_line) < _text.Length)
            Add(PythonTokenKind.Nl, _text.Length, _text.Length, _line, _line);
        int line = lines.LineCount + (lines.StartOf(lines.LineCount) < _text.Length ? 1 : 0);
        Add(kind, _text.Length, _text.Length, line, line);
    }
}
