using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// Rewrites the matches of one file: asks all about names first, then changes the tree, then its imports.
/// </summary>
internal static class FileRewrite
{
    /// <summary>A match that takes the rest of its block holds all the later ones, and each is built anew.</summary>
    private const long MostStatementsRepeated = 2_000_000;

    public static RewriteResult Run(AnalyzedFile analyzed, CodeMatch[] matches)
    {
        ParsedSource file = analyzed.Source;
        if (matches.Length == 0)
            return new RewriteResult([], [], []);
        if (matches.Sum(match => match.Size - 1L) > MostStatementsRepeated)
        {
            throw new AstLimitException(
                "Too many matches lie within each other's runs: leave out the $$$ at the end of the pattern.");
        }

        SearchedFile names = matches[0].Searched;
        ImportPlan? imports = null;
        PlannedMatch[] plans = Array.ConvertAll(matches, match => new PlannedMatch(match));
        foreach (PlannedMatch plan in plans)
        {
            plan.Fault = IsInBrokenCode(plan.Match, file)
                ? "it lies in code that has a syntax error"
                : plan.Match.Doubt
                    ?? plan.Match.Rule!.Names!.Resolve(plan, () => imports ??= new ImportPlan(file.Root, names.Model));
        }

        HashSet<Variable> endangered = FindEndangeredImports(plans, names);
        new RewritePass(file, plans).Run();

        PlannedMatch[] done = Array.FindAll(plans, plan => plan.Result is not null);
        foreach (ImportName import in done.SelectMany(plan => plan.Imports).Distinct())
            ImportPlacement.Add(file, import);
        if (done.Length > 0 && endangered.Count > 0)
            UnusedImports.Remove(file, names.Model, endangered);

        return new RewriteResult(
            Array.ConvertAll(done, plan => plan.Match),
            Notes(plans.Where(plan => plan is { IsReached: true, Result: null }), plan => plan.Fault),
            Notes(done, plan => plan.Warning));
    }

    private static RewriteNote[] Notes(IEnumerable<PlannedMatch> plans, Func<PlannedMatch, string?> message) =>
        [.. plans.Where(plan => message(plan) is not null).Select(plan => new RewriteNote(plan.Match, message(plan)!))];

    /// <summary>The imports that are used by code which a match may drop.</summary>
    private static HashSet<Variable> FindEndangeredImports(PlannedMatch[] plans, SearchedFile names)
    {
        HashSet<Variable> endangered = [];
        HashSet<PythonNode> seen = [];
        var pending = new Stack<PythonNode>();
        foreach (CodeMatch match in plans.Select(plan => plan.Match).Where(match => match.Pattern.FollowsImports))
        {
            HashSet<PythonNode> kept = Replacer.Captured(match, match.Template?.Holes ?? []);
            foreach (PythonNode node in match.Nodes)
                pending.Push(node);
            while (pending.Count > 0)
            {
                PythonNode node = pending.Pop();
                if (kept.Contains(node) || !seen.Add(node))
                    continue;
                if (node is Expr.Name name && names.Imports.Binds(name.Id)
                    && names.Model.GetVariable(name) is { } variable)
                    endangered.Add(variable);
                foreach (PythonNode child in Ast.IterChildNodes(node))
                    pending.Push(child);
            }
        }

        return endangered;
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
