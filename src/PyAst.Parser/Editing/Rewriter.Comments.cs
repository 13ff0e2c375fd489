using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

// A comment can lose its place, as when the parentheses that let it stand in an expression go. Rather than each rule
// having to notice, the text is written once, and then again with such comments on lines above their statement.
internal sealed partial class Rewriter
{
    /// <summary>The parsed nodes that were not copied whole, and the number of the logical line of each.</summary>
    private readonly List<(int Origin, int Line)> _rebuilt = [];

    private readonly Dictionary<int, List<int>> _lostComments = [];

    private void NoteRebuilt(PythonNode node, int line)
    {
        if (lineage.OriginOf(node) is >= 0 and int origin)
            _rebuilt.Add((origin, line));
    }

    private bool FindLostComments()
    {
        bool[] kept = _output.FindCopiedComments();
        foreach (int comment in _staleTypeComments)
            kept[comment] = true;
        if (Array.IndexOf(kept, false) < 0)
            return false;

        foreach ((int origin, int line) in _rebuilt)
        {
            foreach (int comment in OwnCommentsOf(origin).Where(comment => !kept[comment]))
            {
                kept[comment] = true;
                if (!_lostComments.TryGetValue(line, out List<int>? lost))
                    _lostComments[line] = lost = [];
                lost.Add(comment);
            }
        }

        return _lostComments.Count > 0;
    }

    /// <summary>The comments that stand in a parsed node and in none of its children.</summary>
    private IEnumerable<int> OwnCommentsOf(int origin)
    {
        (int start, int end) = baseline.Twins[origin] is Mod ? (0, map.Text.Length)
            : Suites.IsCompound(baseline.Twins[origin])
                ? (map.StartOf(map.LinesOf(origin).First), map.EndOfLines(origin))
            : (map.StartOf(map.TokensOf(origin).First), map.EndOf(map.TokensOf(origin).Last));
        if (!map.HasComment(start, end))
            yield break;

        foreach ((int Start, int End) child in SpansOfChildren(origin).OrderBy(span => span.Start).Append((end, end)))
        {
            for (int comment = map.CommentFrom(start), stop = map.CommentFrom(child.Start); comment < stop; comment++)
                yield return comment;
            start = Math.Max(start, child.End);
        }
    }

    /// <summary>The text whose comments are a child's affair. A deleted statement takes the one that ends it.</summary>
    private IEnumerable<(int Start, int End)> SpansOfChildren(int origin)
    {
        foreach (int child in baseline.ChildrenOf(origin))
        {
            PythonNode twin = baseline.Twins[child];
            if (twin is Arguments or Withitem or Comprehension or TypeIgnore || baseline.IsStringPart(child))
            {
                foreach ((int Start, int End) span in SpansOfChildren(child))
                    yield return span;
                continue;
            }

            bool isLine = twin is Stmt or ExceptHandler or MatchCase;
            Extent tokens = isLine ? map.LinesOf(child) : map.TokensOf(child);
            if (tokens.IsEmpty)
                continue;
            bool takesComment = isLine
                && (Suites.IsCompound(twin) || (!lineage.Survives(child) && EndsItsLine(tokens)));
            int end = takesComment ? map.LogicalEndOf(tokens.Last) : map.EndOf(tokens.Last);
            yield return (map.StartOf(tokens.First), end);
        }
    }

    private bool EndsItsLine(Extent tokens) => map.LineOf(tokens.Last).Last - tokens.Last <= 1;

    private void WriteLostComments(string indent)
    {
        if (!_lostComments.TryGetValue(Lines.Count, out List<int>? comments))
            return;
        comments.Sort();
        _output.EndLine();
        foreach (int comment in comments)
            _output.Write(indent + map.Comments[comment].Text + map.NewLine);
    }
}
