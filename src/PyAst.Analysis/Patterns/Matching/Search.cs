namespace PyAst.Analysis.Patterns;

/// <summary>Finds the matches of any number of patterns in one tree.</summary>
internal static class Search
{
    /// <param name="index">The patterns.</param>
    /// <param name="file">The tree.</param>
    /// <param name="rules">The rule of each pattern, if they have rules.</param>
    public static List<CodeMatch> Run(PatternIndex index, SearchedFile file, CodeRule[]? rules)
    {
        CandidateWalk walk = Walk(index, file, null);

        // An import may come after its uses, so the rare file that renames what is searched for is walked again.
        if (FindAliases(index, file.Names) is { } aliases)
            walk = Walk(index, file, aliases);
        file.Budget.Grant(walk.NodeCount);

        var attempts = new Attempt?[index.Patterns.Length];
        List<CodeMatch> matches = [];
        foreach ((Site site, int number, _) in walk.Candidates.OrderBy(candidate => candidate.Order))
        {
            attempts[number] ??= new Attempt(index.Patterns[number], file) { Rule = rules?[number], Rank = number };
            attempts[number]!.Collect(site, matches);
        }

        return Sorted(matches);
    }

    private static CandidateWalk Walk(PatternIndex index, SearchedFile file, Dictionary<string, List<int>>? aliases)
    {
        var walk = new CandidateWalk(index, file.Names, aliases);
        walk.Visit(file.Root);
        return walk;
    }

    private static Dictionary<string, List<int>>? FindAliases(PatternIndex index, FileNames names)
    {
        Dictionary<string, List<int>>? aliases = null;
        foreach (KeyValuePair<string, HashSet<string>> alias in names.Aliases)
        {
            if (!alias.Value.Any(word => word != alias.Key && index.For(word) is not null))
                continue;
            aliases ??= [];
            aliases[alias.Key] =
                [.. alias.Value.Append(alias.Key).SelectMany(word => index.For(word) ?? []).Distinct()];
        }

        return aliases;
    }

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
