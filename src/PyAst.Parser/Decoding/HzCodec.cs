using System.Text;

namespace PyAst.Decoding;

/// <summary>HZ (RFC 1843): GB 2312 between <c>~{</c> and <c>~}</c>.</summary>
internal sealed class HzCodec(TableCodec gb2312) : ShiftingCodec(gb2312)
{
    private const byte Tilde = (byte)'~';

    protected override ReadOnlySpan<byte> ToPairs => "~{"u8;

    protected override ReadOnlySpan<byte> ToAscii => "~}"u8;

    public override int Decode(ReadOnlySpan<byte> bytes, StringBuilder text)
    {
        bool inPairs = false;
        int index = 0;
        for (int length = 1; length > 0 && index < bytes.Length; index += length)
        {
            ReadOnlySpan<byte> rest = bytes[index..];
            length = 2;
            if (rest[0] != Tilde)
                length = ReadCharacter(rest, inPairs, text);
            else if (rest.StartsWith(inPairs ? ToAscii : ToPairs))
                inPairs = !inPairs;
            else if (!inPairs && rest.StartsWith("~~"u8))
                text.Append('~');
            else if (!inPairs && rest is [_, (byte)'\n' or (byte)'\r', ..])
                length = rest.StartsWith("~\r\n"u8) ? 3 : 2; // A tilde joins two lines.
            else
                length = 0;
        }

        return index;
    }

    protected override bool TryWriteAscii(byte character, List<byte> bytes)
    {
        if (character == Tilde)
            bytes.Add(Tilde);
        bytes.Add(character);
        return true;
    }
}
