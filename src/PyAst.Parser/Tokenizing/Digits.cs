namespace PyAst.Tokenizing;

internal static class Digits
{
    /// <summary>A digit's value in any radix up to 16, or 16 for what is no digit.</summary>
    public static int Value(byte digit) => (char)digit switch
    {
        >= '0' and <= '9' => digit - '0',
        >= 'a' and <= 'f' => digit - 'a' + 10,
        >= 'A' and <= 'F' => digit - 'A' + 10,
        _ => 16,
    };
}
