using PyAst.Parsing;

namespace PyAst.Evaluation;

/// <summary>
/// Reads the kind of literal that <c>repr</c> and <c>pprint</c> write straight into values, with no tokens and no
/// tree. An item that is spelt otherwise goes to the parser alone. It decides no errors: at anything that may be one
/// it gives up, and the parser reads the whole text instead.
/// </summary>
internal sealed class LiteralScanner
{
    /// <summary>Well inside the parser's limit on brackets, and little stack.</summary>
    private const int MaxDepth = 64;

    private readonly string _text;
    private readonly ScalarScanner _scalars;
    private readonly PythonParseOptions _options;
    private readonly bool _allowNanAndInfinity;
    private readonly ValueStack _values = new();
    private LiteralEvaluator? _evaluator;
    private int _depth;

    private LiteralScanner(string text, PythonParseOptions options, bool allowNanAndInfinity) =>
        (_text, _scalars, _options, _allowNanAndInfinity) = (text, new(text), options, allowNanAndInfinity);

    private char Current => _scalars.Current;

    private int Position
    {
        get => _scalars.Position;
        set => _scalars.Position = value;
    }

    /// <summary>Returns the value, or null if the parser must decide.</summary>
    public static PyValue? TryRead(string text, PythonParseOptions options, bool allowNanAndInfinity = false)
    {
        if (text.Length > options.MaxSourceBytes || options.TypeComments)
            return null;
        options.CancellationToken.ThrowIfCancellationRequested();
        var scanner = new LiteralScanner(text, options, allowNanAndInfinity);
        while (scanner.Current is ' ' or '\t')
            scanner.Position++;
        PyValue? value = scanner.Current is '[' or '(' or '{' ? scanner.ReadItem() : scanner._scalars.Read();
        // Blanks on a last line of their own would be an indent.
        return value is not null && text.AsSpan(scanner.Position).TrimStart(' ').TrimStart("\r\n".AsSpan()).IsEmpty
            ? value
            : null;
    }

    private static bool EndsItem(char next) => next is ',' or ':' or ']' or ')' or '}';

    private PyValue? ReadItem()
    {
        if (Current is '[' or '(' or '{')
            return ReadDisplay(Current switch { '[' => ']', '(' => ')', _ => '}' });
        int start = Position;
        return _scalars.Read() is { } value && EndsItem(SkipBlanks()) ? value : ParseItem(start);
    }

    /// <summary>Parses an item with no brackets of its own, such as <c>0xff</c> or <c>'a' 'b'</c>.</summary>
    private PyValue? ParseItem(int start)
    {
        for (Position = start; !EndsItem(SkipBlanks());)
        {
            if (Current is '\0' or '[' or '(' or '{')
                return null;
            if (Current is '\'' or '"')
                SkipString();
            else
                Position++;
        }

        // Without a token between them, the parentheses would be a tuple.
        string item = $"({_text[start..Position]})";
        return TextParser.TryParseExpression(item, _options, out _) is { } tree and not Expr.Tuple
            ? (_evaluator ??= new(new LiteralOptions { AllowNanAndInfinity = _allowNanAndInfinity })).Evaluate(tree)
            : null;
    }

    private void SkipString()
    {
        ReadOnlySpan<char> rest = _text.AsSpan(Position);
        ReadOnlySpan<char> quotes = rest[..(rest is [_, _, _, ..] && rest[1] == rest[0] && rest[2] == rest[0] ? 3 : 1)];
        int end = quotes.Length;
        while (end < rest.Length && !rest[end..].StartsWith(quotes))
            end += rest[end] == '\\' ? 2 : 1;
        Position += end + quotes.Length;
    }

    private PyValue? ReadDisplay(char closer)
    {
        if (++_depth > MaxDepth)
            return null;
        Position++;
        int first = _values.Count;
        bool isDict = closer == '}';
        bool hasComma = false;
        while (SkipBlanks() != closer)
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            if (ReadItem() is not { } item || (closer == '}' && !item.IsHashable))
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
            Position++;
            hasComma = true;
        }

        Position++;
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
        Position++;
        SkipBlanks();
        if (ReadItem() is not { } value)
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
                Position++;
            else if (current == '#')
                SkipComment();
            else
                return current;
        }
    }

    private void SkipComment()
    {
        while (Current is not ('\n' or '\r' or '\0') && !char.IsSurrogate(Current))
            Position++;
    }
}
