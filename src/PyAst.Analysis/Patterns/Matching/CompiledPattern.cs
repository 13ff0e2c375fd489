namespace PyAst.Analysis.Patterns;

/// <summary>A condition on a whole match.</summary>
/// <param name="Test">Whether it holds.</param>
/// <param name="Holes">The only holes that it looks at; null if it may look at anything.</param>
internal sealed record MatchTest(Func<CodeMatch, Verdict> Test, IReadOnlyCollection<string>? Holes);

/// <summary>A condition that is tested as soon as its hole is filled.</summary>
internal sealed record HoleTest(string Hole, HoleCondition Condition);

/// <summary>
/// A definition or a parameter of a pattern, which also matches one with parts that it does not write.
/// </summary>
/// <param name="Node">The pattern's node.</param>
/// <param name="Register">Where a match has the definition, or the <see cref="Parameter"/>.</param>
/// <param name="Kind">For a parameter, the kind that the pattern gives it.</param>
internal sealed record OpenPart(PythonNode Node, int Register, ParameterKind? Kind = null);

/// <summary>A pattern as a list of steps. What is tried goes in register 0: a node, or a stretch of a block.</summary>
internal sealed class CompiledPattern
{
    public MatchStep[] Steps { get; set; } = [];

    public int RegisterCount { get; set; } = 1;

    /// <summary>The register of each named hole.</summary>
    public Dictionary<string, int> Holes { get; } = [];

    /// <summary>For a hole that is a definition's or a parameter's name, the register of what it names.</summary>
    public Dictionary<string, int> Named { get; } = [];

    /// <summary>The registers in which steps leave their reasons for doubt, in the order of those steps.</summary>
    public List<int> Doubts { get; } = [];

    public List<OpenPart> OpenParts { get; } = [];

    /// <summary>The dotted names that are matched by what they mean, and the register of the node for each.</summary>
    public List<(Imports.DottedName Name, int Register)> Names { get; } = [];

    /// <summary>Whether it is several statements. The members below are only for such a pattern.</summary>
    public bool IsSequence { get; set; }

    public int FewestStatements { get; set; }

    public ListPlace Start { get; set; }

    public ListPlace End { get; set; }

    /// <summary>The registers of the runs that are captured from the matched block itself.</summary>
    public List<int> OuterRuns { get; } = [];
}
