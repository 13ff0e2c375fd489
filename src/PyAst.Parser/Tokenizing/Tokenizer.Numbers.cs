using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Tokenizing;

// Number literals.
internal sealed partial class Tokenizer
{
    /// <summary>This many decimal digits always fit a <see cref="long"/>.</summary>
    private const int MostPlainDigits = 18;

    private int ScanNumber(int start)
    {
        byte[] text = _text;
        int end = start + 1;
        if (text[start] != '0')
        {
            while (Scan.IsDigit(text[end]))
                end++;
        }

        if (!Scan.IsNameByte(text[end]) && text[end] != '.' && end - start <= MostPlainDigits)
            return Add(TokenKind.Number, start, end);

        return (text[start] == '0' ? (char)(text[start + 1] | 0x20) : '0') switch
        {
            'x' => ScanWithRadix(start, 16, "hexadecimal"),
            'o' => ScanWithRadix(start, 8, "octal"),
            'b' => ScanWithRadix(start, 2, "binary"),
            _ => ScanDecimal(start),
        };
    }

    private int ScanWithRadix(int start, int radix, string name)
    {
        int offset = start + 2;
        do
        {
            offset += _text[offset] == '_' ? 1 : 0;
            int group = offset;
            while (Digits.Value(_text[offset]) < radix)
                offset++;
            if (Scan.IsDigit(_text[offset]))
                return Fail($"invalid digit '{(char)_text[offset]}' in {name} literal", offset + 1);
            if (offset == group)
                return Fail($"invalid {name} literal", offset);
        }
        while (_text[offset] == '_');

        return EndNumber(start, offset, name);
    }

    /// <summary>Scans an integer, a float or an imaginary number, which may start with its point.</summary>
    private int ScanDecimal(int start)
    {
        int offset = SkipDigits(start), integerEnd = offset;
        if (offset != Stop && _text[offset] == '.')
            offset = SkipDigits(offset + 1);
        if (offset == Stop)
            return Stop;

        if ((_text[offset] | 0x20) == 'e')
        {
            bool signed = _text[offset + 1] is (byte)'+' or (byte)'-';
            int exponent = offset + (signed ? 2 : 1);
            if (!Scan.IsDigit(_text[exponent]))
                return signed ? Fail("invalid decimal literal", exponent) : EndNumber(start, offset, "decimal");
            if ((offset = SkipDigits(exponent)) == Stop)
                return Stop;
        }

        if ((_text[offset] | 0x20) == 'j')
            return EndNumber(start, offset + 1, "imaginary");

        int zerosEnd = start;
        while (_text[zerosEnd] is (byte)'0' or (byte)'_')
            zerosEnd++;
        if (offset != integerEnd || zerosEnd == start || zerosEnd == offset || Excuse())
            return EndNumber(start, offset, "decimal");

        const string Message =
            "leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers";
        return Fail(Message, _line, start + 1 - _lineStart, zerosEnd + 1 - _lineStart);
    }

    /// <summary>Skips any decimal digits, and single underscores between them.</summary>
    private int SkipDigits(int offset)
    {
        while (Scan.IsDigit(_text[offset]))
        {
            if (_text[++offset] == '_' && !Scan.IsDigit(_text[++offset]))
                return Fail("invalid decimal literal", offset);
        }

        return offset;
    }

    private int EndNumber(int start, int end, string name)
    {
        if (Scan.IsNameByte(_text[end]))
        {
            if (KeywordMayFollowNumber(end))
                Warnings.Add(new PendingWarning($"invalid {name} literal", _line, start - _lineStart, end - start));
            else if (!Excuse())
                return Fail($"invalid {name} literal", end);
        }

        return Add(TokenKind.Number, start, end, TokenTraits.Elaborate);
    }

    /// <summary>Old code such as <c>1if x else 2</c> draws only a warning.</summary>
    private bool KeywordMayFollowNumber(int offset)
    {
        if (_text[offset] == 'i')
            return _text[offset + 1] is (byte)'f' or (byte)'n' or (byte)'s';
        int end = Scan.SkipName(_text, offset);
        return _text[end] < 0x80
            && Lexicon.KindOfName(_text, offset, end - offset)
                is TokenKind.And or TokenKind.Else or TokenKind.For or TokenKind.Or or TokenKind.Not;
    }
}
