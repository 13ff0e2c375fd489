namespace PyAst.Analyzers;

/// <summary>Fits the library's reasons to a compiler's output, where a diagnostic is one line.</summary>
internal static class Wording
{
    public static string Of(string what, string reason) => OneLine($"The {what} is wrong: {reason}");

    public static string Sentence(string words) => OneLine(char.ToUpperInvariant(words[0]) + words[1..]);

    public static string OneLine(string words) => string.Concat(words.Select(c => char.IsControl(c) ? ' ' : c));
}
