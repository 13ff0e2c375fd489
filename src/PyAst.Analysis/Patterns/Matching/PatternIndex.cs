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
    private readonly List<int> _atAnyExpression = [];

    /// <summary>For each first letter, a bit for each length that a word has. It saves hashing most words.</summary>
    private readonly uint[] _lengths = new uint[128];

    public PatternIndex(CodePattern[] patterns)
    {
        Patterns = [.. patterns.SelectMany(pattern => pattern.Alternatives)];
        Owners = [.. patterns.SelectMany((pattern, owner) => pattern.Alternatives.Select(_ => owner))];
        HasAlternatives = Patterns.Length > patterns.Length;
        Silhouettes = Array.ConvertAll(Patterns, pattern => Silhouette.RequiredBy(pattern.Snippet));
        for (int number = 0; number < Patterns.Length; number++)
            Add(Patterns[number].Snippet, number);
    }

    /// <summary>The alternatives of all the patterns. A pattern's number is its place here.</summary>
    public CodePattern[] Patterns { get; }

    /// <summary>For each of those, the place of the pattern that it is an alternative of.</summary>
    public int[] Owners { get; }

    public bool HasAlternatives { get; }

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

    /// <summary>Whether any of the patterns can match a node of this one's kind.</summary>
    public bool MayMatch(PythonNode node) =>
        For(node.NodeKind) is not null || HasWords(node.NodeKind) || (ForExpressions is not null && node is Expr);

    public bool HasWords(NodeKind kind) => _hasWords[(int)kind];

    public List<int>? For(string word) =>
        word.Length > 0 && (_lengths[word[0] % _lengths.Length] & (1u << word.Length)) != 0
            && _byWord.TryGetValue(word, out List<int>? found)
            ? found
            : null;

    /// <summary>The patterns for each word under which a project passes on one of theirs; null if none.</summary>
    public Dictionary<string, List<int>>? AliasesIn(IOtherModules? project) => project is null ? null
        : With(
            null,
            from word in _byWord.Keys
            where _byWord[word].Exists(number => Patterns[number].FollowsImports)
            from alias in project.GetSpellings(word)
            select (alias, word));

    /// <summary>The same table with a file's own aliases too; itself if they add nothing.</summary>
    public Dictionary<string, List<int>>? WithAliases(Dictionary<string, List<int>>? known, ImportedWords imports) =>
        imports.Aliases.Count == 0 ? known
        : With(known, imports.Aliases.SelectMany(pair => pair.Value.Select(word => (pair.Key, word))));

    private Dictionary<string, List<int>>? With(
        Dictionary<string, List<int>>? known, IEnumerable<(string Alias, string Word)> renamings)
    {
        List<int>? In(Dictionary<string, List<int>>? table, string word) =>
            table is not null && table.TryGetValue(word, out List<int>? found) ? found : For(word);

        Dictionary<string, List<int>>? all = known;
        foreach ((string alias, string word) in renamings)
        {
            if (alias == word || In(known, word) is not { } hidden)
                continue;
            if (all == known)
                all = known is null ? [] : new(known);
            all![alias] = [.. hidden.Union(In(all, alias) ?? []).OrderBy(number => number)];
        }

        return all;
    }

    private void Add(Snippet snippet, int number)
    {
        PythonNode root = snippet.Root;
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
            _lengths[word[0] % _lengths.Length] |= 1u << word.Length;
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
