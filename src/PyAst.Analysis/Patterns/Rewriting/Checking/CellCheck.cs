using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>Asks a notebook whether its cells can hold the result of an attempt, which must be in place.</summary>
internal static class CellCheck
{
    public static List<ResultFault> FindFaults(ParsedSource source, RewriteAttempt attempt)
    {
        if (attempt.Done.Length == 0 || Cells.Of(source) is not { } cells)
            return [];

        List<ResultFault> faults =
        [
            .. from plan in attempt.Done
               let reason = cells.FindObstacle(plan.Match.Span, plan.Result!)
               where reason is not null
               select Blame.On(plan, reason),
        ];
        return faults.Count > 0 ? faults : cells.FindFaults().ConvertAll(fault => new ResultFault(
            fault.Reason,
            [.. attempt.Done.Select(plan => plan.Match).Where(match => Holds(fault.Cell, match.Span.Start))],
            IsSure: false));
    }

    private static bool Holds(SourceSpan cell, int offset) => cell.Start <= offset && offset < cell.End;
}
