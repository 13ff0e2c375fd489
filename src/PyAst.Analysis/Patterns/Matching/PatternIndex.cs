namespace PyAst.Analysis.Patterns;

/// <summary>
/// Tells which of many patterns can match at a node, by its kind and by the name that it starts with.
/// </summary>
internal sealed class PatternIndex
{
    private const int KindCount = 256;

    private static readonly NodeKind[] BlockOwners =
    [
        NodeKind.Module, NodeKind.Interactive, NodeKind.FunctionDef, NodeKind.AsyncFunctionDef, NodeKind.ClassDef,
        NodeKind.For, NodeKind.AsyncFor, NodeKind.While, NodeKind.If, NodeKind.With, NodeKind.AsyncWith, NodeKind.Try,
        NodeKind.TryStar, NodeKind.ExceptHandler, NodeKind.MatchCase,
    ];

    private readonly List<int>?[] _byKind = new List<int>?[KindCount];
    private readonly Dictionary<string, List<int>> _byWord = [];
    private readonly bool[] _hasWords = new bool[KindCount];
    private readonly WordFilter _words = new();
    private readonly List<int> _atAnyExpression = [];

    public PatternIndex(CodePattern[] patterns)
    {
        Patterns = patterns;
        Silhouettes = Array.ConvertAll(patterns, pattern => Silhouette.RequiredBy(pattern.Snippet));
        for (int number = 0; number < patterns.Length; number++)
            Add(patterns[number].Snippet, number);
    }

    public CodePattern[] Patterns { get; }

    /// <summary>For each pattern, what a candidate must have.</summary>
    public Silhouette[] Silhouettes { get; }

    /// <summary>The name in <c>a.name</c>, <c>name(...)</c> or <c>a.name[...]</c>; null for any other node.</summary>
    public static string? WordOf(PythonNode node) =>
        (node switch { Expr.Call call => call.Func, Expr.Subscript item => item.Value, _ => node }) switch
        {
            Expr.Name name => name.Id,
            Expr.Attribute attribute => attribute.Attr,
            _ => null,
        };

    /// <summary>The numbers of the patterns that are tried at every node of this kind.</summary>
    public List<int>? For(NodeKind kind) => _byKind[(int)kind];

    public List<int>? ForExpressions => _atAnyExpression.Count > 0 ? _atAnyExpression : null;

    public bool HasWords(NodeKind kind) => _hasWords[(int)kind];

    public List<int>? For(string word) =>
        _words.MayHold(word) && _byWord.TryGetValue(word, out var found) ? found : null;

    private void Add(Snippet snippet, int number)
    {
        PythonNode root = snippet.Expression ?? (PythonNode)snippet.Body[0];
        if (snippet.Body.Length > 1)
        {
            Add(number, BlockOwners);
        }
        else if (snippet.HoleOf(root) is not null)
        {
            _atAnyExpression.Add(number);
        }
        else if (WordOf(root) is { } word && snippet.HoleOf(word) is null)
        {
            _words.Add(word);
            if (!_byWord.TryGetValue(word, out List<int>? numbers))
                _byWord.Add(word, numbers = []);
            numbers.Add(number);
            _hasWords[(int)root.NodeKind] = true;
            if (root is Expr.Name or Expr.Attribute)
                _hasWords[(int)NodeKind.Name] = _hasWords[(int)NodeKind.Attribute] = true;
        }
        else
        {
            Add(number, snippet.IsSetOrDict(root) ? [NodeKind.Set, NodeKind.Dict] : [root.NodeKind]);
        }
    }

    private void Add(int number, NodeKind[] kinds)
    {
        foreach (NodeKind kind in kinds)
            (_byKind[(int)kind] ??= []).Add(number);
    }
}
