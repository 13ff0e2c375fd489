using System.Text;
using PyAst.Parsing.Constants;

namespace PyAst.Evaluation;

/// <summary>
/// Reads the numbers, strings and bytes that <c>repr</c> writes, and gives null for any others. The caller checks
/// what follows a value, since the <c>1</c> of <c>1_0</c> and the <c>'a'</c> of <c>'a' 'b'</c> are read here too.
/// </summary>
internal sealed class ScalarScanner(string text)
{
    private const int MaxInt64Digits = 18;
    private const int MaxExactDigits = 15;
    private const int MaxFloatLength = 32;
    private const int MaxSharedLength = 24;
    private const int SharedSlots = 1024;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Recent short strings, since the records of a long literal repeat their keys.</summary>
    private PyStr?[]? _shared;
    private StringBuilder? _unescaped;
    private byte[] _bytes = [];

    public int Position { get; set; }

    /// <summary>NUL stands for the end. No rule accepts it, so a real one also ends the scan.</summary>
    public char Current => (uint)Position < (uint)text.Length ? text[Position] : '\0';

    public PyValue? Read() => Current switch
    {
        '\'' or '"' => ReadString(),
        (>= '0' and <= '9') or '-' => ReadSum(),
        'N' when Take("None") => PyNone.Instance,
        'T' when Take("True") => PyBool.True,
        'F' when Take("False") => PyBool.False,
        'b' => ReadBytes(),
        's' when Take("set()") => new PySet(),
        _ => null,
    };

    private bool Take(string word)
    {
        if (!text.AsSpan(Position).StartsWith(word.AsSpan()))
            return false;
        Position += word.Length;
        return true;
    }

    /// <summary>Reads a number, and the imaginary part that may follow a real one.</summary>
    private PyValue? ReadSum()
    {
        PyValue? left = ReadNumber();
        if (Current is not ('+' or '-') || left is null or PyComplex)
            return left;
        Operator sign = text[Position++] == '+' ? Operator.Add : Operator.Sub;
        return Current != '-' && ReadNumber() is PyComplex right ? ComplexArithmetic.Apply(left, sign, right) : null;
    }

    private PyValue? ReadNumber()
    {
        bool negative = Current == '-';
        int start = negative ? ++Position : Position;
        long mantissa = 0;
        int digits = ReadDigits(ref mantissa);
        if (digits == 0)
            return null;
        if (Current is not ('.' or 'e' or 'E' or 'j'))
        {
            bool plain = digits <= MaxInt64Digits && (digits == 1 || text[start] != '0');
            return plain ? PyInt.From(negative ? -mantissa : mantissa) : null;
        }

        int decimals = Take(".") ? ReadDigits(ref mantissa) : 0;
        // Two exact doubles give a correctly rounded quotient.
        double? value = digits + decimals <= MaxExactDigits && Current is not ('e' or 'E')
            ? mantissa / PowersOfTen[decimals]
            : ReadLongFloat(start);
        if (value is not { } number)
            return null;
        if (Current != 'j')
            return new PyFloat(negative ? -number : number);
        Position++;
        return negative ? new PyComplex(-0.0, -number) : new PyComplex(0, number);
    }

    private double? ReadLongFloat(int start)
    {
        if (Current is 'e' or 'E')
        {
            Position++;
            Position += Current is '+' or '-' ? 1 : 0;
            long exponent = 0;
            if (ReadDigits(ref exponent) is 0 or > 3)
                return null;
        }
        int length = Position - start;
        if (length > MaxFloatLength)
            return null;
        Span<byte> ascii = stackalloc byte[MaxFloatLength];
        for (int index = 0; index < length; index++)
            ascii[index] = (byte)text[start + index];
        return Floats.Read(ascii.Slice(0, length));
    }

    private int ReadDigits(ref long number)
    {
        int start = Position;
        for (; Current is >= '0' and <= '9'; Position++)
            number = (number * 10) + (Current - '0');
        return Position - start;
    }

    private PyStr? ReadString()
    {
        char quote = text[Position];
        int start = Position + 1, end = start, hash = 0;
        for (; end < text.Length; end++)
        {
            char current = text[end];
            if (current == quote)
            {
                Position = end + 1;
                return Share(start, end - start, hash);
            }
            if (current is '\\' or < ' ' || char.IsSurrogate(current))
                break;
            hash = (hash * 31) + current;
        }
        Position = end;
        return ReadRestOfString(quote, (_unescaped ??= new()).Clear().Append(text, start, end - start));
    }

    private PyStr Share(int start, int length, int hash)
    {
        if (length > MaxSharedLength || start < SharedSlots)
            return new PyStr(text.Substring(start, length));
        ref PyStr? slot = ref (_shared ??= new PyStr?[SharedSlots])[hash & (SharedSlots - 1)];
        if (slot is null || !text.AsSpan(start, length).SequenceEqual(slot.Value.AsSpan()))
            slot = new PyStr(text.Substring(start, length));
        return slot;
    }

    private PyStr? ReadRestOfString(char quote, StringBuilder value)
    {
        for (char current = Current; current != quote; current = Current)
        {
            if (current is '\n' or '\r' or '\0' || char.IsLowSurrogate(current))
                return null;
            Position++;
            if (current == '\\')
            {
                if (ReadEscape() is not (>= 0 and <= 0x10FFFF and not (>= 0xD800 and <= 0xDFFF) and int codePoint))
                    return null;
                Unicode.Utf16Text.Append(value, codePoint);
            }
            else if (!char.IsHighSurrogate(current))
            {
                value.Append(current);
            }
            else if (char.IsLowSurrogate(Current))
            {
                value.Append(current).Append(text[Position++]);
            }
            else
            {
                return null;
            }
        }
        Position++;
        return new PyStr(value.ToString());
    }

    private PyBytes? ReadBytes()
    {
        Position++;
        char quote = Current;
        if (quote is not ('\'' or '"'))
            return null;
        Position++;
        int length = 0;
        for (char current = Current; current != quote; current = Current)
        {
            Position++;
            int? value = current switch
            {
                < ' ' or > '~' => null,
                '\\' => Current is 'u' or 'U' ? null : ReadEscape(),
                _ => current,
            };
            if (value is null)
                return null;
            if (length == _bytes.Length)
                Array.Resize(ref _bytes, Math.Max(2 * length, 64));
            _bytes[length++] = (byte)value;
        }
        Position++;
        return new PyBytes(_bytes.AsSpan(0, length));
    }

    /// <summary>Reads one of the escapes that <c>repr</c> writes, after its backslash.</summary>
    private int? ReadEscape()
    {
        char letter = Current;
        if (letter == '\0')
            return null;
        Position++;
        return letter switch
        {
            '\\' or '\'' or '"' => letter,
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'x' => ReadHex(2),
            'u' => ReadHex(4),
            'U' => ReadHex(8),
            _ => null,
        };
    }

    private int? ReadHex(int digits)
    {
        int number = 0;
        for (; digits > 0; digits--, Position++)
        {
            if (Current is not ((>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F')))
                return null;
            number = (number << 4) + (Current <= '9' ? Current - '0' : (Current | 0x20) - 'a' + 10);
        }
        return number;
    }
}
