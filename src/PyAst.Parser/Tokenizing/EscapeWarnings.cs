namespace PyAst.Tokenizing;

/// <summary>CPython's words for a backslash that it keeps as it is, for now.</summary>
internal static class EscapeWarnings
{
    public static string Unknown(char letter) => Words(letter.ToString(), "escape");

    public static string OctalTooLarge(string digits) => Words(digits, "octal escape");

    private static string Words(string escape, string kind) =>
        $"\"\\{escape}\" is an invalid {kind} sequence. Such sequences will not work in the future. "
        + $"Did you mean \"\\\\{escape}\"? A raw string is also an option.";
}
