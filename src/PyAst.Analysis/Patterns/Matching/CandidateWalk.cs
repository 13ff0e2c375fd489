using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>A place at which a pattern may match.</summary>
/// <param name="Site">The place.</param>
/// <param name="Pattern">The pattern's number.</param>
/// <param name="Order">How many nodes come before it, parents first.</param>
internal readonly record struct Candidate(Site Site, int Pattern, int Order);

/// <summary>
/// The one walk of a search. It lists where patterns may match, and notes the imports that it passes.
/// </summary>
/// <param name="index">The patterns.</param>
/// <param name="top">The site of the node at which it starts.</param>
/// <param name="aliases">
/// For each alias that hides a word of the patterns, those patterns; null if there is none.
/// </param>
/// <param name="imports">Takes the notes, if they are wanted.</param>
internal sealed class CandidateWalk(
    PatternIndex index, Site top, Dictionary<string, List<int>>? aliases, ImportedWords? imports) : NodeVisitor
{
    /// <summary>The way down to the current node. A site is made only for a candidate and what is above it.</summary>
    private (PythonNode Node, Site? Site)[] _path = new (PythonNode, Site?)[32];

    private int _depth;
    private WalkDepth _stack;

    /// <summary>Of the node whose children are being visited, so far.</summary>
    private Silhouette _silhouette;

    /// <summary>Children first, since a node's silhouette is known only after them.</summary>
    public List<Candidate> Candidates { get; } = [];

    public int NodeCount { get; private set; }

    public override void Visit(PythonNode node)
    {
        NodeKind kind = node.NodeKind;
        (int order, Silhouette parent, Silhouette own) = (NodeCount++, _silhouette, default);
        if (kind == NodeKind.Alias)
            imports?.Add((Alias)node);
        if (kind is not (NodeKind.Name or NodeKind.Constant))
        {
            _silhouette = Silhouette.Start(node, kind);
            Descend(node);
            own = _silhouette;
        }
        else
        {
            _path[_depth].Site = null;
        }

        _silhouette = parent.With(kind, own);
        if (index.For(kind) is { } ofKind)
            Offer(ofKind, node, own, order);
        if (index.HasWords(kind) && PatternIndex.WordOf(node) is { } word && PatternsFor(word) is { } ofWord)
            Offer(ofWord, node, own, order);
        if (index.ForExpressions is { } everywhere && node is Expr)
            Offer(everywhere, node, own, order);
    }

    private void Descend(PythonNode node)
    {
        if (_depth + 1 == _path.Length)
            Array.Resize(ref _path, _path.Length * 2);
        _path[_depth].Node = node;
        _path[_depth++].Site = null;
        if (_stack.Enter())
            GenericVisit(node);
        else
            WalkDepth.ContinueOnNewStack(this, node, static (walk, deep) => walk.GenericVisit(deep));
        _stack.Leave();
        _depth--;
    }

    private List<int>? PatternsFor(string word) =>
        aliases is not null && aliases.TryGetValue(word, out List<int>? hidden) ? hidden : index.For(word);

    private void Offer(List<int> patterns, PythonNode node, Silhouette silhouette, int order)
    {
        foreach (int number in patterns)
        {
            if (silhouette.Covers(index.Silhouettes[number]))
                Candidates.Add(new Candidate(SiteOf(node), number, order));
        }
    }

    /// <summary>The site of the node that has just been visited.</summary>
    private Site SiteOf(PythonNode node)
    {
        _path[_depth].Node = node;
        int level = _depth + 1;
        while (level > 0 && _path[level - 1].Site is null)
            level--;
        for (; level <= _depth; level++)
            _path[level].Site = level > 0 ? new Site(_path[level].Node, _path[level - 1].Site) : top;
        return _path[_depth].Site!;
    }
}
