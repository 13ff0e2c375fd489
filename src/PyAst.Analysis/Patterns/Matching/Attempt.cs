namespace PyAst.Analysis.Patterns;

/// <summary>Runs one pattern's steps at places of one file. It backtracks in a loop, and so needs no stack.</summary>
internal sealed class Attempt(CodePattern pattern, SearchedFile file)
{
    private readonly CompiledPattern _compiled = pattern.Compiled;
    private readonly Register[] _values = new Register[pattern.Compiled.RegisterCount];
    private readonly Stack<Run> _stretches = new();

    public SearchedFile File => file;

    public int[] Numbers { get; } = new int[pattern.Compiled.RegisterCount];

    /// <summary>The node that is tried, or the one whose block is.</summary>
    public Site Site { get; private set; } = null!;

    public CodeRule? Rule { get; init; }

    /// <summary>The pattern's place among those that are searched for together.</summary>
    public int Rank { get; init; }

    /// <summary>For a pattern that must enclose a match, that match. Holes of one name must agree in both.</summary>
    public CodeMatch? Given { get; init; }

    public object? this[int register]
    {
        get => _values[register].Value;
        set => _values[register].Value = value;
    }

    /// <summary>Adds the matches at a node, or in its blocks.</summary>
    public void Collect(Site site, List<CodeMatch> matches)
    {
        Site = site;
        if (!_compiled.IsSequence)
        {
            if (!site.IsStringPart && Passes(site.Node))
                matches.Add(ToMatch());
            return;
        }

        IReadOnlyList<FieldDescriptor> fields = site.Node.Descriptor.Fields;
        for (int index = 0; index < fields.Count; index++)
        {
            if (fields[index].TypeName == "stmt" && fields[index].GetValue(site.Node) is Stmt[] block)
                CollectRuns(block, matches);
        }
    }

    public CodeMatch ToMatch() => new(
        pattern,
        file,
        _compiled.IsSequence ? new Site((Stmt)Taken().List[Taken().Start], Site) : Site,
        _compiled.IsSequence ? Taken() : Site.Node,
        Array.ConvertAll(_values, register => register.Value))
    { Rule = Rule, Rank = Rank };

    /// <summary>Matches do not overlap, unless one lies in a run that the other captures.</summary>
    private void CollectRuns(Stmt[] block, List<CodeMatch> matches)
    {
        if (block.Length >= _compiled.FewestStatements)
            _stretches.Push(new Run(block, 0, block.Length));
        while (_stretches.Count > 0)
        {
            Run stretch = _stretches.Pop();
            if (!Passes(stretch))
                continue;
            matches.Add(ToMatch());
            _stretches.Push(new Run(block, Taken().End, stretch.End));
            foreach (int register in _compiled.OuterRuns)
                _stretches.Push((Run)this[register]!);
        }
    }

    private Run Taken() => new(((Run)this[0]!).List, _compiled.Start.In(this), _compiled.End.In(this));

    private bool Passes(object subject)
    {
        this[0] = subject;
        Step[] steps = _compiled.Steps;
        Budget budget = file.Budget;
        bool forward = true;
        for (int index = 0; index >= 0; index += forward ? 1 : -1)
        {
            if (index == steps.Length)
                return true;
            budget.Spend(1);
            forward = forward ? steps[index].Enter(this) : steps[index].Retry(this);
        }

        return false;
    }

    /// <summary>A store into an array of structs needs no check of the array's type.</summary>
    private struct Register
    {
        public object? Value;
    }
}
