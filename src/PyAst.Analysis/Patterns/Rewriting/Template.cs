namespace PyAst.Analysis.Patterns;

/// <summary>The new code of a rule, checked against its pattern.</summary>
internal sealed class Template
{
    private readonly TemplateText _text;
    private readonly OpenPart?[] _sources;

    /// <summary>The holes that it has more often than the pattern, so that their code runs more often.</summary>
    private readonly Hole[] _repeated;

    /// <summary>The holes that stand where a lambda or a comprehension of its own binds a name.</summary>
    private readonly (Hole Hole, string Name)[] _underBindings;

    /// <exception cref="PatternException">It is not Python with holes, or has one that the pattern lacks.</exception>
    public Template(string text, CodePattern pattern)
    {
        Snippet = new Snippet(text);
        foreach (Hole hole in Snippet.Holes)
            Check(hole, pattern);
        PatternCompiler.CheckHoles(Snippet);
        _text = new TemplateText(Snippet);
        _sources = KeptParts.Pair(Snippet, pattern);
        _repeated =
        [
            .. Snippet.Holes.GroupBy(hole => hole.Name)
                .Where(uses => uses.Count() > pattern.Snippet.Holes.Count(hole => hole.Name == uses.Key))
                .Select(uses => uses.First()),
        ];
        _underBindings = [.. FindUnderBindings(pattern)];
        Holes = [.. Snippet.Holes.Select(hole => hole.Name!).Distinct()];
        HasBoundary = Snippet.Nodes.Exists(Slot.IsBoundary);
    }

    public Snippet Snippet { get; }

    public string[] Holes { get; }

    /// <summary>Whether it may put captured code under a function or a loop of its own.</summary>
    public bool HasBoundary { get; }

    /// <exception cref="UnfitException">What the match has captured cannot go in its place.</exception>
    public PythonNode[] Fill(CodeMatch match, Dictionary<string, string>? spellings, ParsedSource file)
    {
        Stmt[] body = _text.CopyInto(file);
        KeptParts? kept = null;
        if (match.Pattern.Compiled.OpenParts.Count > 0 && body.Length > 0)
        {
            kept = new KeptParts(match, KeptParts.PartsOf(Snippet, body)
                .Zip(_sources, (part, source) => (part, source)).Where(pair => pair.source is not null)
                .ToDictionary(pair => pair.part, pair => pair.source!));
            kept.RequireAllPlaced();
        }

        var filling = new Filling(Snippet, hole => match.ValueOf(hole.Name!)!) { Spellings = spellings, Kept = kept };
        return filling.Fill(body);
    }

    public string? FindWarning(CodeMatch match)
    {
        IEnumerable<PythonNode> Within(Hole hole) => Items.NodesOf(match.ValueOf(hole.Name!)!).SelectMany(Ast.Walk);

        foreach (Hole hole in _repeated)
        {
            if (Within(hole).Any(part => part is Expr.Call or Expr.Await or Expr.Yield or Expr.YieldFrom))
                return $"{hole} holds a call, which is now made more than once";
        }

        foreach ((Hole hole, string name) in _underBindings)
        {
            if (Within(hole).Any(part => (part as Expr.Name)?.Id == name))
                return $"{hole} uses the name '{name}', which the template now binds";
        }

        return null;
    }

    private IEnumerable<(Hole, string)> FindUnderBindings(CodePattern pattern) =>
        from scope in Snippet.Nodes
        where scope is Expr.Lambda || Binders.IsComprehension(scope)
        let outside = scope.IterChildNodes<Comprehension>().Take(1).SelectMany(loop => Ast.Walk(loop.Iter))
        let inside = Ast.Walk(scope).Except(outside).ToArray()
        from name in inside.Select(Binders.NameBoundBy).OfType<string>()
        where Snippet.HoleOf(name) is null && !pattern.Snippet.BoundNames.Contains(name)
        from hole in inside.Select(Snippet.HoleOf).OfType<Hole>()
        select (hole, name);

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
