using PyAst.Analysis.Imports;
using PyAst.Analysis.Scopes;
using PyAst.Syntax;
using Reader = System.Func<PyAst.Analysis.Patterns.Attempt, object?>;

namespace PyAst.Analysis.Patterns;

/// <summary>Turns the tree of a pattern into steps.</summary>
internal sealed class PatternCompiler
{
    /// <summary>What a call of the user's function is taken to cost.</summary>
    private const int StepsPerCondition = 100;

    /// <summary>
    /// The runs that stand before and after several statements, so that those may be anywhere in a block.
    /// </summary>
    private static readonly Hole Margin = new(null, IsRun: true, default);

    private readonly CompiledPattern _compiled = new();
    private readonly HashSet<Hole> _placed = [];
    private readonly List<Func<Attempt, Verdict>> _lastTests = [];
    private readonly Snippet _snippet;
    private readonly bool _followsImports;
    private readonly HoleTest[] _conditions;
    private readonly StepList _steps;
    private readonly ListCompiler _lists;

    private PatternCompiler(Snippet snippet, bool followsImports, HoleTest[] conditions)
    {
        (_snippet, _followsImports, _conditions) = (snippet, followsImports, conditions);
        _steps = new StepList(_compiled);
        _lists = new ListCompiler(this, snippet, _steps, _compiled);
    }

    /// <summary>Whether the text is a template, which is compiled only to check where its holes stand.</summary>
    public bool IsTemplate { get; private init; }

    /// <exception cref="PatternException">The pattern is empty, or has a hole where none can be.</exception>
    public static CompiledPattern Compile(
        Snippet snippet, bool followsImports, HoleTest[] onHoles, MatchTest[] onMatches) =>
        new PatternCompiler(snippet, followsImports, onHoles).Compile(onMatches);

    /// <exception cref="PatternException">A template has a hole where none can be.</exception>
    public static void CheckHoles(Snippet template)
    {
        if (!IsOnlyRuns(template))
            new PatternCompiler(template, false, []) { IsTemplate = true }.Compile([]);
    }

    private static bool IsOnlyRuns(Snippet snippet) =>
        Array.TrueForAll(snippet.Body, statement => snippet.RunOf(statement) is not null);

    private static bool FitsHole(object? value) => value switch
    {
        Expr.Tuple tuple => !Array.Exists(tuple.Elts, item => item is Expr.Slice),
        Expr => value is not (Expr.Starred or Expr.Slice),
        _ => value is string and not "*",
    };

    private CompiledPattern Compile(MatchTest[] conditions)
    {
        if (IsOnlyRuns(_snippet))
            throw _snippet.Fault("a pattern needs an expression or a statement");
        if (_snippet.IsDecorator)
            _steps.Test(attempt => attempt.Site.IsDecorator);
        if (_snippet.Body is [_])
            AddValue(_snippet.Root, attempt => attempt[0]);
        else
            AddSequence();
        if (_snippet.Holes.FirstOrDefault(hole => !_placed.Contains(hole)) is { } stray)
            throw _snippet.Misplaced(stray);

        _lastTests.ForEach(test => Weigh(test, []));
        foreach ((Func<CodeMatch, Verdict> test, IReadOnlyCollection<string>? holes) in conditions)
        {
            IEnumerable<int> uses = holes?.Where(_compiled.Holes.ContainsKey).Select(hole => _compiled.Holes[hole])
                ?? [.. _compiled.Holes.Values, _compiled.Start.Register, _compiled.End.Register];
            int earlier = _compiled.Doubts.Count;
            Weigh(attempt => test(Charged(attempt).ToMatch(earlier)), uses);
        }

        _compiled.Steps = _steps.Finish();
        return _compiled;
    }

    private static Attempt Charged(Attempt attempt)
    {
        attempt.File.Budget.Spend(StepsPerCondition);
        return attempt;
    }

    /// <summary>Adds a step that may pass with a doubt.</summary>
    private void Weigh(Func<Attempt, Verdict> test, IEnumerable<int> uses)
    {
        int register = _steps.NewRegister();
        _compiled.Doubts.Add(register);
        _steps.Test(attempt => attempt.Accepts(test(attempt), register), uses);
    }

    private void AddSequence()
    {
        Stmt[] body = _snippet.Body;
        object[] before = _snippet.RunOf(body[0]) is null ? [Margin] : [];
        object[] after = _snippet.RunOf(body[^1]) is null ? [Margin] : [];
        object[] items = [.. before, .. body, .. after];
        List<ListPlace> places = _lists.Add(items, attempt => attempt[0]);
        _compiled.IsSequence = true;
        _compiled.FewestStatements = body.Count(statement => _snippet.RunOf(statement) is null);
        (_compiled.Start, _compiled.End) = (places[before.Length], places[before.Length + body.Length]);
        _compiled.OuterRuns.AddRange(Enumerable.Range(0, items.Length)
            .Where(index => _snippet.RunOf(items[index]) is { Name: not null }).Select(i => places[i + 1].Register));
    }

    public void AddValue(object? pattern, Reader read)
    {
        if (_snippet.HoleOf(pattern) is { IsRun: false } hole)
            Capture(hole, _steps.Load(read, FitsHole));
        else if (_followsImports && _snippet.FreeName(pattern) is { } name)
            AddName(name, read);
        else if (pattern is PythonNode node)
            AddNode(node, read);
        else if (pattern is DictEntry entry)
            AddEntry(entry, _steps.Load(read, value => value is DictEntry));
        else
            _steps.Test(attempt => SameCode.LeavesAreEqual(pattern, read(attempt)));
    }

    public void Capture(Hole hole, int register)
    {
        _placed.Add(hole);
        if (hole.Name is not { } name)
            return;
        if (_compiled.Holes.TryGetValue(name, out int first))
        {
            if (_snippet.Holes.Any(other => other.Name == name && other.IsRun != hole.IsRun))
                throw _snippet.Fault($"{name} is the name of both a single hole and a run", hole);
            _steps.Test(attempt => attempt.File.SameCode.Holds(attempt[first], attempt[register]), first, register);
            return;
        }

        _compiled.Holes.Add(name, register);
        if (_compiled.OpenParts.Find(part => _snippet.HoleOf(Occurrences.NameOf(part.Node)) == hole) is { } named)
            _compiled.Named.Add(name, named.Register);
        _steps.Test(attempt => attempt.Allows(name, register));
        foreach (HoleTest test in _conditions.Where(test => test.Hole == name))
            Weigh(attempt => test.Condition.Test(Charged(attempt).Capture(name), attempt.Given), [register]);
    }

    private void AddName(DottedName name, Reader read)
    {
        int register = _steps.NewRegister();
        _compiled.Names.Add((name, register));
        _steps.Test(attempt =>
            (attempt[register] = read(attempt)) is Expr node && NameMatcher.MayMean(attempt.File, node, name));

        // Scopes are worked out only for code that matches in all else. After a run, waiting would cost linear time.
        Verdict Means(Attempt attempt) => NameMatcher.Means(attempt.File, (Expr)attempt[register]!, name);
        if (_steps.HasRuns)
            Weigh(Means, []);
        else
            _lastTests.Add(Means);
    }

    private void AddEntry(DictEntry entry, int register)
    {
        AddValue(entry.Key, attempt => ((DictEntry)attempt[register]!).Key);
        AddValue(entry.Value, attempt => ((DictEntry)attempt[register]!).Value);
    }

    public void AddNode(PythonNode node, Reader read)
    {
        if (_snippet.IsSetOrDict(node))
        {
            int display = _steps.Load(read, value => value is Expr.Set or Expr.Dict);
            _lists.Add(
                ((Expr.Set)node).Elts,
                attempt => attempt[display] is Expr.Set set ? set.Elts : Items.Of((Expr.Dict)attempt[display]!));
            return;
        }

        NodeKind kind = node.NodeKind;
        int register = _steps.Load(read, value => (value as PythonNode)?.NodeKind == kind);
        if (StatementBlock.IsDefinition(node))
            _compiled.OpenParts.Add(new OpenPart(node, register));
        if (IsTemplate && node is Expr.BinOp chain && _snippet.RunOf(chain.Right) is not null)
        {
            _lists.Add([chain.Left, chain.Right], read);
        }
        else if (node is Expr.Dict dict)
        {
            _lists.Add(Items.Of(dict), attempt => Items.Of((Expr.Dict)attempt[register]!));
        }
        else if (node is Arguments parameters)
        {
            // Listing the parameters is slow, and most functions have no default.
            if (Items.Of(parameters).Any(one => one.Default is not null && _snippet.RunOf(one) is null))
                _steps.Test(attempt => attempt[register] is not Arguments { Defaults: [], KwDefaults: [] });
            _lists.AddParameters(parameters, register);
        }
        else
        {
            // An operator is the quickest thing to compare, and the likeliest to differ.
            IEnumerable<FieldDescriptor> fields = node.Descriptor.Fields.Where(SameCode.Counts);
            foreach (FieldDescriptor field in fields.OrderBy(field => field.Kind != FieldKind.Enum))
                AddField(node, field, register);
        }
    }

    private void AddField(PythonNode node, FieldDescriptor field, int register)
    {
        object? value = field.GetValue(node);
        Reader read = attempt => field.GetValue((PythonNode)attempt[register]!);
        if (Items.IsLeftOpen(node, field))
            return;
        if (Items.HoldsArguments(node, field))
        {
            if (value is Keyword[])
                _lists.AddArguments(node, register);
        }
        else if (field.Name == "slice" && _snippet.IsOpenIndex((Expr)value!))
        {
            _lists.Add(Items.OfIndex((Expr)value!), attempt => Items.OfIndex((Expr)read(attempt)!));
        }
        else if (value is object[] items)
        {
            if (Items.IsPaired(node, field) && items.Select(_snippet.RunOf).OfType<Hole>().FirstOrDefault() is { } run)
                throw _snippet.Misplaced(run);
            _lists.Add(items, read);
        }
        else
        {
            AddValue(value, read);
        }
    }
}
