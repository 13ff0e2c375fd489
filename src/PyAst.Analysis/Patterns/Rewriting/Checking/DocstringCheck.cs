using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// Finds the docstrings that a rewrite would turn into something else, and the strings that become one.
/// </summary>
internal static class DocstringCheck
{
    public static IEnumerable<ResultFault> Examine(RewriteAttempt attempt, MatchedCode old, Blame blame)
    {
        foreach (PlannedMatch plan in attempt.Done)
        {
            if (old.WasDocstring(plan.Match.Node) && plan.Result is [var first, ..]
                && !Docstrings.IsString(first as Stmt ?? new Stmt.Expr((Expr)first)))
            {
                yield return Blame.On(plan, "it is a docstring, and would no longer be one");
            }
        }

        foreach (PythonNode node in attempt.Pass.Entered)
        {
            if (node is Expr || Docstrings.Of(node) is not { } text || old.WasDocstring(text))
                continue;
            Stmt statement = Docstrings.BodyOf(node)![0];
            PlannedMatch? plan = attempt.Pass.OwnerOf(text);

            // A rule may write a docstring of its own.
            bool isWritten = plan is not null && (old.WasDocstring(plan.Match.Node)
                || (!old.Holds(statement) && !old.IsAbove(statement) && (!old.Holds(text) || !old.IsAbove(node))));
            if (!isWritten)
                yield return blame.At(plan is null ? node : text, "a string would become a docstring");
        }
    }
}
