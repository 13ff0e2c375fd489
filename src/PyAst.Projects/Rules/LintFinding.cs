using PyAst.Analysis;

namespace PyAst.Projects;

/// <summary>A match of a rule, or a comment that silences nothing.</summary>
public sealed class LintFinding
{
    internal LintFinding(SourceFile file, SourceSpan span, string id, Severity severity) =>
        (File, Span, Id, Severity) = (file, span, id, severity);

    /// <summary>The file that it is in.</summary>
    public SourceFile File { get; }

    /// <summary>The code to point at, in the text of <see cref="SourceFile.Source"/>.</summary>
    public SourceSpan Span { get; }

    /// <summary>The same place in lines and columns, and in a notebook its cell.</summary>
    public SourcePlace Place => field ??= File.Locate(Span)!;

    /// <summary>The rule's id, or <see cref="Linter.UnusedIgnore"/>.</summary>
    public string Id { get; }

    /// <summary>How grave it is.</summary>
    public Severity Severity { get; }

    /// <summary>The rule's message with its holes filled; null if it has none.</summary>
    public string? Message { get; internal init; }

    /// <summary>The match; null for a comment.</summary>
    public CodeMatch? Match { get; internal init; }

    /// <summary>The place, the id and the message.</summary>
    public override string ToString() => $"{Place}: {Id}: {Message ?? Match?.Text}";
}
