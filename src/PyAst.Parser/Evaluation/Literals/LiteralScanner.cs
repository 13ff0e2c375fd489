namespace PyAst.Evaluation;

/// <summary>
/// Reads the kind of literal that <c>repr</c> and <c>pprint</c> write straight into values, with no tokens and no
/// tree. It decides no errors: at anything unusual it gives up, and the parser reads the text instead.
/// </summary>
internal sealed partial class LiteralScanner
{
    /// <summary>Well inside the parser's limit on brackets, and little stack.</summary>
    private const int MaxDepth = 64;

    private readonly string _text;
    private readonly CancellationToken _cancellation;
    private readonly ValueStack _values = new();
    private int _position;
    private int _depth;

    private LiteralScanner(string text, CancellationToken cancellation)
    {
        _text = text;
        _cancellation = cancellation;
    }

    /// <summary>NUL stands for the end. No rule accepts it, so a real one also ends the scan.</summary>
    private char Current => (uint)_position < (uint)_text.Length ? _text[_position] : '\0';

    /// <summary>Returns the value, or null if the parser must decide.</summary>
    public static PyValue? TryRead(string text, PythonParseOptions options)
    {
        if (text.Length > options.MaxSourceBytes || options.TypeComments)
            return null;
        options.CancellationToken.ThrowIfCancellationRequested();
        var scanner = new LiteralScanner(text, options.CancellationToken);
        while (scanner.Current is ' ' or '\t')
            scanner._position++;
        PyValue? value = scanner.ReadValue();
        // Blanks on a last line of their own would be an indent.
        return text.AsSpan(scanner._position).TrimStart(' ').TrimStart("\r\n".AsSpan()).IsEmpty ? value : null;
    }

    private PyValue? ReadValue() => Current switch
    {
        '\'' or '"' => ReadString(),
        (>= '0' and <= '9') or '-' => ReadNumber(),
        '[' => ReadDisplay(']'),
        '(' => ReadDisplay(')'),
        '{' => ReadDisplay('}'),
        _ when Take("None") => PyNone.Instance,
        _ when Take("True") => PyBool.True,
        _ when Take("False") => PyBool.False,
        _ when Take("set()") => new PySet(),
        _ => null,
    };

    private PyValue? ReadDisplay(char closer)
    {
        if (++_depth > MaxDepth)
            return null;
        _position++;
        int first = _values.Count;
        bool isDict = closer == '}';
        bool hasComma = false;
        while (SkipBlanks() != closer)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (ReadValue() is not { } item || (closer == '}' && !item.IsHashable))
                return null;
            _values.Push(item);
            bool hasColon = SkipBlanks() == ':';
            isDict &= hasColon || hasComma;
            if (hasColon != isDict || (isDict && !TryReadEntryValue()))
                return null;
            if (Current == closer)
                break;
            if (Current != ',')
                return null;
            _position++;
            hasComma = true;
        }

        _position++;
        _depth--;
        int count = _values.Count - first;
        return closer switch
        {
            ']' => new PyList(_values.Pop(count)),
            ')' => count == 1 && !hasComma ? _values.Pop(1)[0] : new PyTuple(_values.Pop(count)),
            _ => isDict ? _values.PopDict(count) : new PySet(_values.Pop(count)),
        };
    }

    private bool TryReadEntryValue()
    {
        _position++;
        SkipBlanks();
        if (ReadValue() is not { } value)
            return false;
        _values.Push(value);
        SkipBlanks();
        return true;
    }

    /// <summary>Skips what does not count inside brackets, and returns the next character.</summary>
    private char SkipBlanks()
    {
        while (true)
        {
            char current = Current;
            if (current is ' ' or '\n' or '\r' or '\t')
                _position++;
            else if (current == '#')
                SkipComment();
            else
                return current;
        }
    }

    private void SkipComment()
    {
        while (Current is not ('\n' or '\r' or '\0') && !char.IsSurrogate(Current))
            _position++;
    }

    private bool Take(string word)
    {
        if (!_text.AsSpan(_position).StartsWith(word.AsSpan()))
            return false;
        _position += word.Length;
        return true;
    }
}
