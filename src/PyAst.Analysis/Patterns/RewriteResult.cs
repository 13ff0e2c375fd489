namespace PyAst.Analysis;

/// <summary>What a rewrite did to one file. Each list is in source order.</summary>
public sealed class RewriteResult
{
    internal RewriteResult(CodeMatch[] rewritten, RewriteNote[] skipped, RewriteNote[] warnings) =>
        (Rewritten, Skipped, Warnings) = (rewritten, skipped, warnings);

    /// <summary>The matches that were replaced. One in a part that an outer match dropped is in no list.</summary>
    public IReadOnlyList<CodeMatch> Rewritten { get; }

    /// <summary>The matches that were left as they are, since the new code would be wrong there.</summary>
    public IReadOnlyList<RewriteNote> Skipped { get; }

    /// <summary>The replaced matches that deserve a look, such as one whose call is now made twice.</summary>
    public IReadOnlyList<RewriteNote> Warnings { get; }
}

/// <summary>Something to say about one match of a rewrite.</summary>
public sealed class RewriteNote
{
    internal RewriteNote(CodeMatch match, string message) => (Match, Message) = (match, message);

    /// <summary>The match.</summary>
    public CodeMatch Match { get; }

    /// <summary>Why it was skipped, or what to look at.</summary>
    public string Message { get; }

    /// <summary>The match's line, and the message.</summary>
    public override string ToString() => $"line {Match.Range.Lineno}: {Message}";
}
