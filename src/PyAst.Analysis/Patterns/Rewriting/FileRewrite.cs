namespace PyAst.Analysis.Patterns;

/// <summary>Rewrites the matches of one file, and leaves out those that would break it.</summary>
/// <remarks>
/// Nothing here predicts whether new code can stand somewhere. A <see cref="RewriteAttempt"/> rewrites all the
/// matches, and <see cref="ResultCheck"/> examines the result. If that has faults, the attempt is undone, the
/// <see cref="Verdicts"/> set aside the matches that are blamed, and another attempt is made with the rest. All faults
/// are found at once, and the attempts are limited in number, so the time is linear.
/// </remarks>
internal static class FileRewrite
{
    /// <summary>A match that takes the rest of its block holds all the later ones, and each is built anew.</summary>
    private const long MostStatementsRepeated = 2_000_000;

    /// <param name="file">The file.</param>
    /// <param name="matches">Its matches, in source order.</param>
    /// <param name="takesShortcuts">False to examine all of the file in every way, which has the same outcome.</param>
    public static RewriteResult Run(AnalyzedFile file, CodeMatch[] matches, bool takesShortcuts = true)
    {
        if (matches.Length == 0)
            return new RewriteResult([], [], []);
        if (matches.Sum(match => match.Size - 1L) > MostStatementsRepeated)
        {
            throw new AstLimitException(
                "Too many matches lie within each other's runs: leave out the $$$ at the end of the pattern.");
        }

        var verdicts = new Verdicts();
        foreach (CodeMatch match in matches)
        {
            if (IsInBrokenCode(match, file.Source))
                verdicts.Refuse(match, "it lies in code that has a syntax error");
            else if (match.Doubt is { } doubt)
                verdicts.Refuse(match, doubt);
        }

        var old = new MatchedCode(matches);
        var replacer = new Replacer(file.Source, old);
        var check = new ResultCheck(file, old, matches, takesShortcuts);
        RewriteAttempt Attempt() => new(file, old, replacer, Array.ConvertAll(matches, verdicts.Plan));

        while (true)
        {
            RewriteAttempt attempt = Attempt();
            try
            {
                if (attempt.Run() is [_, ..] refused)
                {
                    verdicts.Judge([.. refused.Select(plan => Blame.On(plan, plan.Fault!))], attempt);
                }
                else if (CellCheck.FindFaults(file.Source, attempt) is [_, ..] unfit)
                {
                    verdicts.Judge(unfit, attempt);
                }
                else if (check.IsBrief && !check.IsPlainlySound(attempt))
                {
                    attempt.Undo();
                    check.Widen();
                }
                else if (verdicts.Judge(check.IsBrief ? [] : check.FindFaults(attempt), attempt))
                {
                    // The check may have had to look at the old tree.
                    if (attempt.IsUndone)
                        (attempt = Attempt()).Run();
                    return attempt.Finish();
                }
            }
            finally
            {
                attempt.Undo();
            }
        }
    }

    /// <summary>Whether recovery has skipped any of the match, or of the statement or header that holds it.</summary>
    private static bool IsInBrokenCode(CodeMatch match, ParsedSource file)
    {
        if (file.SkippedSpans.Count == 0)
            return false;
        SourceSpan span = match.Span;
        if (match.Node is Expr && match.Site.Statement is { } statement
            && match.Searched.SpanOf(statement.Range) is { } whole)
        {
            int? block = Ast.IterChildNodes(statement.Node).Where(child => child is Stmt)
                .Select(child => match.Searched.SpanOf(child.GetRange())?.Start).FirstOrDefault();
            int start = Math.Min(whole.Start, span.Start);
            span = new SourceSpan(start, Math.Max(block ?? whole.End, span.End) - start);
        }

        return file.SkippedSpans.Any(skipped => skipped.Start < span.End && span.Start < skipped.End);
    }
}
