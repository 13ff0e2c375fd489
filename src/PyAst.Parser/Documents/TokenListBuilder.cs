using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Documents;

/// <summary>
/// Makes <c>tokenize</c>'s tokens from the parser's. Comments and spare line ends are found here, in the gaps between
/// tokens, so that parsing pays nothing for them.
/// </summary>
internal sealed class TokenListBuilder(SourceLines lines, PythonToken[] comments)
{
    private readonly string _text = lines.Text;
    private readonly TokenList _tokens = new();
    private int _nextComment;

    // How far the list covers the text.
    private int _offset;
    private int _line = 1;

    public static PythonToken[] FindComments(SourceLines lines, RawToken[] tokens)
    {
        List<PythonToken> comments = [];
        string text = lines.Text;
        int offset = 0;
        foreach (ref readonly RawToken token in tokens.AsSpan())
        {
            // Most gaps are one space, or none.
            while (offset < token.Start && (token.Start - offset > 1 || text[offset] == '#')
                && text.AsSpan(offset, token.Start - offset).IndexOf('#') is >= 0 and int hash)
            {
                int start = offset + hash, line = lines.LineOf(start);
                offset = lines.EndOf(line);
                comments.Add(
                    new PythonToken(lines, PythonTokenKind.Comment, new SourceSpan(start, offset - start), line));
            }

            offset = token.End;
        }

        return [.. comments];
    }

    public IReadOnlyList<PythonToken> Build(RawToken[] tokens, CancellationToken cancellation)
    {
        foreach (ref readonly RawToken token in tokens.AsSpan())
        {
            if (_offset < token.Start)
                AddGap(token.Start);
            switch (token.Kind)
            {
                case TokenKind.Newline:
                    cancellation.ThrowIfCancellationRequested();
                    Add(PythonTokenKind.Newline, token.Span, _line++);
                    break;
                case TokenKind.EndOfFile:
                case TokenKind.Dedent when token.Start == _text.Length:
                    AddAtEnd(token.PublicKind);
                    break;
                case TokenKind.Indent:
                    int margin = lines.StartOf(_line);
                    Add(PythonTokenKind.Indent, new SourceSpan(margin, token.Start - margin), _line);
                    break;
                case TokenKind.String or TokenKind.StringText or TokenKind.Error:
                    Add(token.PublicKind, token.Span, _line);
                    while (_line < lines.LineCount && lines.StartOf(_line + 1) <= token.End)
                        _line++;
                    break;
                default:
                    Add(token.PublicKind, token.Span, _line);
                    break;
            }

            _offset = token.End;
        }

        return _tokens;
    }

    private void Add(PythonTokenKind kind, SourceSpan span, int line) =>
        _tokens.Append(new PythonToken(lines, kind, span, line));

    /// <summary>Adds the comments and line ends before <paramref name="end"/>. All else there is blank.</summary>
    private void AddGap(int end)
    {
        for (int offset = _offset; offset < end;)
        {
            char next = _text[offset];
            if (next == '#')
            {
                _tokens.Append(comments[_nextComment]);
                offset = comments[_nextComment++].Span.End;
            }
            else if (next is '\n' or '\r' or '\\')
            {
                int nextLine = lines.StartOf(_line + 1);
                if (next != '\\')
                    Add(PythonTokenKind.Nl, new SourceSpan(offset, nextLine - offset), _line);
                (offset, _line) = (nextLine, _line + 1);
            }
            else
            {
                offset++;
            }
        }
    }

    private void AddAtEnd(PythonTokenKind kind)
    {
        var end = new SourceSpan(_text.Length, 0);
        bool lacksLineEnd = lines.StartOf(lines.LineCount) < _text.Length;
        // A last line that has no code and no line end still gets a token for one.
        if (_line == lines.LineCount && lacksLineEnd)
            Add(PythonTokenKind.Nl, end, _line++);
        Add(kind, end, lines.LineCount + (lacksLineEnd ? 1 : 0));
    }
}
