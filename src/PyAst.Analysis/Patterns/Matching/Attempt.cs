using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Runs one pattern's steps at places of one file. It backtracks in a loop, and so needs no stack.</summary>
internal sealed class Attempt(CodePattern pattern, SearchedFile file)
{
    private readonly CompiledPattern _compiled = pattern.Compiled;
    private readonly Register[] _values = new Register[pattern.Compiled.RegisterCount];
    private readonly Stack<Run> _stretches = new();

    /// <summary>What the pattern's <see cref="CodePattern.EachHole"/> has taken at this node so far.</summary>
    private HashSet<object>? _reported;

    private bool _wantsCertainty;

    public SearchedFile File => file;

    public int[] Numbers { get; } = new int[pattern.Compiled.RegisterCount];

    /// <summary>The node that is tried, or the one whose block is.</summary>
    public Site Site { get; private set; } = null!;

    public CodeRule? Rule { get; init; }

    /// <summary>The pattern's place among those that are searched for together.</summary>
    public int Rank { get; init; }

    /// <summary>For the pattern of a condition, the match that it is about. Holes of one name must agree.</summary>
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
            _reported?.Clear();
            while (!site.IsStringPart && Match(site.Node) is { } match)
            {
                matches.Add(match);
                if (match.EachValue is not { } value)
                    break;
                (_reported ??= []).Add(value);
            }

            return;
        }

        foreach (StatementBlock block in StatementBlock.Of(site.Node))
        {
            if (block.Owner == site.Node)
                Collect(site, new Run(block.Statements, 0, block.Statements.Length), matches);
        }
    }

    /// <summary>Takes a step's verdict, and keeps its doubt in a register.</summary>
    public bool Accepts(Verdict verdict, int register)
    {
        this[register] = verdict.Doubt;
        return _wantsCertainty ? verdict.IsYes : verdict.MayHold;
    }

    /// <summary>Whether a hole may take what a register has, as far as the earlier and the given matches go.</summary>
    public bool Allows(string hole, int register) =>
        (_reported is null || hole != pattern.EachHole || !_reported.Contains(this[register]!))
        && (Given?.Agreed(hole) is not { } given || file.SameCode.Holds(given, this[register]));

    public CodeCapture Capture(string hole) => CodeCapture.Of(hole, _compiled, register => this[register], file, Site);

    /// <param name="doubts">How many of the steps that may have a doubt have run.</param>
    public CodeMatch ToMatch(int doubts)
    {
        string? doubt = null;
        for (int index = 0; index < doubts; index++)
            doubt ??= (string?)this[_compiled.Doubts[index]];
        return new CodeMatch(
            pattern,
            file,
            _compiled.IsSequence ? new Site((Stmt)Taken().List[Taken().Start], Site) : Site,
            _compiled.IsSequence ? Taken() : Site.Node,
            Array.ConvertAll(_values, register => register.Value))
        { Rule = Rule, Rank = Rank, Given = Given, Doubt = doubt };
    }

    /// <summary>Adds the matches of several statements in a stretch of a node's block.</summary>
    /// <remarks>They do not overlap, unless one lies in a run that the other captures.</remarks>
    public void Collect(Site owner, Run block, List<CodeMatch> matches)
    {
        Site = owner;
        if (block.Count >= _compiled.FewestStatements)
            _stretches.Push(block);
        while (_stretches.Count > 0)
        {
            Run stretch = _stretches.Pop();
            if (!Passes(stretch))
                continue;
            matches.Add(ToMatch(_compiled.Doubts.Count));
            _stretches.Push(new Run(block.List, Taken().End, stretch.End));
            foreach (int register in _compiled.OuterRuns)
                _stretches.Push((Run)this[register]!);
        }
    }

    /// <summary>A list may match in several ways, and a certain one is the better.</summary>
    private CodeMatch? Match(PythonNode node)
    {
        CodeMatch? match = Passes(node) ? ToMatch(_compiled.Doubts.Count) : null;
        if (match is not { IsCertain: false })
            return match;
        _wantsCertainty = true;
        match = Passes(node) ? ToMatch(_compiled.Doubts.Count) : match;
        _wantsCertainty = false;
        return match;
    }

    private Run Taken() => new(((Run)this[0]!).List, _compiled.Start.In(this), _compiled.End.In(this));

    private bool Passes(object subject)
    {
        this[0] = subject;
        MatchStep[] steps = _compiled.Steps;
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
