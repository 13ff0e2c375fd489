namespace PyAst.Projects.Finding;

/// <summary>Tells which of many globs might match a path, in time that does not grow with their number.</summary>
/// <remarks>
/// A glob is filed under one run of its plain text, the one that the fewest others have. It can match only a path that
/// holds that run. The runs are a tree of characters, which is entered at each place in the path.
/// </remarks>
internal sealed class GlobIndex
{
    private readonly Dictionary<long, int> _next = [];

    // For each node of the tree, the globs whose run ends there. The root has those with no plain text.
    private readonly List<List<int>?> _ends = [[]];

    public GlobIndex(IReadOnlyList<Glob> globs)
    {
        string[][] runs = [.. globs.Select(glob => glob.PlainRuns().Select(run => run.ToUpperInvariant()).ToArray())];
        Dictionary<string, int> uses = runs.SelectMany(each => each).GroupBy(run => run)
            .ToDictionary(same => same.Key, same => same.Count());
        for (int index = 0; index < runs.Length; index++)
        {
            string rarest = runs[index].OrderBy(run => uses[run]).ThenBy(run => -run.Length).FirstOrDefault() ?? "";
            int node = 0;
            foreach (char next in rarest)
            {
                if (!_next.TryGetValue(Edge(node, next), out int child))
                {
                    child = _next[Edge(node, next)] = _ends.Count;
                    _ends.Add(null);
                }

                node = child;
            }

            (_ends[node] ??= []).Add(index);
        }
    }

    /// <summary>The numbers of the globs to try, in order. One may come twice.</summary>
    public List<int> Candidates(ReadOnlySpan<char> path)
    {
        List<int> found = [.. _ends[0]!];
        for (int start = 0; start < path.Length; start++)
        {
            for (int at = start, node = 0;
                at < path.Length && _next.TryGetValue(Edge(node, char.ToUpperInvariant(path[at])), out node);
                at++)
            {
                if (_ends[node] is { } globs)
                    found.AddRange(globs);
            }
        }

        found.Sort();
        return found;
    }

    // A long's hash is the exclusive or of its halves, so the two parts must not meet there.
    private static long Edge(int node, char next) => ((long)node * 65599) + next;
}
