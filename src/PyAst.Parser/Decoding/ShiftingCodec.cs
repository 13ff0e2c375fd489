using System.Text;
using PyAst.Unicode;

namespace PyAst.Decoding;

/// <summary>A seven-bit codec that shifts between ASCII and the two-byte characters of an EUC codec.</summary>
internal abstract class ShiftingCodec(TableCodec euc) : Codec
{
    protected const byte Escape = 0x1B;
    private const int HighBits = 0x8080;
    private const int FirstPairKey = 0xA1A1;

    protected abstract ReadOnlySpan<byte> ToPairs { get; }

    protected abstract ReadOnlySpan<byte> ToAscii { get; }

    /// <summary>What must come once before the first shift.</summary>
    protected virtual ReadOnlySpan<byte> Announcement => default;

    public sealed override int Encode(string text, List<byte> bytes)
    {
        bool inPairs = false, announced = false;
        for (int index = 0; index < text.Length; index++)
        {
            char character = text[index];
            bool isPair = character >= 0x80;
            if (isPair && !announced)
                bytes.AddRange(Announcement.ToArray());
            if (isPair != inPairs)
                bytes.AddRange((isPair ? ToPairs : ToAscii).ToArray());

            inPairs = isPair;
            announced |= isPair;
            if (!(isPair ? TryWritePair(character, bytes) : TryWriteAscii((byte)character, bytes)))
                return index;
        }

        if (inPairs)
            bytes.AddRange(ToAscii.ToArray());
        return text.Length;
    }

    /// <summary>Writes an ASCII character, unless a reader would take it for a shift.</summary>
    protected abstract bool TryWriteAscii(byte character, List<byte> bytes);

    /// <summary>Appends the next character, and returns its length in bytes, or 0 if it is invalid.</summary>
    protected int ReadCharacter(ReadOnlySpan<byte> bytes, bool isPair, StringBuilder text)
    {
        int character = bytes[0] < 0x80 ? bytes[0] : -1;
        if (isPair)
        {
            bool isSevenBit = bytes is [> 0x20 and < 0x80, < 0x80, ..];
            character = isSevenBit ? euc.CharacterOf((bytes[0] << 8) | bytes[1] | HighBits) : -1;
        }

        if (character < 0)
            return 0;

        Utf16Text.Append(text, character);
        return isPair ? 2 : 1;
    }

    private bool TryWritePair(char character, List<byte> bytes)
    {
        int key = euc.KeyOf(character);
        if (key is < FirstPairKey or > ushort.MaxValue)
            return false;

        bytes.Add((byte)((key >> 8) & 0x7F));
        bytes.Add((byte)(key & 0x7F));
        return true;
    }
}
