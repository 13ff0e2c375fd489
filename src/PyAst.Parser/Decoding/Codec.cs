using System.Text;

namespace PyAst.Decoding;

/// <summary>One of Python's codecs. It never guesses: what it cannot read or write exactly, it refuses.</summary>
internal abstract class Codec
{
    /// <summary>Appends the text of <paramref name="bytes"/>, as far as it is valid.</summary>
    /// <returns>How many bytes were valid.</returns>
    public abstract int Decode(ReadOnlySpan<byte> bytes, StringBuilder text);

    /// <summary>Appends the bytes of <paramref name="text"/>, as far as the codec can hold it.</summary>
    /// <returns>How many UTF-16 code units it could hold.</returns>
    public abstract int Encode(string text, List<byte> bytes);
}
