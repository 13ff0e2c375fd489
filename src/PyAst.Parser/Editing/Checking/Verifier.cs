using PyAst.Documents;
using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Editing;

/// <summary>Checks a new text by parsing it, and comparing its tree with the edited one.</summary>
/// <param name="source">The source.</param>
/// <param name="root">Its edited tree.</param>
/// <param name="broken">Its broken code, which the text must still have.</param>
/// <param name="indented">The constants that were written with another value, and that value.</param>
internal sealed class Verifier(
    Document source, Mod.Module root, BrokenCode broken, Dictionary<PythonNode, PyValue> indented)
{
    private Document? _last;

    public Mod.Module Root => root;

    /// <summary>Why the last text that was checked is wrong.</summary>
    public string Reason { get; private set; } = "";

    public Document Read(string text) =>
        _last = (object?)_last?.Text == text ? _last : Document.Of(text, source.Options);

    /// <summary>The short way to know that a text is right: parses it with <c>pass</c> for each verbatim run.</summary>
    /// <remarks>
    /// Such statements are known to parse to their nodes, and whatever can stand around a <c>pass</c> can stand around
    /// them. Only <c>__future__</c> imports reach further.
    /// </remarks>
    public bool IsRightAround(Draft draft)
    {
        if (broken.Exists || draft.Text.AsSpan().IndexOf(FutureImports.Diamond.AsSpan()) >= 0)
            return false;
        string shortened = Revision.Of(draft.Text, draft.Cuts()).Text;
        if (shortened.AsSpan().IndexOf(FutureImports.Module.AsSpan()) >= 0)
            return false;
        try
        {
            var found = (Mod.Module)TextParser.Parse(shortened, ParseMode.Exec, source.Options);
            var matcher = new TreeMatcher(source.Options.TypeComments, indented)
            {
                Skipped = draft.Runs.ToLookup(each => each.Run.Block, each => each.Run),
            };
            return matcher.FindDifferences(root, found).Count == 0;
        }
        catch (Exception refusal) when (refusal is PythonSyntaxException or AstLimitException)
        {
            return false;
        }
    }

    /// <summary>The statements that a text gets wrong.</summary>
    /// <param name="text">The text.</param>
    /// <param name="lines">Where its logical lines start, and the statement of each.</param>
    /// <exception cref="InvalidOperationException">It has lost broken code, or has more.</exception>
    public List<PythonNode> FindFaults(string text, List<(int Position, PythonNode Statement)> lines)
    {
        Document result = Read(text);
        if (!broken.Exists && result.Errors.Count > 0)
        {
            Reason = $"its text would not parse: {result.Errors[0].Message}";
            return [.. result.Errors.Select(error => result.Lines.StartOf(error.Lineno))
                .Select(start => Sorted.CountBefore(lines, start, static (line, at) => line.Position <= at))
                .Select(count => count > 0 ? lines[count - 1].Statement : root)];
        }

        Reason = "no text parses to this statement";
        List<PythonNode> differing =
            new TreeMatcher(source.Options.TypeComments, indented).FindDifferences(root, result.UntrackedRoot);
        if (differing.Count == 0 && broken.Exists && broken.FindLost(result) is { } offset)
            throw broken.Refusal(offset);
        return differing;
    }

    /// <summary>For nodes of the edited tree, the number of each node that stands for one in a right text.</summary>
    public ILookup<PythonNode, int> Locate(Document document, IEnumerable<PythonNode> nodes)
    {
        HashSet<PythonNode> wanted = [.. nodes];
        List<(PythonNode Node, PythonNode Found)> pairs = [];
        var matcher = new TreeMatcher(source.Options.TypeComments, indented)
        {
            OnPair = (node, found) =>
            {
                if (wanted.Contains(node))
                    pairs.Add((node, found));
            },
        };
        matcher.FindDifferences(root, document.Root);
        return pairs.ToLookup(pair => pair.Node, pair => document.Nodes.OriginOf(pair.Found));
    }
}
