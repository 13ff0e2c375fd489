namespace PyAst.Analysis.Checks;

internal enum UnitKind
{
    Module,
    Class,
    Function,
    AsyncFunction,
    Lambda,
    Comprehension,

    /// <summary>An annotation, a type alias, a type parameter's bound or default, or a generic's header.</summary>
    Deferred,
}

/// <summary>The scope that the checks are in, with what they have met in it so far.</summary>
/// <param name="kind">What it is.</param>
/// <param name="description">For a comprehension or deferred code, its name in CPython's messages.</param>
internal sealed class Unit(UnitKind kind, string? description = null)
{
    public UnitKind Kind { get; } = kind;

    public string? Description { get; } = description;

    public bool Yields { get; set; }

    /// <summary>For a comprehension: whether it has an <c>await</c> or an <c>async for</c> so far.</summary>
    public bool Awaits { get; set; }

    /// <summary>For a comprehension: the first one inside it that awaits.</summary>
    public Expr? AwaitingInside { get; set; }

    /// <summary>
    /// For an <c>async def</c>: the returns that have a value, which a later <c>yield</c> makes wrong.
    /// </summary>
    public List<Stmt.Return>? ValueReturns { get; set; }

    /// <summary>The blocks that may be nested too deeply, which also depends on a later <c>yield</c>.</summary>
    public List<DeepBlock>? DeepBlocks { get; set; }
}
