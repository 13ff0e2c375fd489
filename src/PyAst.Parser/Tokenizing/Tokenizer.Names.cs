using PyAst.Decoding;
using PyAst.Syntax;
using PyAst.Unicode;

namespace PyAst.Tokenizing;

// Names that are more than ASCII, and the letters before a quote.
internal sealed partial class Tokenizer
{
    /// <summary>The pairs of prefix letters that cannot go together, in the order in which CPython objects.</summary>
    private static readonly string[] ClashingPrefixes = ["ub", "ur", "uf", "ut", "bf", "bt", "ft"];

    /// <summary>Handles ASCII name characters that a quote, or a byte that is not ASCII, follows.</summary>
    private int ScanPrefixOrName(int start, int end)
    {
        if (_text[end] >= 0x80)
            return ScanUnicodeName(start);

        int letters = 0;
        for (int offset = start; offset < end; offset++)
        {
            int letter = PrefixBit((char)(_text[offset] | 0x20));
            if (letter == 0 || (letters & letter) != 0)
                return Add(Lexicon.KindOfName(_text, start, end - start), start, end);
            letters |= letter;
        }

        if (end - start > 1 && Array.Find(ClashingPrefixes, Clashes(letters)) is [char one, char other])
            return Fail($"'{one}' and '{other}' prefixes are incompatible", _line, start + 1 - _lineStart,
                end + 1 - _lineStart);

        TokenTraits traits = ((letters & PrefixBit('r')) != 0 ? TokenTraits.Raw : 0)
            | ((letters & PrefixBit('b')) != 0 ? TokenTraits.Bytes : 0)
            | ((letters & PrefixBit('t')) != 0 ? TokenTraits.Template : 0);
        return (letters & (PrefixBit('f') | PrefixBit('t'))) != 0 && ReadsFields
            ? ScanFormattedString(start, end, traits)
            : ScanString(start, end, traits);
    }

    private static Predicate<string> Clashes(int letters) =>
        pair => (letters & PrefixBit(pair[0])) != 0 && (letters & PrefixBit(pair[1])) != 0;

    private static int PrefixBit(char letter) =>
        letter switch { 'u' => 1, 'b' => 2, 'r' => 4, 'f' => 8, 't' => 16, _ => 0 };

    private int ScanUnicodeName(int start)
    {
        int end = start;
        while (_text[end] >= 0x80 || Scan.IsNameByte(_text[end]))
        {
            bool first = end == start;
            int character = Utf8Text.Next(_text, ref end);
            if ((first ? NameCharacters.IsStart(character) : NameCharacters.IsContinue(character)) || Excuse())
                continue;
            return Fail(
                PyStr.IsPrintable(character)
                    ? $"invalid character '{char.ConvertFromUtf32(character)}' (U+{character:X4})"
                    : $"invalid non-printable character U+{character:X4}",
                end);
        }

        return Add(TokenKind.Identifier, start, end, TokenTraits.NotAscii);
    }
}
