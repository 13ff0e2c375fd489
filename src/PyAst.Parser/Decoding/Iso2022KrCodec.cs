using System.Text;

namespace PyAst.Decoding;

/// <summary>ISO-2022-KR (RFC 1557). Escape sequences that the RFC does not list are refused.</summary>
internal sealed class Iso2022KrCodec(TableCodec eucKr) : ShiftingCodec(eucKr)
{
    private const byte ShiftOut = 0x0E, ShiftIn = 0x0F;

    protected override ReadOnlySpan<byte> ToPairs => [ShiftOut];

    protected override ReadOnlySpan<byte> ToAscii => [ShiftIn];

    protected override ReadOnlySpan<byte> Announcement => "\e$)C"u8;

    public override int Decode(ReadOnlySpan<byte> bytes, StringBuilder text)
    {
        bool announced = false, shifted = false;
        int index = 0;
        for (int length = 1; length > 0 && index < bytes.Length; index += length)
        {
            ReadOnlySpan<byte> rest = bytes[index..];
            if (rest[0] == Escape)
            {
                announced = rest.StartsWith(Announcement);
                length = announced ? Announcement.Length : 0;
            }
            else if (rest[0] is ShiftOut or ShiftIn)
            {
                shifted = rest[0] == ShiftOut;
                length = 1;
            }
            else
            {
                shifted &= rest[0] is not ((byte)'\n' or (byte)'\r');
                length = ReadCharacter(rest, announced && shifted && rest[0] >= ' ', text);
            }
        }

        return index;
    }

    protected override bool TryWriteAscii(byte character, List<byte> bytes)
    {
        bytes.Add(character);
        return character is not (Escape or ShiftOut or ShiftIn);
    }
}
