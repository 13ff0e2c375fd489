namespace PyAst.Analysis.Patterns;

/// <summary>Finds a captured <c>break</c> or <c>continue</c> that would belong to another loop.</summary>
/// <remarks>One that belongs to a loop around some statements is one that the checker refuses in those alone.</remarks>
internal static class LoopCheck
{
    public static IEnumerable<Doubt> Examine(RewriteAttempt attempt, MatchedCode old)
    {
        if (!attempt.Pass.Entered.Any(node => node is Stmt.Break or Stmt.Continue && old.Holds(node)))
            yield break;
        foreach (PlannedMatch plan in attempt.Done)
        {
            if (plan is not { Match.Node: Stmt, Result: [Stmt, ..] } || plan.Match.Template?.HasLoops == false)
                continue;
            HashSet<PythonNode> free = FreeJumps(plan.Result);
            yield return () =>
            {
                free.SymmetricExceptWith(FreeJumps(plan.Match.Nodes));
                return free.Where(jump => old.Holds(jump) && attempt.Pass.HasMet(jump)).Take(1).Select(jump =>
                    Blame.On(plan, $"'{(jump is Stmt.Break ? "break" : "continue")}' would belong to another loop"));
            };
        }
    }

    private static HashSet<PythonNode> FreeJumps(IEnumerable<PythonNode> statements) =>
    [
        .. Compiler.Examine(new Mod.Module([.. statements.Cast<Stmt>()], []), null, null).Errors
            .Select(error => error.Node).OfType<Stmt>().Where(node => node is Stmt.Break or Stmt.Continue),
    ];
}
