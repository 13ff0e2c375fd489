namespace PyAst.Analysis.Notebooks;

/// <summary>Finds where a logical line of a cell ends, and its first <c>=</c>.</summary>
/// <remarks>
/// The tokenizer cannot serve: a quote or a bracket in a magic would mislead it about all the lines that follow.
/// </remarks>
internal sealed class StatementScanner(string text)
{
    // The brackets and strings that are open. A format specifier is text that lies inside a string's braces.
    private readonly Stack<Opening> _open = new();
    private int _at;
    private bool _hasCutString;

    /// <summary>Where the scan stopped: after that <c>=</c>, or at the line's end or its comment.</summary>
    public int CodeEnd { get; private set; }

    /// <summary>The start of the next logical line.</summary>
    public int Next { get; private set; }

    /// <summary>Whether the line closed all its brackets and strings.</summary>
    public bool IsClosed => _open.Count == 0 && !_hasCutString;

    /// <summary>
    /// Scans a logical line, but stops early, and returns true, after an <c>=</c> that a test accepts.
    /// </summary>
    public bool Scan(int start, Func<int, bool> stopsAfterAssignment)
    {
        _open.Clear();
        _hasCutString = false;
        bool hasAssignment = false;
        for (_at = start; _at < text.Length;)
        {
            if (_open.Count > 0 && _open.Peek() is { Quote: not null } literal)
            {
                ScanText(literal);
            }
            else if (_open.Count == 0 && text[_at] is '\r' or '\n' or '#')
            {
                break;
            }
            else if (_open.Count == 0 && !hasAssignment && IsAssignment(start))
            {
                hasAssignment = true;
                CodeEnd = ++_at;
                if (stopsAfterAssignment(_at))
                    return true;
            }
            else
            {
                ScanCode();
            }
        }

        CodeEnd = Math.Min(_at, text.Length);
        Next = TextLine.From(text, CodeEnd).Next;
        return false;
    }

    private bool IsAssignment(int start) =>
        text.AsSpan(_at) is ['='] or ['=', not '=', ..]
        && _at > start
        && text[_at - 1] is not ('=' or '!' or '<' or '>' or ':' or '+' or '-' or '*' or '/' or '%' or '&' or '|' or '^'
            or '@');

    private void ScanCode()
    {
        char next = text[_at++];
        if (next is '(' or '[' or '{')
            _open.Push(default);
        else if (next is ')' or ']' or '}' && _open.Count > 0)
            _open.Pop();
        else if (next == ':' && _open.Count > 0 && _open.Peek().HoleOf is { } quote)
            _open.Push(_open.Pop() with { Quote = quote, HasHoles = true });
        else if (next == '#')
            _at = TextLine.From(text, _at).End;
        else if (next == '\\')
            SkipEscaped();
        else if (next is '"' or '\'')
            OpenString(next);
    }

    private void OpenString(char mark)
    {
        int start = _at - 1, word = start;
        while (word > 0 && start - word < 3 && (char.IsLetterOrDigit(text[word - 1]) || text[word - 1] == '_'))
            word--;

        bool isTriple = text.AsSpan(_at) is [char second, char third, ..] && second == mark && third == mark;
        _at += isTriple ? 2 : 0;
        bool hasHoles = text[word..start].ToUpperInvariant() is "F" or "T" or "RF" or "FR" or "RT" or "TR";
        _open.Push(new Opening(text[start.._at], hasHoles, HoleOf: null));
    }

    private void ScanText(Opening literal)
    {
        ReadOnlySpan<char> rest = text.AsSpan(_at);
        bool isSpecifier = literal.HoleOf is not null;
        if (rest.StartsWith(literal.Quote.AsSpan(), StringComparison.Ordinal))
        {
            _open.Pop();
            _at += isSpecifier ? 0 : literal.Quote!.Length;
        }
        else if (rest[0] is '\r' or '\n' && literal.Quote!.Length == 1)
        {
            _open.Pop();
            _hasCutString = true;
        }
        else if (rest is ['{', '{', ..] && !isSpecifier)
        {
            _at += 2;
        }
        else
        {
            _at++;
            if (rest[0] == '{' && literal.HasHoles)
                _open.Push(new Opening(Quote: null, HasHoles: false, HoleOf: literal.Quote));
            else if (rest[0] == '}' && isSpecifier)
                _open.Pop();
            else if (rest is ['\\', not ('{' or '}'), ..])
                SkipEscaped();
        }
    }

    private void SkipEscaped() => _at += text.AsSpan(_at) is ['\r', '\n', ..] ? 2 : 1;

    /// <param name="Quote">In a string's text, what ends the string.</param>
    /// <param name="HasHoles">Whether that text may hold code in braces.</param>
    /// <param name="HoleOf">In such braces, what ends their string.</param>
    private readonly record struct Opening(string? Quote, bool HasHoles, string? HoleOf);
}
