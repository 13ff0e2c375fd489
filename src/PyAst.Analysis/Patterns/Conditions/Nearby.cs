using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Finds the matches of a condition's pattern around, under and before places of one file.</summary>
/// <remarks>
/// A <b>hit</b> is a match of the pattern for which no hole had to agree with anything. Hits are found once, whichever
/// match asks, so that a long chain or block takes linear time. If the asking match shares holes with the pattern, each
/// hit is only a place at which to try again.
/// </remarks>
internal sealed class Nearby(CodePattern pattern, SearchedFile file, bool sharesHoles)
{
    /// <summary>A condition may hold only once the shared holes are known, so a hit does not ask it.</summary>
    private readonly CodePattern _loose = sharesHoles ? pattern.Bare : pattern;

    private readonly Dictionary<Site, List<CodeMatch>> _hitsAt = [];
    private readonly Dictionary<Site, Site?> _underHit = [];
    private readonly Dictionary<PythonNode, Region> _regions = [];
    private readonly Dictionary<PythonNode, Dictionary<PythonNode, (List<CodeMatch> Hits, int Count)>> _blocks = [];

    public static Nearby For(CodePattern pattern, SearchedFile file, CodeMatch? given)
    {
        bool sharesHoles = given is not null && Array.Exists(pattern.MentionedHoles, h => given.Agreed(h) is not null);
        return file.Note((pattern, sharesHoles), () => new Nearby(pattern, file, sharesHoles));
    }

    public Verdict IsAround(Site site, CodeMatch given)
    {
        Verdict best = Verdict.No;
        for (Site? inner = UnderHit(site); inner is not null && !best.IsYes; inner = UnderHit(inner.Parent!))
        {
            List<CodeMatch> around = sharesHoles ? MatchesAt(pattern, inner.Parent!, given) : HitsAt(inner.Parent!);
            best = best.Or(Verdict.Any(around.Where(outer => Encloses(outer, inner.Node)), outer => outer.Verdict));
        }

        return best;
    }

    /// <param name="node">The node to look in.</param>
    /// <param name="site">Its site, or one above it.</param>
    /// <param name="given">The match whose holes must agree.</param>
    /// <param name="orAt">Whether the node itself counts.</param>
    public Verdict IsUnder(PythonNode node, Site site, CodeMatch? given, bool orAt) => Verdict.Any(
        RegionOf(site.Outermost).Under(node).Where(hit => orAt || hit.Site.Node != node || IsSequence(hit)),
        hit => Confirm(hit, given));

    /// <summary>Whether a match is among some items of a list, or under one of them.</summary>
    public Verdict IsAmong(IReadOnlyList<PythonNode> nodes, Site site, CodeMatch? given)
    {
        List<CodeMatch> found = [];
        foreach (CodePattern one in pattern.Alternatives.Where(one => one.Compiled.IsSequence && nodes is [Stmt, ..]))
            new Attempt(one, file) { Given = given }.Collect(site, new Run([.. nodes], 0, nodes.Count), found);
        return Verdict.Any(found, match => match.Verdict)
            .Or(Verdict.Any(nodes, node => IsUnder(node, site, given, orAt: true)));
    }

    public Verdict IsBefore(Site statement, CodeMatch given)
    {
        Site owner = statement.Parent!;
        if (!_blocks.TryGetValue(owner.Node, out var earlier))
            _blocks[owner.Node] = earlier = HitsBeforeEachStatement(owner);
        return earlier.TryGetValue(statement.Node, out (List<CodeMatch> Hits, int Count) before)
            ? Verdict.Any(before.Hits.Take(before.Count), hit => Confirm(hit, given))
            : Verdict.No;
    }

    private static bool IsSequence(CodeMatch match) => match.Pattern.Compiled.IsSequence;

    /// <summary>Where a match was tried: for several statements, at the node that has their block.</summary>
    private static Site TriedAt(CodeMatch match) => IsSequence(match) ? match.Site.Parent! : match.Site;

    private bool Encloses(CodeMatch outer, PythonNode child)
    {
        file.Budget.Spend(1);
        return !IsSequence(outer) || file.Note(outer, () => new HashSet<PythonNode>(outer.Nodes)).Contains(child);
    }

    private Verdict Confirm(CodeMatch hit, CodeMatch? given)
    {
        file.Budget.Spend(1);
        return !sharesHoles ? hit.Verdict : Verdict.Any(
            MatchesAt(pattern, TriedAt(hit), given)
                .Where(match => !IsSequence(match) || match.Range.Lineno <= hit.Range.EndLineno),
            match => match.Verdict);
    }

    private List<CodeMatch> MatchesAt(CodePattern wanted, Site site, CodeMatch? given)
    {
        List<CodeMatch> found = [];
        foreach (CodePattern one in wanted.Alternatives.Where(one => one.Index.MayMatch(site.Node)))
            new Attempt(one, file) { Given = given }.Collect(site, found);
        return found;
    }

    private List<CodeMatch> HitsAt(Site site) =>
        _hitsAt.TryGetValue(site, out List<CodeMatch>? hits) ? hits : _hitsAt[site] = MatchesAt(_loose, site, null);

    /// <summary>The nearest site, from one upwards, whose parent has a hit.</summary>
    private Site? UnderHit(Site start)
    {
        List<Site> passed = [];
        Site? found = null;
        for (Site site = start; site.Parent is { } above && !_underHit.TryGetValue(site, out found); site = above)
        {
            passed.Add(site);
            if (HitsAt(above).Count == 0)
                continue;
            found = site;
            break;
        }

        passed.ForEach(site => _underHit[site] = found);
        return found;
    }

    private Region RegionOf(Site top)
    {
        if (_regions.TryGetValue(top.Node, out Region? known))
            return known;

        List<CodeMatch> hits = [];
        var attempts = Array.ConvertAll(_loose.Alternatives, one => new Attempt(one, file));
        foreach ((Site site, int number, _) in Search.FindCandidates(_loose.Index, file, top).OrderBy(c => c.Order))
            attempts[number].Collect(site, hits);
        return _regions[top.Node] = new Region(hits, top);
    }

    /// <summary>For each statement of a node, the hits of its block, and how many of them end before it.</summary>
    private Dictionary<PythonNode, (List<CodeMatch>, int)> HitsBeforeEachStatement(Site owner)
    {
        ILookup<PythonNode?, CodeMatch> ending = RegionOf(owner).Under(owner.Node)
            .ToLookup(hit => IsSequence(hit) ? hit.Nodes[^1] : hit.Site.Statement?.Node);
        Dictionary<PythonNode, (List<CodeMatch>, int)> before = [];
        foreach (StatementBlock block in StatementBlock.Of(owner.Node).Where(block => block.Owner == owner.Node))
        {
            List<CodeMatch> hits = [];
            foreach (Stmt statement in block.Statements)
            {
                before[statement] = (hits, hits.Count);
                hits.AddRange(ending[statement]);
            }
        }

        return before;
    }

    /// <summary>The hits in one subtree, parents first, so that those under any of its nodes stand together.</summary>
    private sealed class Region
    {
        private readonly List<CodeMatch> _hits;
        private readonly Dictionary<PythonNode, int> _first = [], _last = [];

        public Region(List<CodeMatch> hits, Site top)
        {
            _hits = hits;
            for (int index = 0; index < hits.Count; index++)
            {
                Mark(_first, index, top);
                Mark(_last, hits.Count - 1 - index, top);
            }
        }

        public IEnumerable<CodeMatch> Under(PythonNode node) => _first.TryGetValue(node, out int first)
            ? Enumerable.Range(first, _last[node] - first + 1).Select(index => _hits[index])
            : [];

        private void Mark(Dictionary<PythonNode, int> marks, int index, Site top)
        {
            for (Site? site = TriedAt(_hits[index]); site != top.Parent && !marks.ContainsKey(site!.Node);)
                (marks[site.Node], site) = (index, site.Parent);
        }
    }
}
