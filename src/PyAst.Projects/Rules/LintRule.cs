using System.Text.RegularExpressions;
using PyAst.Analysis;

namespace PyAst.Projects;

/// <summary>A <see cref="CodeRule"/> with how grave it is, where it applies, and its examples.</summary>
/// <remarks>A <see cref="Linter"/> keeps it, so do not change it after making one.</remarks>
public sealed class LintRule
{
    /// <summary>Takes a rule. Only one with an id can be selected, or silenced by name.</summary>
    public LintRule(CodeRule rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        Rule = rule;
    }

    /// <summary>What it finds, and how it fixes that.</summary>
    public CodeRule Rule { get; }

    /// <summary>The rule's id, or an empty string.</summary>
    public string Id => Rule.Id ?? "";

    /// <summary>How grave its findings are. The default is <see cref="Severity.Error"/>.</summary>
    public Severity Severity { get; set; }

    /// <summary>The hole to point at, without dollars; null for the whole match.</summary>
    public string? Report { get; set; }

    /// <summary>Globs for the files and folders to which it applies; none for all.</summary>
    /// <remarks>They start from <see cref="Folder"/>. One with no slash is a name at any depth.</remarks>
    public IReadOnlyList<string> Paths { get; set; } = [];

    /// <summary>Globs for the files and folders to which it does not apply.</summary>
    /// <inheritdoc cref="Paths" path="/remarks"/>
    public IReadOnlyList<string> Exclude { get; set; } = [];

    /// <summary>The folder of its project. For a file outside that, globs start from the file's own project.</summary>
    public string? Folder { get; set; }

    /// <summary>Code that it must match, and code that it must not.</summary>
    public IReadOnlyList<RuleExample> Examples { get; set; } = [];

    /// <summary>The file and the line at which it is written, such as <c>rules.toml:12</c>; null if in none.</summary>
    public string? Place { get; internal init; }

    /// <summary>What is likely a mistake: a condition that decides nothing, or a message's unknown hole.</summary>
    public IReadOnlyList<string> Flaws =>
    [
        .. Rule.Pattern.Flaws,
        .. from hole in Regex.Matches(Rule.Message ?? "", @"\$+([A-Z]\w*)").Cast<Match>()
           where !Rule.Pattern.Holes.Contains(hole.Groups[1].Value)
           select $"the message has {hole.Value}, which is not a hole of every pattern",
    ];

    /// <summary>The id, or without one the pattern.</summary>
    public override string ToString() => Rule.ToString();
}
