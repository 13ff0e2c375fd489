using System.Text.RegularExpressions;
using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>One place where a pattern matches, with what its holes stand for there.</summary>
/// <remarks>Places and text are those of the file as it was parsed, whatever has changed in its tree since.</remarks>
public sealed class CodeMatch
{
    private readonly object _taken;
    private readonly object?[] _registers;

    internal CodeMatch(CodePattern pattern, SearchedFile file, Site site, object taken, object?[] registers) =>
        (Pattern, Searched, Site, _taken, _registers) = (pattern, file, site, taken, registers);

    /// <summary>The rule that matched, or null if the pattern was not run as part of a <see cref="RuleSet"/>.</summary>
    public CodeRule? Rule { get; internal init; }

    /// <summary>The file that was searched; null if it was a bare tree.</summary>
    public AnalyzedFile? File => Searched.File;

    /// <summary>What the names around it meant when it was found.</summary>
    public SemanticModel Model => Searched.Model;

    /// <summary>Whether it matches in every run. A rewrite skips a match that is only possible.</summary>
    public bool IsCertain => Doubt is null;

    /// <summary>Why it is only possible, as when a name may be one of two imports; null if it is certain.</summary>
    public string? Doubt { get; internal init; }

    /// <summary>The node that matched; for several statements, the first.</summary>
    public PythonNode Node => Site.Node;

    /// <summary>The node that matched, or the statements.</summary>
    public IReadOnlyList<PythonNode> Nodes => field ??= [.. Items.NodesOf(_taken)];

    /// <summary>
    /// The parent of <see cref="Node"/>, its parent, and so on to the root, as they were in the search.
    /// </summary>
    public IEnumerable<PythonNode> Ancestors
    {
        get
        {
            for (Site? above = Site.Parent; above is not null; above = above.Parent)
                yield return above.Node;
        }
    }

    /// <summary>Where it is, in lines and columns as nodes count them.</summary>
    /// <remarks>Code with no position, as a rewrite makes, has that of the nearest node above it.</remarks>
    public SourceRange Range =>
        _taken is Run run && ((Stmt)run.List[run.End - 1]).Range is { IsComplete: true } last
            ? new SourceRange(Site.Range.Lineno, Site.Range.ColOffset, last.EndLineno, last.EndColOffset)
            : Node is MatchCase { Pattern.Range.IsComplete: true } clause ? Searched.RangeOf(clause)
            : Site.Range;

    /// <summary>The same place in the file's <see cref="ParsedSource.Text"/>; empty for a tree with no file.</summary>
    public SourceSpan Span => Searched.SpanOf(Range) ?? default;

    /// <summary>Its text in the file, or if it has none there, as <c>Unparse</c> writes it.</summary>
    public string Text => Searched.TextOf(Nodes);

    /// <summary>What each named hole has matched, by its name without dollars.</summary>
    public IReadOnlyDictionary<string, CodeCapture> Captures =>
        field ??= Pattern.Holes.ToDictionary(hole => hole, Capture);

    /// <summary>Its rule's <see cref="CodeRule.Message"/>, with the start of each hole's code for that hole.</summary>
    public string? Message => Rule?.Message is { } words ? field ??= Messages.Fill(words, this) : null;

    /// <summary>The alternative that matched.</summary>
    internal CodePattern Pattern { get; }

    /// <summary>For a match of a condition's pattern, the match that the condition is about.</summary>
    internal CodeMatch? Given { get; init; }

    /// <summary>Its rule's template, as that fits the alternative that matched.</summary>
    internal Template? Template => Rule?.TemplateFor(Pattern);

    /// <summary>What tells it from its pattern's other matches at the same node, if there can be any.</summary>
    internal object? EachValue => Pattern.EachHole is { } hole && ValueOf(hole) is not Run and var one ? one : null;

    internal Verdict Verdict => new(true, Doubt);

    internal SearchedFile Searched { get; }

    internal Site Site { get; }

    /// <summary>The count of <see cref="Nodes"/>, without making the list.</summary>
    internal int Size => (_taken as Run)?.Count ?? 1;

    internal int Rank { get; init; }

    /// <summary>
    /// The expression that a single hole has matched. A bare name gives a new <see cref="Expr.Name"/>.
    /// </summary>
    /// <param name="hole">Its name without the dollar. For a run, use <see cref="Captures"/>.</param>
    /// <exception cref="KeyNotFoundException">The pattern has no single hole of that name.</exception>
    public Expr this[string hole] => ValueOf(hole) switch
    {
        null => throw new KeyNotFoundException(Pattern.Lacks(hole)),
        Run => throw new KeyNotFoundException($"$$${hole} is a run: use Captures[\"{hole}\"].Nodes."),
        _ => (Expr)Captures[hole].Nodes[0],
    };

    /// <summary>Where a hole's code is: also for a definition's name, and for an empty run the match's place.</summary>
    /// <param name="hole">Its name without dollars.</param>
    /// <exception cref="KeyNotFoundException">The pattern has no hole of that name.</exception>
    public SourceSpan SpanOf(string hole)
    {
        CodeCapture capture =
            ValueOf(hole) is null ? throw new KeyNotFoundException(Pattern.Lacks(hole)) : Capture(hole);
        if (capture.Value is not string name || File is null)
            return capture.Span ?? Span;

        // A bare name has no node, so it is looked for in the text of the node that has it.
        PythonNode holder = capture.Named ?? Nodes.SelectMany(Ast.Walk).FirstOrDefault(
            node => node.Descriptor.Fields.Any(field => ReferenceEquals(field.GetValue(node), name))) ?? Node;
        SourceSpan whole = Searched.SpanOf(holder.GetRange()) ?? Span;
        if (holder is Expr.Attribute)
            return new SourceSpan(Math.Max(whole.End - name.Length, whole.Start), Math.Min(name.Length, whole.Length));
        Match word = Regex.Match(File.Source.Text.Substring(whole.Start, whole.Length), $@"\b{Regex.Escape(name)}\b");
        return word.Success ? new SourceSpan(whole.Start + word.Index, word.Length) : whole;
    }

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;

    internal object? ValueOf(string hole) =>
        Pattern.Compiled.Holes.TryGetValue(hole, out int register) ? _registers[register] : null;

    /// <summary>What a condition's hole of this name must be the same as, if anything.</summary>
    internal object? Agreed(string hole) => ValueOf(hole) ?? Given?.Agreed(hole);

    internal CodeCapture Capture(string hole) =>
        CodeCapture.Of(hole, Pattern.Compiled, InRegister, Searched, _taken is Run ? Site.Parent! : Site);

    internal object? InRegister(int register) => _registers[register];
}
