using System.Runtime.CompilerServices;

namespace PyAst.Json;

/// <summary>
/// Reads a text from left to right. It knows punctuation, plain strings and small numbers, which are nearly all of a
/// tree, and leaves any other value to the <see cref="JsonIndex"/>. It refuses what is not JSON, but does not say why.
/// </summary>
internal sealed class JsonCursor(JsonIndex index)
{
    private const int MaxPlainDigits = 9;

    private readonly string _text = index.Text;

    public int Position { get; set; } = index.RootOffset;

    /// <summary>Moves past any white space, and gives the next character, or NUL at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public char Peek() => At(Position) is > ' ' and char next ? next : SkipSpace();

    /// <summary>The offset of the next value.</summary>
    public int Mark()
    {
        Peek();
        return Position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accept(char symbol)
    {
        if (Peek() != symbol)
            return false;
        Position++;
        return true;
    }

    /// <summary>Moves past some exact text, if that is what comes next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accept(string exact)
    {
        if (!_text.AsSpan(Position).StartsWith(exact.AsSpan()))
            return false;
        Position += exact.Length;
        return true;
    }

    public bool AcceptNull() => Peek() == 'n' && Accept("null");

    /// <summary>Moves to a container's next item or member, or else past its end.</summary>
    public bool MoveNext(char closer, bool isFirst) =>
        !Accept(closer) && (isFirst || Accept(',') ? true : throw NotJson());

    public void ExpectEnd()
    {
        if (Mark() < _text.Length)
            throw NotJson();
    }

    public JsonValue ReadValue()
    {
        JsonValue value = index.ValueAt(Mark());
        Position = value.End;
        return value;
    }

    public ReadOnlySpan<char> ReadKey()
    {
        ReadOnlySpan<char> key = Peek() == '"' ? ReadChars() : throw NotJson();
        return Accept(':') ? key : throw NotJson();
    }

    public ReadOnlySpan<char> ReadChars()
    {
        if (Peek() == '"')
        {
            int start = Position + 1, end = start;
            while (At(end) is >= ' ' and not ('"' or '\\'))
                end++;
            if (At(end) == '"')
            {
                Position = end + 1;
                return _text.AsSpan(start, end - start);
            }
        }
        return ReadValue().GetChars();
    }

    public int ReadInt32() => TryReadSmallInt(out int number) ? number : ReadValue().GetInt32();

    /// <summary>Reads a number that has a few digits and nothing else.</summary>
    public bool TryReadSmallInt(out int number)
    {
        int start = Mark(), end = start, value = 0;
        for (; At(end) is >= '0' and <= '9' and char digit; end++)
            value = (value * 10) + (digit - '0');
        number = value;
        if (end - start is 0 or > MaxPlainDigits || (end - start > 1 && At(start) == '0')
            || At(end) is '.' or 'e' or 'E')
            return false;
        Position = end;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char At(int position) => (uint)position < (uint)_text.Length ? _text[position] : '\0';

    private char SkipSpace()
    {
        int position = Position;
        while (At(position) is ' ' or '\n' or '\r' or '\t')
            position++;
        return At(Position = position);
    }

    private AstJsonException NotJson() => new("The text is not JSON", "$", Position, cause: null);
}
