using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>The nodes in and above a file's matches, as they are before any is rewritten.</summary>
internal sealed class MatchedCode
{
    /// <summary>The innermost match that holds each node.</summary>
    private readonly Dictionary<PythonNode, CodeMatch> _holders = [];

    private readonly Dictionary<CodeMatch, CodeMatch> _around = [];
    private readonly HashSet<PythonNode> _above = [], _docstrings = [];

    /// <param name="matches">In source order, the outer first.</param>
    public MatchedCode(CodeMatch[] matches)
    {
        var pending = new Stack<PythonNode>();
        for (int index = matches.Length - 1; index >= 0; index--)
        {
            CodeMatch match = matches[index];
            for (Site? site = match.Site.Parent; site is not null && _above.Add(site.Node); site = site.Parent)
                Note(site.Node);
            foreach (PythonNode node in match.Nodes)
                pending.Push(node);
            while (pending.Count > 0)
                Hold(pending.Pop(), match, pending);
        }
    }

    /// <summary>The nodes within matches whose meaning depends on the function that they run in.</summary>
    public List<PythonNode> TiedToFrames { get; } = [];

    /// <summary>Whether any match holds a <c>:=</c>.</summary>
    public bool HasAssignmentExpression { get; private set; }

    public bool IsAbove(PythonNode node) => _above.Contains(node);

    /// <summary>Whether a node is in a match. One in new code that is not was made for it.</summary>
    public bool Holds(PythonNode node) => _holders.ContainsKey(node);

    public bool WasDocstring(PythonNode node) => _docstrings.Contains(node);

    /// <summary>The matches that hold a node, the innermost first.</summary>
    public IEnumerable<CodeMatch> HoldersOf(PythonNode node)
    {
        for (_holders.TryGetValue(node, out CodeMatch? match); match is not null; _around.TryGetValue(match, out match))
            yield return match;
    }

    private void Hold(PythonNode node, CodeMatch match, Stack<PythonNode> pending)
    {
        if (_holders.TryGetValue(node, out CodeMatch? inner))
        {
            if (inner != match && !_around.ContainsKey(inner))
                _around.Add(inner, match);
            return;
        }

        _holders.Add(node, match);
        if (node is Expr.Name or Expr.Constant)
            return;
        Note(node);
        HasAssignmentExpression |= node is Expr.NamedExpr;
        if (Frames.IsTied(node))
            TiedToFrames.Add(node);
        foreach (PythonNode child in Ast.IterChildNodes(node))
            pending.Push(child);
    }

    private void Note(PythonNode node)
    {
        if (node is not Expr && Docstrings.Of(node) is { } docstring)
            _docstrings.Add(docstring);
    }
}
