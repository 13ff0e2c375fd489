using System.Text;
using PyAst.Parsing.Constants;

namespace PyAst.Evaluation;

// What follows a value is checked by the caller, so 1j, 1_0, 0x1 and 'a' 'b' all end the scan.
internal sealed partial class LiteralScanner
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

    private PyValue? ReadNumber()
    {
        bool negative = Current == '-';
        int start = negative ? ++_position : _position;
        long mantissa = 0;
        int digits = ReadDigits(ref mantissa);
        if (digits == 0)
            return null;
        if (Current is not ('.' or 'e' or 'E'))
        {
            bool plain = digits <= MaxInt64Digits && (digits == 1 || _text[start] != '0');
            return plain ? PyInt.From(negative ? -mantissa : mantissa) : null;
        }

        int decimals = Take(".") ? ReadDigits(ref mantissa) : 0;
        // Two exact doubles give a correctly rounded quotient.
        double? value = digits + decimals <= MaxExactDigits && Current is not ('e' or 'E')
            ? mantissa / PowersOfTen[decimals]
            : ReadLongFloat(start);
        return value is { } number ? new PyFloat(negative ? -number : number) : null;
    }

    private double? ReadLongFloat(int start)
    {
        if (Current is 'e' or 'E')
        {
            _position++;
            _position += Current is '+' or '-' ? 1 : 0;
            long exponent = 0;
            if (ReadDigits(ref exponent) is 0 or > 3)
                return null;
        }
        int length = _position - start;
        if (length > MaxFloatLength)
            return null;
        Span<byte> ascii = stackalloc byte[MaxFloatLength];
        for (int index = 0; index < length; index++)
            ascii[index] = (byte)_text[start + index];
        return Floats.Read(ascii.Slice(0, length));
    }

    private int ReadDigits(ref long number)
    {
        int start = _position;
        for (; Current is >= '0' and <= '9'; _position++)
            number = (number * 10) + (Current - '0');
        return _position - start;
    }

    private PyStr? ReadString()
    {
        string text = _text;
        char quote = text[_position];
        int start = _position + 1, end = start, hash = 0;
        for (; end < text.Length; end++)
        {
            char current = text[end];
            if (current == quote)
            {
                _position = end + 1;
                return Share(start, end - start, hash);
            }
            if (current is '\\' or < ' ' || char.IsSurrogate(current))
                break;
            hash = (hash * 31) + current;
        }
        _position = end;
        return ReadRestOfString(quote, (_unescaped ??= new()).Clear().Append(text, start, end - start));
    }

    private PyStr Share(int start, int length, int hash)
    {
        if (length > MaxSharedLength || start < SharedSlots)
            return new PyStr(_text.Substring(start, length));
        ref PyStr? slot = ref (_shared ??= new PyStr?[SharedSlots])[hash & (SharedSlots - 1)];
        if (slot is null || !_text.AsSpan(start, length).SequenceEqual(slot.Value.AsSpan()))
            slot = new PyStr(_text.Substring(start, length));
        return slot;
    }

    private PyStr? ReadRestOfString(char quote, StringBuilder value)
    {
        for (char current = Current; current != quote; current = Current)
        {
            if (current is '\n' or '\r' or '\0' || char.IsLowSurrogate(current))
                return null;
            _position++;
            if (current == '\\')
            {
                if (ReadEscape() is not (>= 0 and <= 0x10FFFF and not (>= 0xD800 and <= 0xDFFF) and int codePoint))
                    return null;
                Unicode.CodePoints.Append(value, codePoint);
            }
            else if (!char.IsHighSurrogate(current))
            {
                value.Append(current);
            }
            else if (char.IsLowSurrogate(Current))
            {
                value.Append(current).Append(_text[_position++]);
            }
            else
            {
                return null;
            }
        }
        _position++;
        return new PyStr(value.ToString());
    }

    /// <summary>Reads one of the escapes that <c>repr</c> writes, after its backslash.</summary>
    private int? ReadEscape()
    {
        char letter = Current;
        if (letter == '\0')
            return null;
        _position++;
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
        for (; digits > 0; digits--, _position++)
        {
            if (Current is not ((>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F')))
                return null;
            number = (number << 4) + (Current <= '9' ? Current - '0' : (Current | 0x20) - 'a' + 10);
        }
        return number;
    }
}
