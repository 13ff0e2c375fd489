namespace PyAst.Walking;

/// <summary>
/// Keeps a walk from running for ever. A tree of ordinary size pays one subtraction a node; a walk that goes on
/// longer has its tree checked, once.
/// </summary>
internal struct CycleGuard(AstNode root, bool includeAttributes = false)
{
    private const long StepsBeforeCheck = 1 << 18;
    private const int DepthOfCheck = 200;

    private long _stepsLeft = StepsBeforeCheck;

    public void Step(int count = 1)
    {
        if ((_stepsLeft -= count) < 0)
            CheckNow();
    }

    /// <summary>A step of a writer, whose indentation grows with depth: a cycle must be found much sooner.</summary>
    public void StepAtDepth(int depth)
    {
        if (--_stepsLeft < 0 || depth >= DepthOfCheck)
            CheckNow();
    }

    private void CheckNow()
    {
        if (_stepsLeft > StepsBeforeCheck)
            return;
        _stepsLeft = long.MaxValue;
        DistinctWalk.ThrowIfCyclic(root, includeAttributes);
    }
}
