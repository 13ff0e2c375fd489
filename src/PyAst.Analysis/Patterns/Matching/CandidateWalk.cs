namespace PyAst.Analysis.Patterns;

/// <summary>The one walk of a search. It lists where patterns may match, and notes the names that it passes.</summary>
/// <param name="index">The patterns.</param>
/// <param name="names">Takes the notes.</param>
/// <param name="aliases">
/// For each alias that hides a word of the patterns, those patterns; null if there is none.
/// </param>
internal sealed class CandidateWalk(PatternIndex index, FileNames names, Dictionary<string, List<int>>? aliases)
    : NodeVisitor
{
    /// <summary>The way down to the current node. A site is made only for a candidate and what is above it.</summary>
    private (PythonNode Node, Site? Site)[] _path = new (PythonNode, Site?)[32];

    private int _depth;

    public List<(Site Site, List<int> Patterns)> Candidates { get; } = [];

    public int NodeCount { get; private set; }

    protected override void GenericVisit(PythonNode node)
    {
        if (_depth == _path.Length)
            Array.Resize(ref _path, _depth * 2);
        _path[_depth++] = (node, null);
        NodeCount++;
        names.Note(node);

        NodeKind kind = node.NodeKind;
        Offer(index.For(kind));
        if (index.HasWords(kind) && PatternIndex.WordOf(node) is { } word)
            Offer(aliases is not null && aliases.TryGetValue(word, out List<int>? hidden) ? hidden : index.For(word));
        if (index.ForExpressions is { } everywhere && node is Expr)
            Offer(everywhere);

        base.GenericVisit(node);
        _depth--;
    }

    private void Offer(List<int>? patterns)
    {
        if (patterns is not null)
            Candidates.Add((CurrentSite(), patterns));
    }

    private Site CurrentSite()
    {
        int level = _depth;
        while (level > 0 && _path[level - 1].Site is null)
            level--;
        for (; level < _depth; level++)
            _path[level].Site = new Site(_path[level].Node, level > 0 ? _path[level - 1].Site : null);
        return _path[_depth - 1].Site!;
    }
}
