using System.Text.RegularExpressions;

namespace PyAst.Cli.Rewriting;

/// <summary>Tells when a shell has expanded the holes of a pattern that was in double quotes.</summary>
/// <remarks>There <c>$X</c> becomes nothing, and <c>$$$X</c> the number of the shell's process.</remarks>
internal static partial class ShellQuoting
{
    private const string Advice = "A shell expands $X in double quotes, so put holes in single quotes.";

    /// <summary>A line to follow an error in a pattern or a template, or "".</summary>
    public static string HintForFault(string code) =>
        Hint("code", code) is not null || (!code.Contains('$') && LooseEnd().IsMatch(code)) ? $"\nhint: {Advice}" : "";

    /// <summary>What to say of code that is Python but seems to have lost its holes; or null.</summary>
    public static string? Hint(string what, string code) => !Hole().IsMatch(code) && Gap().IsMatch(code)
        ? $"hint: The {what} arrived as {code}, with no holes. {Advice}"
        : null;

    [GeneratedRegex(@"(?<![\d$])\$+(?!\$)")]
    private static partial Regex Hole();

    /// <summary>An item that is missing, a space where a hole was, or a process number that stands alone.</summary>
    [GeneratedRegex(@"[(\[{,=]\s*[)\]},]|^ | $|[(\[{,:\n]\s*\d{2,}\$?\s*([)\]},]|$)")]
    private static partial Regex Gap();

    /// <summary>A dot with nothing on one side, or two spaces that had a hole between them.</summary>
    [GeneratedRegex(@"(^|[\s(\[,])\.|\.($|\()|\S  | [:(]")]
    private static partial Regex LooseEnd();
}
