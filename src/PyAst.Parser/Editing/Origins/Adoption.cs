using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>Another source, and those of its nodes whose text the file that is being written may use.</summary>
internal sealed class Adoption(Document donor)
{
    public List<int> Roots { get; } = [];

    /// <summary>Whether its plain strings are to get the quotes of new ones.</summary>
    public bool IsRestyled { get; set; }

    /// <summary>Enters the adopted nodes, and all that was parsed below them, among the known origins.</summary>
    public Original Open(Dictionary<PythonNode, Origin?> known)
    {
        var baseline = new Baseline(donor);
        IEnumerable<int> changes = baseline.Changes.Select(change => change.Origin);
        if (IsRestyled)
            changes = changes.Concat(
                Enumerable.Range(0, donor.Nodes.Count).Where(index => IsString(baseline.TwinOf(index))));
        var source = new Original(baseline, changes, known) { IsAdopted = true, IsRestyled = IsRestyled };
        var pending = new Stack<Origin>(Roots.Select(root => source[root]));
        while (pending.Count > 0)
        {
            foreach (Origin child in pending.Pop().Children)
                pending.Push(child);
        }

        return source;
    }

    /// <summary>The comments above and beside a node that is no statement, if it has its lines to itself.</summary>
    public IEnumerable<Note> CommentsOfItem(int origin)
    {
        PythonNode node = donor.Nodes[origin];
        CodeMap map = donor.Map;
        if (node is Mod or Stmt or ExceptHandler or MatchCase
            || map.OuterTokensOf(origin) is not { IsEmpty: false } tokens)
        {
            yield break;
        }

        var margins = new Margins(map);
        int last = map.Is(tokens.Last + 1, ",") ? tokens.Last + 1 : tokens.Last, end = map.EndOf(last);
        if (!margins.FollowsBreak(tokens.First) || (last + 1 < map.Count && !margins.FollowsBreak(last + 1)))
            yield break;
        if (CommentsIn(margins.StartOfCommentsAbove(tokens.First), map.StartOf(tokens.First)) is [_, ..] above)
            yield return new Note(node, above, IsTrailing: false, Replaces: false);
        if (CommentsIn(end, map.LineEndAt(end)) is [_] beside)
            yield return new Note(node, beside, IsTrailing: true, Replaces: false);

        string[] CommentsIn(int start, int stop) =>
            [.. map.Comments.Take(map.CommentFrom(stop)).Skip(map.CommentFrom(start)).Select(comment => comment.Text)];
    }

    private static bool IsString(PythonNode node) =>
        node is Expr.Constant { Value: PyStr or PyBytes } or Expr.JoinedStr;
}
