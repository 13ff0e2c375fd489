using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>Finds the matches that may have caused a fault at a node of an attempt's result.</summary>
internal sealed class Blame(RewriteAttempt attempt, MatchedCode old, Mod.Module root)
{
    /// <summary>Of matches within each other, only the nearest are suspected at once, so the time is linear.</summary>
    private const int Nearest = 8;

    private readonly Dictionary<PythonNode, List<CodeMatch>> _under = [];

    private HashSet<CodeMatch> Done => field ??= [.. attempt.Done.Select(plan => plan.Match)];

    /// <summary>For each node above the rewritten matches, the sites of its children on the way to them.</summary>
    private ILookup<PythonNode, Site> Paths => field ??= FindPaths();

    private ILookup<PythonNode, CodeMatch> Starting => field ??= Done.ToLookup(match => match.Node);

    private ParentMap<PythonNode> Parents => field ??= new ParentMap<PythonNode>(root);

    public static ResultFault On(PlannedMatch plan, string reason) => new(reason, [plan.Match], IsSure: true);

    /// <summary>The fault of a node of the result, which must be in place.</summary>
    public ResultFault At(PythonNode node, string reason)
    {
        if (attempt.Pass.OwnerOf(node) is { } owner)
        {
            return !old.Holds(node) || owner.Outer is null
                ? On(owner, reason)
                : new ResultFault(reason, [.. OwnersOf(node)], IsSure: false);
        }

        if (node is not (Stmt or Mod) && Paths[node].ToArray() is [var only] && Starting.Contains(only.Node))
            return new ResultFault(reason, [.. Starting[only.Node]], IsSure: true);
        PythonNode? above = node;
        while (above is not null && !Paths.Contains(above))
            above = Parents.Contains(above) ? Parents.GetParent(above) : null;
        return new ResultFault(reason, above is null ? [] : Under(above), IsSure: false);
    }

    /// <summary>The rewritten match that held a node which is not in any new code, if there is one.</summary>
    public CodeMatch? DropperOf(PythonNode node) => old.HoldersOf(node).FirstOrDefault(Done.Contains);

    public ResultFault For(MeaningChange change, string reason, Func<PythonNode, bool> isMeant)
    {
        // Each variable of a template's own that gets in the way is a fault by itself.
        CodeMatch[] intruders =
        [
            .. change.Causes.Where(binding => !isMeant(binding)).Select(attempt.Pass.OwnerOf).OfType<PlannedMatch>()
                .Select(plan => plan.Match),
        ];
        if (intruders.Length > 0)
            return new ResultFault(reason, intruders, IsSure: true);

        List<CodeMatch> suspects = [.. change.Causes.SelectMany(CausesOf).Distinct()];
        if (suspects.Count == 0)
            suspects.AddRange(OwnersOf(change.Node));
        else if (attempt.Pass.OwnerOf(change.Node) is not null)
            suspects = [.. suspects.Union(OwnersOf(change.Node))];
        return new ResultFault(reason, suspects, IsSure: suspects.Count == 1);
    }

    private IEnumerable<CodeMatch> OwnersOf(PythonNode node)
    {
        PlannedMatch? plan = attempt.Pass.OwnerOf(node);
        for (int count = 0; plan is not null && count < Nearest; plan = plan.Outer, count++)
            yield return plan.Match;
    }

    private IEnumerable<CodeMatch> CausesOf(PythonNode binding)
    {
        if (attempt.Pass.OwnerOf(binding) is { } owner)
            return old.Holds(binding) ? OwnersOf(binding) : [owner.Match];
        if (old.Holds(binding))
            return old.HoldersOf(binding).Take(Nearest).Where(Done.Contains);
        return binding is Alias
            ? attempt.Imports.CausesOf(Occurrences.NameOf(binding)!).Select(plan => plan.Match)
            : [];
    }

    private ILookup<PythonNode, Site> FindPaths()
    {
        HashSet<PythonNode> seen = [];
        List<Site> sites = [];
        foreach (CodeMatch match in Done)
        {
            for (Site site = match.Site; site.Parent is not null && seen.Add(site.Node); site = site.Parent)
                sites.Add(site);
        }

        return sites.ToLookup(site => site.Parent!.Node);
    }

    private List<CodeMatch> Under(PythonNode top)
    {
        if (_under.TryGetValue(top, out List<CodeMatch>? matches))
            return matches;
        _under[top] = matches = [];
        var pending = new Queue<Site>(Paths[top]);
        while (pending.Count > 0)
        {
            PythonNode node = pending.Dequeue().Node;
            matches.AddRange(Starting[node]);
            foreach (Site child in Paths[node])
                pending.Enqueue(child);
        }

        return matches;
    }
}
