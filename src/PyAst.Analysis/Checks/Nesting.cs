namespace PyAst.Analysis.Checks;

/// <summary>A block at the depth limit or near it.</summary>
internal readonly record struct DeepBlock(PythonNode Node, int Depth, int Finallies);

/// <summary>The statements around a place, within one function. A walk copies it on entering a block.</summary>
internal struct Nesting
{
    /// <summary>How many blocks CPython's compiler can have open in one function.</summary>
    private const int MostBlocks = 21;

    /// <summary>
    /// The blocks open, as CPython counts them: a handler takes two, and each item of a <c>with</c> one.
    /// </summary>
    public int Depth;

    /// <summary>The <c>finally</c> bodies around. Each is compiled twice, the second time one block deeper.</summary>
    public int Finallies;

    public bool InLoop;
    public bool InTry;

    /// <summary>Whether a <c>finally</c> body is nearer than any loop body.</summary>
    public bool InFinally;

    public bool InGroupHandler;

    /// <summary>Whether an <c>except*</c> is nearer than any loop body.</summary>
    public bool BreakLeavesGroupHandler;

    /// <summary>
    /// Whether a <c>with</c>, or a <c>try</c> that has a <c>finally</c>, is nearer than any <c>except*</c>.
    /// </summary>
    public bool HasCleanup;

    /// <summary>Refuses the block at which CPython's compiler would give up, once its function has been read.</summary>
    public static void CheckDepths(Unit unit, Findings findings)
    {
        // A generator's or a coroutine's whole body is one more block.
        bool isResumed = unit is { Kind: UnitKind.AsyncFunction } or { Kind: UnitKind.Function, Yields: true };
        int most = isResumed ? MostBlocks - 1 : MostBlocks;
        DeepBlock? worst = null;
        foreach (DeepBlock block in unit.DeepBlocks ?? [])
        {
            if (block.Depth + block.Finallies > most && Math.Min(block.Depth, most + 1) > (worst?.Depth ?? -1))
                worst = block;
        }

        if (worst is { } refused)
        {
            findings.RefuseCode(refused.Node, "too many statically nested blocks");
        }
        else if (unit.DeepBlocks?.Find(block => block.Depth + block.Finallies == MostBlocks) is { Node: { } node }
            && node is not (Expr.ListComp or Expr.SetComp or Expr.DictComp))
        {
            findings.Require(node, $"nesting {MostBlocks} blocks", 12);
        }
    }

    /// <summary>Opens a block in <paramref name="owner"/>, the function whose code it is part of.</summary>
    public void Open(PythonNode node, Unit owner)
    {
        if (++Depth + Finallies >= MostBlocks)
            (owner.DeepBlocks ??= []).Add(new DeepBlock(node, Depth, Finallies));
    }

    public void EnterLoopBody() => (InLoop, InFinally, BreakLeavesGroupHandler) = (true, false, false);

    public void EnterGroupHandler() => (InGroupHandler, BreakLeavesGroupHandler, HasCleanup) = (true, true, false);
}
