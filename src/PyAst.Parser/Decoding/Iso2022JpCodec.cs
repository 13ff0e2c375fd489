using System.Text;

namespace PyAst.Decoding;

/// <summary>ISO-2022-JP (RFC 1468). Escape sequences that the RFC does not list are refused.</summary>
internal sealed class Iso2022JpCodec(TableCodec eucJp) : ShiftingCodec(eucJp)
{
    protected override ReadOnlySpan<byte> ToPairs => "\e$B"u8;

    protected override ReadOnlySpan<byte> ToAscii => "\e(B"u8;

    public override int Decode(ReadOnlySpan<byte> bytes, StringBuilder text)
    {
        bool inPairs = false, inRoman = false;
        int index = 0;
        for (int length = 1; length > 0 && index < bytes.Length; index += length)
        {
            ReadOnlySpan<byte> rest = bytes[index..];
            if (rest[0] == Escape)
            {
                inPairs = rest.StartsWith(ToPairs) || rest.StartsWith("\e$@"u8);
                inRoman = rest.StartsWith("\e(J"u8);
                length = inPairs || inRoman || rest.StartsWith(ToAscii) ? 3 : 0;
            }
            else if (inRoman && rest[0] is (byte)'\\' or (byte)'~')
            {
                text.Append(rest[0] == '~' ? '\u203E' : '\u00A5');
                length = 1;
            }
            else
            {
                length = ReadCharacter(rest, inPairs && rest[0] >= ' ', text);
            }
        }

        return index;
    }

    protected override bool TryWriteAscii(byte character, List<byte> bytes)
    {
        bytes.Add(character);
        return character != Escape;
    }
}
