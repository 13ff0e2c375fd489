namespace PyAst.Analysis.Patterns;

/// <summary>The steps of a pattern as they are made, and which of them depend on what another has captured.</summary>
internal sealed class StepList(CompiledPattern compiled)
{
    private readonly List<MatchStep> _steps = [];
    private readonly List<(RunStep Step, int Index, int ListIndex)> _runs = [];
    private readonly List<(int User, int Source)> _uses = [];

    /// <summary>For each register, the step that fills it.</summary>
    private readonly List<int> _sources = [-1];

    public int Count => _steps.Count;

    public bool HasRuns => _runs.Count > 0;

    /// <summary>A register for the next step to fill.</summary>
    public int NewRegister()
    {
        _sources.Add(_steps.Count);
        return compiled.RegisterCount++;
    }

    public void Add(MatchStep step) => _steps.Add(step);

    public void AddRun(RunStep step, int listIndex)
    {
        _runs.Add((step, _steps.Count, listIndex));
        Add(step);
    }

    /// <param name="test">The step.</param>
    /// <param name="uses">The registers that it reads, if they were filled from elsewhere in the pattern.</param>
    public void Test(Func<Attempt, bool> test, params IEnumerable<int> uses)
    {
        _uses.AddRange(uses.Select(register => (_steps.Count, _sources[register])));
        Add(new TestStep(test));
    }

    /// <summary>Adds a step that puts a value in a new register and tests it.</summary>
    public int Load(Func<Attempt, object?> read, Func<object?, bool> test)
    {
        int register = NewRegister();
        Test(attempt => test(attempt[register] = read(attempt)));
        return register;
    }

    public MatchStep[] Finish()
    {
        foreach ((RunStep step, int index, int listIndex) in _runs)
            step.Remembers = !_uses.Exists(use => use.User > index && use.Source >= listIndex && use.Source <= index);
        return [.. _steps];
    }
}
