using PyAst.Analysis;
using PyAst.Projects.Finding;
using PyAst.Projects.Rules;

namespace PyAst.Projects;

/// <summary>Runs rules on files: each where it applies, and not where a comment silences it.</summary>
/// <remarks>Threads may share it.</remarks>
/// <example><code>
/// var linter = new Linter(RuleFile.Load("rules"));
/// foreach (LintFinding finding in linter.Check(SourceFile.Load("app.py")))
///     Console.WriteLine(finding);
/// </code></example>
public sealed class Linter
{
    /// <summary>The id of the warning for a comment that silences nothing. It can be selected like a rule's.</summary>
    public const string UnusedIgnore = "unused-ignore";

    private readonly Dictionary<CodeRule, (LintRule Rule, RulePaths Paths)> _own = [];

    /// <summary>Gathers rules. Where two can fix the same code, the earlier one does.</summary>
    /// <exception cref="ArgumentException">Two have one id.</exception>
    public Linter(params IEnumerable<LintRule> rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        Rules = [.. rules];
        if (Rules.GroupBy(rule => rule.Rule.Id ?? (object)rule.Rule).FirstOrDefault(all => all.Count() > 1) is { } same)
            throw new ArgumentException($"Two rules have the id '{same.Key}'.", nameof(rules));
        foreach (LintRule rule in Rules)
            _own.Add(rule.Rule, (rule, new RulePaths(rule)));
        RuleSet = new RuleSet(Rules.Select(rule => rule.Rule));
    }

    /// <summary>The rules, in order.</summary>
    public IReadOnlyList<LintRule> Rules { get; }

    /// <summary>The same rules, with no regard to paths or comments.</summary>
    public RuleSet RuleSet { get; }

    /// <summary>Like <see cref="RuleSet.RequiredWords"/>, but for all that <see cref="Check"/> can find.</summary>
    public IReadOnlyList<IReadOnlyList<string>> RequiredWords =>
        LeftOut.Contains(UnusedIgnore) ? RuleSet.RequiredWords : [.. RuleSet.RequiredWords, [Suppressions.Word]];

    /// <summary>The ids that <see cref="Select"/> has dropped. A comment that names one is still needed.</summary>
    private HashSet<string> LeftOut { get; init; } = [];

    private RuleSet Fixing => field ??= new RuleSet(RuleSet.Rules.Where(rule => rule.Rewrites));

    /// <summary>A linter with some of these rules.</summary>
    /// <param name="select">The ids to keep, in which <c>*</c> is any text; none for all.</param>
    /// <param name="ignore">The ids to drop from those.</param>
    /// <exception cref="ArgumentException">One is no rule's.</exception>
    public Linter Select(IEnumerable<string> select, IEnumerable<string>? ignore = null)
    {
        ArgumentNullException.ThrowIfNull(select);
        string[] known = [.. Rules.Select(rule => rule.Id), UnusedIgnore, .. LeftOut];
        HashSet<string> Named(IEnumerable<string> globs) =>
        [
            .. globs.SelectMany(glob => known.Where(id => id == glob || Glob.Parse(glob).Matches(id)).ToArray()
                is [_, ..] ids ? ids : throw new ArgumentException(Typos.Unknown("rule", glob, known))),
        ];

        HashSet<string> kept = Named(select), dropped = [.. Named(ignore ?? []), .. LeftOut];
        if (kept.Count > 0)
            dropped.UnionWith(known.Except(kept));
        return new Linter(Rules.Where(rule => !dropped.Contains(rule.Id))) { LeftOut = dropped };
    }

    /// <summary>Every match of the rules that apply to a file, silenced or not, in source order.</summary>
    /// <inheritdoc cref="CodePattern.FindAll(ParsedSource)" path="/exception"/>
    public IReadOnlyList<LintFinding> FindAll(SourceFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return [.. RuleSet.FindAll(file.Analyzed).Where(ApplyingTo(file)).Select(match => Describe(file, match))];
    }

    /// <summary>The matches that no comment silences, and the comments that silence none, in source order.</summary>
    /// <remarks>Of a file with syntax errors, only the part that parses is checked.</remarks>
    /// <inheritdoc cref="CodePattern.FindAll(ParsedSource)" path="/exception"/>
    public IReadOnlyList<LintFinding> Check(SourceFile file)
    {
        IReadOnlyList<LintFinding> all = FindAll(file);
        var comments = new Suppressions(file.Source);
        List<LintFinding> findings = [.. all.Where(finding => !comments.Silences(finding.Match!, finding.Span))];
        if (!LeftOut.Contains(UnusedIgnore) && file.Errors.Count == 0)
        {
            findings.AddRange(
                from mark in comments.Unused
                let message = WhyUnused(mark)
                where message is not null && file.Locate(mark.Span) is not null
                select new LintFinding(file, mark.Span, UnusedIgnore, Severity.Warning) { Message = message });
        }

        return [.. findings.OrderBy(finding => finding.Span.Start)];
    }

    /// <summary>Rewrites the matches that no comment silences, until nothing changes. It saves nothing.</summary>
    /// <param name="file">The file, whose tree is changed. To go on, use <see cref="FixResult.File"/>.</param>
    /// <param name="options">How; null for the defaults.</param>
    /// <exception cref="InvalidOperationException">
    /// The file has a syntax error, or the rules never come to an end. The message names them.
    /// </exception>
    /// <inheritdoc cref="SourceFile.ToBytes" path="/exception"/>
    public FixResult Fix(SourceFile file, FixOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        Func<CodeMatch, bool> Wanted(SourceFile version)
        {
            (Func<CodeMatch, bool> applies, var comments) = (ApplyingTo(version), new Suppressions(version.Source));
            return match => applies(match) && !comments.Silences(match, SpanOf(version, match));
        }

        return FixRounds.Run(file, version => Fixing.Rewrite(version.Analyzed, Wanted(version)), options ?? new());
    }

    /// <summary>Runs each rule alone on its examples.</summary>
    public IReadOnlyList<ExampleFailure> Test() => [.. Rules.SelectMany(ExampleRunner.Run)];

    private Func<CodeMatch, bool> ApplyingTo(SourceFile file)
    {
        Dictionary<CodeRule, bool> applies = [];
        return match =>
        {
            if (!applies.TryGetValue(match.Rule!, out bool known))
                applies[match.Rule!] = known = _own[match.Rule!].Paths.Has(file.Path);
            return known && IsWritten(file, match.Span);
        };
    }

    /// <summary>Whether it is code that the user wrote, and not what stands for a notebook's magic.</summary>
    private static bool IsWritten(SourceFile file, SourceSpan span) =>
        file.Notebook is not { } notebook || notebook.Locate(span) is not null;

    private SourceSpan SpanOf(SourceFile file, CodeMatch match) =>
        _own[match.Rule!].Rule.Report is { } hole && match.Captures.ContainsKey(hole)
        && match.SpanOf(hole) is var span && IsWritten(file, span)
            ? span
            : match.Span;

    private LintFinding Describe(SourceFile file, CodeMatch match)
    {
        LintRule rule = _own[match.Rule!].Rule;
        return new LintFinding(file, SpanOf(file, match), rule.Id, rule.Severity)
        {
            Match = match,
            Message = match.Message,
        };
    }

    private string? WhyUnused(Suppressions.Mark mark) => mark switch
    {
        { IsMalformed: true } => "This comment silences nothing. Write it as '# pyast: ignore[id, ...]'.",
        { Id: null } => LeftOut.Count == 0 ? "This comment silences nothing." : null,
        { Id: var id } when LeftOut.Contains(id) => null,
        { Id: var id } when Rules.Any(rule => rule.Id == id) => $"This comment silences no finding of '{id}'.",
        { Id: var id } => $"This comment silences nothing. {Typos.Unknown("rule", id, Rules.Select(rule => rule.Id))}",
    };
}
