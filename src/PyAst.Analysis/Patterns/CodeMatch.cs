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
            : Site.Range;

    /// <summary>The same place in the file's <see cref="ParsedSource.Text"/>; empty for a tree with no file.</summary>
    public SourceSpan Span => Searched.SpanOf(Range) ?? default;

    /// <summary>Its text in the file, or if it has none there, as <c>Unparse</c> writes it.</summary>
    public string Text => Searched.TextOf(Nodes);

    /// <summary>What each named hole has matched, by its name without dollars.</summary>
    public IReadOnlyDictionary<string, CodeCapture> Captures =>
        field ??= Pattern.Holes.ToDictionary(hole => hole, hole => new CodeCapture(ValueOf(hole)!, Searched));

    internal CodePattern Pattern { get; }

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

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;

    internal object? ValueOf(string hole) =>
        Pattern.Compiled.Holes.TryGetValue(hole, out int register) ? _registers[register] : null;

    internal object? InRegister(int register) => _registers[register];
}
