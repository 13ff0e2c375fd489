namespace PyAst.Walking;

/// <summary>
/// Keeps a walk from running for ever. A tree of ordinary size pays one subtraction a node; a walk that goes on
/// longer has its tree checked, once.
/// </summary>
internal struct CycleGuard(AstNode root, bool includeAttributes = false)
{
    private const long StepsBeforeCheck = 1 << 18;

    private long _stepsLeft = StepsBeforeCheck;

    public void Step(int count = 1)
    {
        if ((_stepsLeft -= count) < 0)
            CheckNow();
    }

    public void CheckNow()
    {
        if (_stepsLeft > StepsBeforeCheck)
            return;
        _stepsLeft = long.MaxValue;
        CycleFinder.ThrowIfCyclic(root, includeAttributes);
    }
}
