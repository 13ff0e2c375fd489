namespace PyAst.Parsing.Constants;

/// <summary>Reads a decimal float to the nearest double, as CPython does; one too large is infinity.</summary>
internal static class Floats
{
    public static double Read(ReadOnlySpan<byte> text) =>
#if NET
        double.Parse(text, System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture);
#else
        NearestDouble.Parse(Decoding.Utf8Text.Decode(text).AsSpan());
#endif
}
