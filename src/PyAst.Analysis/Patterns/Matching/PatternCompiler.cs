using PyAst.Analysis.Imports;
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
    private readonly List<Func<Attempt, bool>> _lastTests = [];
    private readonly Snippet _snippet;
    private readonly bool _followsImports;
    private readonly HoleCondition[] _conditions;
    private readonly StepList _steps;
    private bool _isTemplate;

    private PatternCompiler(Snippet snippet, bool followsImports, HoleCondition[] conditions)
    {
        (_snippet, _followsImports, _conditions) = (snippet, followsImports, conditions);
        _steps = new StepList(_compiled);
    }

    /// <exception cref="PatternException">The pattern is empty, or has a hole where none can be.</exception>
    public static CompiledPattern Compile(
        Snippet snippet, bool followsImports, HoleCondition[] onHoles, MatchCondition[] onMatches) =>
        new PatternCompiler(snippet, followsImports, onHoles).Compile(onMatches);

    /// <exception cref="PatternException">A template has a hole where none can be.</exception>
    public static void CheckHoles(Snippet template)
    {
        if (!IsOnlyRuns(template))
            new PatternCompiler(template, false, []) { _isTemplate = true }.Compile([]);
    }

    private static bool IsOnlyRuns(Snippet snippet) =>
        Array.TrueForAll(snippet.Body, statement => snippet.RunOf(statement) is not null);

    private static bool FitsHole(object? value) => value switch
    {
        Expr.Tuple tuple => !Array.Exists(tuple.Elts, item => item is Expr.Slice),
        Expr => value is not (Expr.Starred or Expr.Slice),
        _ => value is string and not "*",
    };

    private CompiledPattern Compile(MatchCondition[] conditions)
    {
        if (IsOnlyRuns(_snippet))
            throw _snippet.Fault("a pattern needs an expression or a statement");
        if (_snippet.Body is [var only])
            AddValue(_snippet.Expression ?? (PythonNode)only, attempt => attempt[0]);
        else
            AddSequence();
        if (_snippet.Holes.FirstOrDefault(hole => !_placed.Contains(hole)) is { } stray)
            throw _snippet.Misplaced(stray);

        _lastTests.ForEach(test => _steps.Test(test));
        foreach ((Func<CodeMatch, bool> test, IReadOnlyList<string>? holes) in conditions)
        {
            IEnumerable<int> uses = holes?.Where(_compiled.Holes.ContainsKey).Select(hole => _compiled.Holes[hole])
                ?? [.. _compiled.Holes.Values, _compiled.Start.Register, _compiled.End.Register];
            _steps.Test(attempt => Charge(attempt) && test(attempt.ToMatch()), uses);
        }

        _compiled.Steps = _steps.Finish();
        return _compiled;
    }

    private static bool Charge(Attempt attempt)
    {
        attempt.File.Budget.Spend(StepsPerCondition);
        return true;
    }

    private void AddSequence()
    {
        Stmt[] body = _snippet.Body;
        object[] before = _snippet.RunOf(body[0]) is null ? [Margin] : [];
        object[] after = _snippet.RunOf(body[^1]) is null ? [Margin] : [];
        object[] items = [.. before, .. body, .. after];
        List<Cursor> places = AddList(items, attempt => attempt[0]);
        _compiled.IsSequence = true;
        _compiled.FewestStatements = body.Count(statement => _snippet.RunOf(statement) is null);
        (_compiled.Start, _compiled.End) = (places[before.Length], places[before.Length + body.Length]);
        _compiled.OuterRuns.AddRange(Enumerable.Range(0, items.Length)
            .Where(index => _snippet.RunOf(items[index]) is { Name: not null }).Select(i => places[i + 1].Register));
    }

    private void AddValue(object? pattern, Reader read)
    {
        if (_snippet.HoleOf(pattern) is { IsRun: false } hole)
            Capture(hole, _steps.Load(read, FitsHole));
        else if (_followsImports && _snippet.FreeName(pattern) is { } name)
            AddName(name, read);
        else if (pattern is PythonNode node)
            AddNode(node, read);
        else if (pattern is DictEntry entry)
            AddEntry(entry, _steps.Load(read, value => value is DictEntry));
        else if (pattern is Array leaves)
            _steps.Test(attempt => attempt.File.SameCode.Holds(leaves, read(attempt)));
        else
            _steps.Test(attempt => SameCode.LeavesAreEqual(pattern, read(attempt)));
    }

    private void Capture(Hole hole, int register)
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
        _steps.Test(attempt =>
            attempt.Given?.ValueOf(name) is not { } given || attempt.File.SameCode.Holds(given, attempt[register]));
        foreach (HoleCondition condition in _conditions.Where(condition => condition.Hole == name))
        {
            _steps.Test(
                attempt => Charge(attempt) && condition.Test(new CodeCapture(attempt[register]!, attempt.File)),
                register);
        }
    }

    private void AddName(DottedName name, Reader read)
    {
        int register = _steps.NewRegister();
        _compiled.Names.Add((name, register));
        _steps.Test(attempt =>
            (attempt[register] = read(attempt)) is Expr node && attempt.File.Names.MayMean(node, name));

        // Scopes are worked out only for code that matches in all else. After a run, waiting would cost linear time.
        bool Means(Attempt attempt) => attempt.File.Names.Means((Expr)attempt[register]!, name);
        if (_steps.HasRuns)
            _steps.Test(Means);
        else
            _lastTests.Add(Means);
    }

    private void AddEntry(DictEntry entry, int register)
    {
        AddValue(entry.Key, attempt => ((DictEntry)attempt[register]!).Key);
        AddValue(entry.Value, attempt => ((DictEntry)attempt[register]!).Value);
    }

    private void AddNode(PythonNode node, Reader read)
    {
        if (_snippet.IsSetOrDict(node))
        {
            int display = _steps.Load(read, value => value is Expr.Set or Expr.Dict);
            AddList(
                ((Expr.Set)node).Elts,
                attempt => attempt[display] is Expr.Set set ? set.Elts : Items.Of((Expr.Dict)attempt[display]!));
            return;
        }

        NodeKind kind = node.NodeKind;
        int register = _steps.Load(read, value => (value as PythonNode)?.NodeKind == kind);
        if (Binders.IsDefinition(node))
            _compiled.OpenParts.Add(new OpenPart(node, register));
        if (_isTemplate && node is Expr.BinOp chain && _snippet.RunOf(chain.Right) is not null)
        {
            AddList([chain.Left, chain.Right], read);
        }
        else if (node is Expr.Dict dict)
        {
            AddList(Items.Of(dict), attempt => Items.Of((Expr.Dict)attempt[register]!));
        }
        else if (node is Arguments parameters)
        {
            AddList(Items.Of(parameters), attempt => Items.Of((Arguments)attempt[register]!));
        }
        else
        {
            foreach (FieldDescriptor field in node.Descriptor.Fields.Where(SameCode.Counts))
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
                AddArguments(node, register);
        }
        else if (field.Name == "slice" && Items.OfIndex((Expr)value!) is var index && _snippet.HasRun(index))
        {
            AddList(index, attempt => Items.OfIndex((Expr)read(attempt)!));
        }
        else if (value is object[] items)
        {
            if (Items.IsPaired(node, field) && items.Select(_snippet.RunOf).OfType<Hole>().FirstOrDefault() is { } run)
                throw _snippet.Misplaced(run);
            AddList(items, read);
        }
        else
        {
            AddValue(value, read);
        }
    }

    private void AddArguments(PythonNode node, int call)
    {
        (Expr[] positional, Keyword[] keywords) = Items.ArgumentsOf(node)!.Value;
        Keyword[] named = Array.FindAll(keywords, keyword => _snippet.RunOf(keyword) is null);
        Keyword[] runs = [.. keywords.Except(named)];
        if (runs.Length > 1 && !_isTemplate)
            throw _snippet.Fault("keywords match in any order, so one run takes the others", _snippet.RunOf(runs[1]));

        bool takesOthers = runs.Length > 0 || _snippet.HasRun(positional);
        Keyword[] KeywordsIn(Attempt attempt) => Items.ArgumentsOf(attempt[call])!.Value.Keywords;
        if (!takesOthers)
            _steps.Test(attempt => KeywordsIn(attempt).Length == named.Length);

        List<int> picked = [];
        foreach (Keyword keyword in named)
        {
            int register = _steps.NewRegister();
            _steps.Add(new KeywordStep(call, register, [.. picked]));
            picked.Add(register);
            AddNode(keyword, attempt => attempt[register]);
        }

        Keyword[] OthersIn(Attempt attempt) => picked.Count == 0
            ? KeywordsIn(attempt)
            : Array.FindAll(KeywordsIn(attempt), keyword => !picked.Exists(register => attempt[register] == keyword));

        Reader read = attempt => Items.ArgumentsOf(attempt[call])!.Value.Positional;
        if (runs.Length > 0 && _snippet.HasRun(positional))
        {
            AddList(positional, read);
            AddList(runs, OthersIn);
        }
        else
        {
            AddList([.. positional, .. runs], read, takesOthers ? _steps.Load(OthersIn, _ => true) : null);
        }
    }

    /// <param name="items">The pattern's list.</param>
    /// <param name="read">Gives the list to match: an array, or a <see cref="Run"/> of one.</param>
    /// <param name="keywords">The register of the keywords that the last run also takes.</param>
    /// <returns>The place before each item, and after the last.</returns>
    private List<Cursor> AddList(object[] items, Reader read, int? keywords = null)
    {
        Hole?[] runs = Array.ConvertAll(items, item => item as Hole ?? _snippet.RunOf(item));
        int[] tried = [.. runs.OfType<Hole>().Select(_ => _steps.NewRegister())];
        int needed = items.Length - tried.Length, first = _steps.Count;
        int list = _steps.NewRegister(), end = _steps.NewRegister();
        _steps.Test(attempt =>
        {
            object all = read(attempt)!;
            (attempt[list], attempt.Numbers[list], attempt.Numbers[end]) =
                all is Run part ? (part.List, part.Start, part.End) : (all, 0, ((Array)all).Length);
            int count = attempt.Numbers[end] - attempt.Numbers[list];
            foreach (int register in tried)
                attempt.Numbers[register] = int.MaxValue;
            return tried.Length == 0 ? count == needed : count >= needed;
        });

        List<Cursor> places = [new Cursor(list, 0)];
        for (int index = 0, runCount = 0; index < items.Length; index++)
        {
            Cursor place = places[index];
            if (runs[index] is { } run)
            {
                int register = _steps.NewRegister();
                bool isLast = ++runCount == tried.Length;
                var step = new RunStep(list, place, register, tried[runCount - 1])
                {
                    Limit = new Cursor(end, -runs.Skip(index).Count(later => later is null)),
                    IsLast = isLast,
                    Name = run.Name,
                    Keywords = isLast ? keywords : null,
                };
                _steps.AddRun(step, first);
                Capture(run, register);
                places.Add(new Cursor(register, 0));
                continue;
            }

            Reader item = attempt => ((object[])attempt[list]!)[place.In(attempt)];
            if (items[index] is Parameter parameter)
                AddParameter(parameter, item, afterRun: runCount > 0);
            else
                AddValue(items[index], item);
            places.Add(place with { Offset = place.Offset + 1 });
        }

        return places;
    }

    /// <summary>
    /// A pattern need not write the <c>/</c> after a parameter, and a run may hold the <c>*</c> before it.
    /// </summary>
    private void AddParameter(Parameter pattern, Reader read, bool afterRun)
    {
        int register = _steps.Load(read, value => ((Parameter)value!).Kind is var kind
            && (kind == pattern.Kind || (pattern.Kind == ParameterKind.PositionalOrKeyword
                && (kind == ParameterKind.PositionalOnly || (kind == ParameterKind.KeywordOnly && afterRun)))));
        _compiled.OpenParts.Add(new OpenPart(pattern.Node, register, pattern.Kind));
        AddNode(pattern.Node, attempt => ((Parameter)attempt[register]!).Node);
        AddValue(pattern.Default, attempt => ((Parameter)attempt[register]!).Default);
    }
}
