using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>The new code of a rule, checked against its pattern.</summary>
internal sealed class Template
{
    private readonly TemplateText _text;
    private readonly OpenPart?[] _sources;

    /// <summary>The holes that it has more often than the pattern, so that their code runs more often.</summary>
    private readonly Hole[] _repeated;

    /// <exception cref="PatternException">It is not Python with holes, or has one that the pattern lacks.</exception>
    public Template(string text, CodePattern pattern)
    {
        Snippet written = pattern.Snippet;
        Snippet = new Snippet(text, mayBeClause: true);
        CheckSort(written);
        foreach (Hole hole in Snippet.Holes)
            Check(hole, pattern);
        PatternCompiler.CheckHoles(Snippet);
        _text = new TemplateText(Snippet);
        _sources = KeptParts.Pair(Snippet, pattern);
        _repeated =
        [
            .. Snippet.Holes.GroupBy(hole => hole.Name)
                .Where(uses => uses.Count() > written.Holes.Count(hole => hole.Name == uses.Key))
                .Select(uses => uses.First()),
        ];
        Holes = [.. Snippet.Holes.Select(hole => hole.Name!).Distinct()];
        OwnVariables =
            [.. Snippet.BoundNames.Concat(Snippet.Nodes.OfType<Alias>().Select(Occurrences.NameOf)).OfType<string>()];
        OwnVariables.ExceptWith(written.Nodes.Select(Occurrences.NameOf).OfType<string>());
        IsPlain = Snippet.Expression is not null && Snippet.Nodes.TrueForAll(PlainCode.IsPlain);
        HasScopes = Snippet.Nodes.Concat(written.Nodes).Any(node =>
            node is Expr.Lambda or Comprehension or Stmt.AnnAssign or Stmt.TypeAlias
                || StatementBlock.IsDefinition(node));
        Shuffles = written.Expression is null
            && (written.Body.Length > 1 || !Holes.SequenceEqual(pattern.Holes.Where(Holes.Contains)));
        HasLoops = Snippet.Nodes.Concat(written.Nodes).Any(node => node is Stmt.For or Stmt.AsyncFor or Stmt.While);
    }

    public Snippet Snippet { get; }

    public string[] Holes { get; }

    /// <summary>The names that it binds and the pattern does not write, such as a temporary's.</summary>
    public HashSet<string> OwnVariables { get; }

    /// <summary>Whether it is an expression of which each node is plain: see <see cref="PlainCode"/>.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether it or its pattern may open a scope, so that captured code may change its own.</summary>
    public bool HasScopes { get; }

    /// <summary>Whether the parts of statements that its holes hold may come to run in another order.</summary>
    public bool Shuffles { get; }

    /// <summary>Whether it or its pattern has a loop.</summary>
    public bool HasLoops { get; }

    /// <exception cref="UnfitException">What the match has captured cannot go in its place.</exception>
    public NewCode Fill(CodeMatch match, Dictionary<string, string>? spellings, ParsedSource file)
    {
        TemplateCopy copy = _text.Copy();
        KeptParts? kept = null;
        if (match.Pattern.Compiled.OpenParts.Count > 0 && copy.Body.Length > 0)
        {
            kept = new KeptParts(match, KeptParts.PartsOf(Snippet, copy.Body)
                .Zip(_sources, (part, source) => (part, source)).Where(pair => pair.source is not null)
                .ToDictionary(pair => pair.part, pair => pair.source!));
            kept.RequireAllPlaced();
        }

        var filling = new Filling(Snippet, hole => match.ValueOf(hole.Name!)!)
        {
            Spellings = spellings,
            Kept = kept,
            Pattern = match.Pattern.Snippet,
        };
        PythonNode[] nodes = filling.Fill(copy.Body);
        foreach (PythonNode node in copy.Spelt)
            file.Adopt(node, copy.Source!, restyle: true);
        return new NewCode(nodes, [_text], filling.Names);
    }

    public string? FindWarning(CodeMatch match, PythonNode[] nodes)
    {
        foreach (Hole hole in _repeated)
        {
            foreach (PythonNode part in Items.NodesOf(match.ValueOf(hole.Name!)!).SelectMany(Ast.Walk))
            {
                if (part is Expr.Call or Expr.Await or Expr.Yield or Expr.YieldFrom)
                    return $"{hole} holds a call, which is now made more than once";
                if (part is Expr.NamedExpr)
                    return $"{hole} holds an assignment, which is now made more than once";
            }
        }

        return Shuffles ? null : KeywordOrder.FindWarning(match, Snippet, nodes);
    }

    private void CheckSort(Snippet pattern)
    {
        if (Snippet.Body is not [] && Snippet.Clause?.NodeKind != pattern.Clause?.NodeKind)
            throw Snippet.Fault("an except clause or a case can be replaced only by one of its kind, or by nothing");
        if (Snippet.IsDecorator && !pattern.IsDecorator)
            throw Snippet.Fault("a decorator can replace only a decorator: start the pattern with @ too");
    }

    private void Check(Hole hole, CodePattern pattern)
    {
        if (hole.Name is null)
            throw Snippet.Fault($"{hole} captures nothing, so a template cannot use it", hole);
        Hole source = pattern.Snippet.Holes.FirstOrDefault(other => other.Name == hole.Name)
            ?? throw Snippet.Fault(pattern.Lacks(hole.Name), hole);
        if (source.IsRun != hole.IsRun)
            throw Snippet.Fault($"the pattern has this hole as {source}", hole);
    }
}
