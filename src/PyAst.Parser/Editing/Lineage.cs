using PyAst.Validation;

namespace PyAst.Editing;

/// <summary>Tells which nodes of an edited tree have text in the source, and whether that text still holds.</summary>
/// <remarks>
/// A parsed node is known by its identity. A new node inherits the text of one that has left the tree if it is of the
/// same sort and has its position or one of its children. That text is only a starting point for the rewriter, so a
/// wrong guess costs no correctness.
/// </remarks>
internal sealed class Lineage
{
    private readonly Baseline _baseline;
    private readonly bool[] _stale;
    private readonly bool[] _survives;
    private readonly Dictionary<PythonNode, int> _heirs = [];

    /// <summary>Exact copies of statements that are still in the tree themselves.</summary>
    private readonly Dictionary<PythonNode, int> _copies = [];

    public Lineage(Baseline baseline, List<Change> changes)
    {
        _baseline = baseline;
        (_stale, _survives) = (new bool[baseline.Nodes.Length], new bool[baseline.Nodes.Length]);
        foreach ((int origin, _) in changes)
        {
            for (int above = origin; above >= 0 && !_stale[above]; above = baseline.ParentOf(above))
                _stale[above] = true;
        }

        List<PythonNode> strangers = [];
        foreach ((PythonNode node, bool insideItself) in DistinctWalk.From(baseline.Nodes[0]))
        {
            if (insideItself)
                throw new AstLimitException(new TreeProblem(node, Validator.Cycle).ToString());
            int origin = baseline.OriginOf(node);
            if (origin < 0 || _stale[origin])
                Fields.RefuseNulls(node);
            if (origin < 0)
                strangers.Add(node);
            else
                _survives[origin] = true;
            NodeCount++;
        }

        if (strangers.Count > 0)
            FindHeirs(strangers);
    }

    /// <summary>How many distinct nodes the edited tree has.</summary>
    public int NodeCount { get; }

    /// <summary>The parsed node whose text this one has or inherits, or <see cref="Baseline.None"/>.</summary>
    public int OriginOf(PythonNode node)
    {
        int origin = _baseline.OriginOf(node);
        if (origin < 0 && !_heirs.TryGetValue(node, out origin) && !_copies.TryGetValue(node, out origin))
            return Baseline.None;
        return _baseline.IsStringPart(origin) ? Baseline.None : origin;
    }

    /// <summary>Whether the text of <paramref name="origin"/> says exactly what the node does.</summary>
    public bool IsIntact(PythonNode node, int origin) =>
        origin >= 0 && (_baseline.Nodes[origin] == node ? !_stale[origin] : IsCopy(node));

    public bool IsCopy(PythonNode node) => _copies.ContainsKey(node);

    /// <summary>Whether a parsed node, or its heir, is anywhere in the edited tree.</summary>
    public bool Survives(int origin) => _survives[origin];

    private static NodeKind SortOf(PythonNode node) => node.NodeKind switch
    {
        NodeKind.AsyncFunctionDef => NodeKind.FunctionDef,
        NodeKind.AsyncFor => NodeKind.For,
        NodeKind.AsyncWith => NodeKind.With,
        NodeKind.TryStar => NodeKind.Try,
        NodeKind.AnnAssign or NodeKind.AugAssign or NodeKind.Expr or NodeKind.Return => NodeKind.Assign,
        NodeKind.Tuple or NodeKind.Set => NodeKind.List,
        NodeKind.SetComp or NodeKind.GeneratorExp => NodeKind.ListComp,
        NodeKind kind => kind,
    };

    private void FindHeirs(List<PythonNode> strangers)
    {
        Dictionary<(NodeKind, SourceRange), int>? byPosition = null;
        foreach (PythonNode node in strangers)
        {
            SourceRange range = node.GetRange();
            if (!range.IsComplete)
                continue;
            if (!(byPosition ??= IndexPositions()).TryGetValue((SortOf(node), range), out int origin))
                continue;
            if (!_survives[origin])
                Inherit(node, origin);
            else if (node is Stmt && !IsElif(origin) && Ast.Compare(_baseline.Twins[origin], node))
                _copies[node] = origin;
        }

        // Children first, so that a rebuilt path is recognised from its end upwards.
        for (int index = strangers.Count - 1; index >= 0; index--)
        {
            PythonNode node = strangers[index];
            if (_heirs.ContainsKey(node) || IsCopy(node))
                continue;
            foreach (PythonNode child in node.IterChildNodes<PythonNode>())
            {
                int parent = OriginOf(child) is > 0 and int origin ? _baseline.ParentOf(origin) : 0;
                if (!_survives[parent] && SortOf(_baseline.Twins[parent]) == SortOf(node))
                {
                    Inherit(node, parent);
                    break;
                }
            }
        }
    }

    /// <summary>Comparing each link of a long <c>elif</c> chain would take quadratic time.</summary>
    private bool IsElif(int origin) =>
        _baseline.Twins[_baseline.ParentOf(origin)] is Stmt.If { Orelse: [Stmt.If next] }
        && next == _baseline.Twins[origin];

    private void Inherit(PythonNode heir, int origin) => (_heirs[heir], _survives[origin]) = (origin, true);

    private Dictionary<(NodeKind, SourceRange), int> IndexPositions()
    {
        Dictionary<(NodeKind, SourceRange), int> origins = [];
        for (int origin = 0; origin < _baseline.Twins.Length; origin++)
            origins[(SortOf(_baseline.Twins[origin]), _baseline.Twins[origin].GetRange())] = origin;
        return origins;
    }
}
