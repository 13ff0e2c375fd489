namespace PyAst.Cli.Reporting;

/// <summary>The library's refusals, for someone who is not calling it.</summary>
internal static class Limits
{
    /// <summary>The message without the sentences that advise a programmer.</summary>
    public static string Explain(Exception refusal) =>
        refusal.Message.IndexOf(". ", StringComparison.Ordinal) is > 0 and int end
            ? refusal.Message[..(end + 1)]
            : refusal.Message;
}
