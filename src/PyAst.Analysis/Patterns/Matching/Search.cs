namespace PyAst.Analysis.Patterns;

/// <summary>Finds the matches of any number of patterns in one tree.</summary>
internal static class Search
{
    /// <param name="index">The patterns.</param>
    /// <param name="file">The tree.</param>
    /// <param name="rules">The rule of each pattern, if they have rules.</param>
    public static List<CodeMatch> Run(PatternIndex index, SearchedFile file, CodeRule[]? rules)
    {
        var root = new Site(file.Root, null);
        Dictionary<string, List<int>>? aliases = index.AliasesIn(file.OtherModules);
        var walk = new CandidateWalk(index, root, aliases, file.Imports = new ImportedWords());
        walk.Visit(file.Root);
        file.Budget.Grant(walk.NodeCount);

        // An import may come after its uses, so the rare file that renames what is searched for is walked again.
        List<Candidate> candidates =
            index.WithAliases(aliases, file.Imports) == aliases ? walk.Candidates : FindCandidates(index, file, root);

        var attempts = new Attempt?[index.Patterns.Length];
        List<CodeMatch> matches = [];
        foreach ((Site site, int number, _) in candidates.OrderBy(candidate => candidate.Order))
        {
            int owner = index.Owners[number];
            attempts[number] ??= new Attempt(index.Patterns[number], file) { Rule = rules?[owner], Rank = owner };
            attempts[number]!.Collect(site, matches);
        }

        return Sorted(index.HasAlternatives ? Once(matches) : matches);
    }

    /// <summary>The places at and under a site where patterns may match, children first.</summary>
    public static List<Candidate> FindCandidates(PatternIndex index, SearchedFile file, Site top)
    {
        Dictionary<string, List<int>>? aliases = file.Note(
            index, () => Tuple.Create(index.WithAliases(index.AliasesIn(file.OtherModules), file.Imports))).Item1;
        var walk = new CandidateWalk(index, top, aliases, imports: null);
        walk.Visit(top.Node);
        return walk.Candidates;
    }

    /// <summary>The match of a pattern at one node, a certain one before any other.</summary>
    /// <param name="pattern">The pattern, with any alternatives.</param>
    /// <param name="file">The tree that has the node.</param>
    /// <param name="site">The node. Several statements match in the blocks that it has.</param>
    /// <param name="given">The match whose holes must agree, if any.</param>
    public static CodeMatch? MatchAt(CodePattern pattern, SearchedFile file, Site site, CodeMatch? given)
    {
        List<CodeMatch> found = [];
        foreach (CodePattern one in pattern.Alternatives)
        {
            if (one.Index.MayMatch(site.Node))
                new Attempt(one, file) { Given = given }.Collect(site, found);
        }

        return found.Find(match => match.IsCertain) ?? found.FirstOrDefault();
    }

    /// <summary>Code that fits two alternatives of one pattern is one match.</summary>
    private static List<CodeMatch> Once(List<CodeMatch> matches) =>
    [
        .. matches.GroupBy(match => (match.Node, match.Size, match.Rank, match.EachValue))
            .Select(same => same.FirstOrDefault(match => match.IsCertain) ?? same.First()),
    ];

    /// <summary>Source order: by start, then the outer first, then by rule.</summary>
    private static List<CodeMatch> Sorted(List<CodeMatch> matches) => matches.Count < 2 ? matches :
    [
        .. matches
            .OrderBy(match => Place(match.Range.Lineno, match.Range.ColOffset))
            .ThenByDescending(match => Place(match.Range.EndLineno, match.Range.EndColOffset))
            .ThenBy(match => match.Range.IsComplete ? Place(match.Site.Depth, match.Rank) : 0),
    ];

    private static long Place(int major, int minor) => ((long)major << 32) + minor;
}
