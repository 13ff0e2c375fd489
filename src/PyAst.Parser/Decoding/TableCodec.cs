using System.Text;
using PyAst.Unicode;

namespace PyAst.Decoding;

/// <summary>A codec with no state, in which a table gives each character's one to four bytes.</summary>
/// <remarks>
/// The tables are derived from Python's own codecs, because .NET's code pages read thousands of sequences differently.
/// A key is up to three bytes as a big-endian number, or the rank of one of GB 18030's four-byte sequences.
/// </remarks>
internal sealed class TableCodec : Codec
{
    private const int Missing = -1;
    private const int FirstFourByteKey = 1 << 24;
    private const int FirstAstralKey = FirstFourByteKey + 189_000;
    private const int FirstAstral = 0x10000, LastAstral = 0x10FFFF;
    private const int FirstLead = 0x81, Leads = 126, FirstDigit = 0x30, Digits = 10;

    private readonly Dictionary<int, int> _characters;
    private readonly int[] _singleBytes = new int[256];
    private readonly Lazy<Dictionary<int, int>> _keys;
    private readonly bool _hasFourByteForms;

    private TableCodec(Dictionary<int, int> characters, int[] unwrittenKeys)
    {
        _characters = characters;
        _hasFourByteForms = characters.ContainsKey(FirstFourByteKey);
        for (int key = 0; key < _singleBytes.Length; key++)
            _singleBytes[key] = CharacterOf(key);

        _keys = new(() => characters.Keys.Except(unwrittenKeys).ToDictionary(key => characters[key]));
    }

    /// <summary>Loads the table of a module of Python's <c>encodings</c>, or returns null if there is none.</summary>
    public static TableCodec? Read(string module)
    {
        using var reader = new TableReader("codecs");
        int index = Array.IndexOf(reader.ReadLines(), module);
        if (index < 0)
            return null;

        while (index-- > 0)
            reader.SkipBytes();
        reader.ReadNumber();

        string parent = reader.ReadText();
        Dictionary<int, int> characters = parent.Length == 0 ? [] : Read(parent)!._characters;
        int[] keys = reader.ReadNumbers(), values = reader.ReadNumbers();
        for (int i = 0; i < keys.Length; i++)
        {
            if (values[i] == Missing)
                characters.Remove(keys[i]);
            else
                characters[keys[i]] = values[i];
        }

        return new TableCodec(characters, reader.ReadNumbers());
    }

    /// <summary>The code point of a key, or -1.</summary>
    public int CharacterOf(int key) => _characters.TryGetValue(key, out int character) ? character : Missing;

    /// <summary>The key of a code point, or -1.</summary>
    public int KeyOf(int character)
    {
        if (_hasFourByteForms && character >= FirstAstral)
            return character - FirstAstral + FirstAstralKey;

        return _keys.Value.TryGetValue(character, out int key) ? key : Missing;
    }

    public override int Decode(ReadOnlySpan<byte> bytes, StringBuilder text)
    {
        int index = 0;
        while (index < bytes.Length)
        {
            int length = 1, character = _singleBytes[bytes[index]];
            if (character == Missing && (character = ReadSequence(bytes[index..], out length)) == Missing)
                break;

            Utf16Text.Append(text, character);
            index += length;
        }

        return index;
    }

    public override int Encode(string text, List<byte> bytes)
    {
        for (int index = 0; index < text.Length;)
        {
            int start = index, key = KeyOf(Utf16Text.Next(text.AsSpan(), ref index));
            if (key == Missing)
                return start;

            if (key >= FirstFourByteKey)
            {
                WriteFourBytes(key - FirstFourByteKey, bytes);
                continue;
            }

            for (int shift = key > 0xFFFF ? 16 : key > 0xFF ? 8 : 0; shift >= 0; shift -= 8)
                bytes.Add((byte)(key >> shift));
        }

        return text.Length;
    }

    private static void WriteFourBytes(int rank, List<byte> bytes)
    {
        foreach (int half in (ReadOnlySpan<int>)[rank / (Leads * Digits), rank % (Leads * Digits)])
        {
            bytes.Add((byte)(FirstLead + (half / Digits)));
            bytes.Add((byte)(FirstDigit + (half % Digits)));
        }
    }

    private static int RankOf(int lead, int digit) =>
        (uint)(lead - FirstLead) < Leads && (uint)(digit - FirstDigit) < Digits
            ? ((lead - FirstLead) * Digits) + digit - FirstDigit
            : Missing;

    private int ReadSequence(ReadOnlySpan<byte> bytes, out int length)
    {
        int key = bytes[0];
        for (length = 2; length <= Math.Min(3, bytes.Length); length++)
        {
            key = (key << 8) | bytes[length - 1];
            if (_characters.TryGetValue(key, out int character))
                return character;
        }

        length = 4;
        if (!_hasFourByteForms || bytes.Length < length)
            return Missing;

        int high = RankOf(bytes[0], bytes[1]), low = RankOf(bytes[2], bytes[3]);
        if (high == Missing || low == Missing)
            return Missing;

        key = FirstFourByteKey + (high * Leads * Digits) + low;
        int astral = key - FirstAstralKey + FirstAstral;
        return astral is >= FirstAstral and <= LastAstral ? astral : CharacterOf(key);
    }
}
