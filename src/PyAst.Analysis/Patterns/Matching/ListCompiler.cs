using Reader = System.Func<PyAst.Analysis.Patterns.Attempt, object?>;

namespace PyAst.Analysis.Patterns;

/// <summary>Turns the lists of a pattern into steps: their runs, and the keywords that match in any order.</summary>
internal sealed class ListCompiler(PatternCompiler nodes, Snippet snippet, StepList steps, CompiledPattern compiled)
{
    public void AddArguments(PythonNode node, int call)
    {
        (Expr[] positional, Keyword[] keywords) = Items.ArgumentsOf(node)!.Value;
        Keyword[] named = Array.FindAll(keywords, keyword => snippet.RunOf(keyword) is null);
        Keyword[] runs = [.. keywords.Except(named)];
        if (runs.Length > 1 && !nodes.IsTemplate)
            throw snippet.Fault("keywords match in any order, so one run takes the others", snippet.RunOf(runs[1]));

        bool takesOthers = runs.Length > 0 || snippet.HasRun(positional);
        Keyword[] KeywordsIn(Attempt attempt) => Items.ArgumentsOf(attempt[call])!.Value.Keywords;
        if (!takesOthers)
            steps.Test(attempt => KeywordsIn(attempt).Length == named.Length);

        List<int> picked = [];
        foreach (Keyword keyword in named)
        {
            int register = steps.NewRegister();
            steps.Add(new KeywordStep(call, register, [.. picked]));
            picked.Add(register);
            nodes.AddNode(keyword, attempt => attempt[register]);
        }

        Keyword[] OthersIn(Attempt attempt) => picked.Count == 0
            ? KeywordsIn(attempt)
            : Array.FindAll(KeywordsIn(attempt), keyword => !picked.Exists(register => attempt[register] == keyword));

        Reader read = attempt => Items.ArgumentsOf(attempt[call])!.Value.Positional;
        if (runs.Length > 0 && snippet.HasRun(positional))
        {
            Add(positional, read);
            Add(runs, OthersIn);
        }
        else
        {
            Add([.. positional, .. runs], read, takesOthers ? steps.Load(OthersIn, _ => true) : null);
        }
    }

    /// <summary>
    /// Runs may hold a <c>/</c> or a <c>*</c> that the pattern does not write. One that it does must be there.
    /// </summary>
    public void AddParameters(Arguments pattern, int register)
    {
        Arguments In(Attempt attempt) => (Arguments)attempt[register]!;

        Parameter[] items = Items.Of(pattern);
        List<ListPlace> places = Add(items, attempt => Items.Of(In(attempt)));
        if (!snippet.HasRun(items))
            return;
        ListPlace slash = places[pattern.Posonlyargs.Length];
        ListPlace star = places[pattern.Posonlyargs.Length + pattern.Args.Length];
        if (pattern.Posonlyargs is not [])
        {
            steps.Test(
                attempt => In(attempt).Posonlyargs.Length is > 0 and int count && slash.In(attempt) == count,
                slash.Register);
        }

        if (pattern is { Vararg: null, Kwonlyargs: not [] })
        {
            steps.Test(
                attempt => In(attempt) is { Vararg: null, Kwonlyargs: not [] } found
                    && star.In(attempt) == found.Posonlyargs.Length + found.Args.Length,
                star.Register);
        }
    }

    /// <param name="items">The pattern's list.</param>
    /// <param name="read">Gives the list to match: an array, or a <see cref="Run"/> of one.</param>
    /// <param name="keywords">The register of the keywords that the last run also takes.</param>
    /// <returns>The place before each item, and after the last.</returns>
    public List<ListPlace> Add(object[] items, Reader read, int? keywords = null)
    {
        Hole?[] runs = Array.ConvertAll(items, item => item as Hole ?? snippet.RunOf(item));
        int[] tried = [.. runs.OfType<Hole>().Select(_ => steps.NewRegister())];
        int needed = items.Length - tried.Length, first = steps.Count;
        int list = steps.NewRegister(), end = steps.NewRegister();
        steps.Test(attempt =>
        {
            object all = read(attempt)!;
            (attempt[list], attempt.Numbers[list], attempt.Numbers[end]) =
                all is Run part ? (part.List, part.Start, part.End) : (all, 0, ((Array)all).Length);
            int count = attempt.Numbers[end] - attempt.Numbers[list];
            foreach (int register in tried)
                attempt.Numbers[register] = int.MaxValue;
            return tried.Length == 0 ? count == needed : count >= needed;
        });

        List<ListPlace> places = [new ListPlace(list, 0)];
        for (int index = 0, runCount = 0; index < items.Length; index++)
        {
            ListPlace place = places[index];
            if (runs[index] is { } run)
            {
                int register = steps.NewRegister();
                bool isLast = ++runCount == tried.Length;
                var step = new RunStep(list, place, register, tried[runCount - 1])
                {
                    Limit = new ListPlace(end, -runs.Skip(index).Count(later => later is null)),
                    IsLast = isLast,
                    Name = run.Name,
                    Keywords = isLast ? keywords : null,
                };
                steps.AddRun(step, first);
                nodes.Capture(run, register);
                places.Add(new ListPlace(register, 0));
                continue;
            }

            Reader item = attempt => ((object[])attempt[list]!)[place.In(attempt)];
            if (items[index] is Parameter parameter)
                AddParameter(parameter, item, afterRun: runCount > 0);
            else
                nodes.AddValue(items[index], item);
            places.Add(place with { Offset = place.Offset + 1 });
        }

        return places;
    }

    /// <summary>
    /// A pattern need not write the <c>/</c> after a parameter, and a run may hold the <c>*</c> before it.
    /// </summary>
    private void AddParameter(Parameter pattern, Reader read, bool afterRun)
    {
        int register = steps.Load(read, value => ((Parameter)value!).Kind is var kind
            && (kind == pattern.Kind || (pattern.Kind == ParameterKind.PositionalOrKeyword
                && (kind == ParameterKind.PositionalOnly || (kind == ParameterKind.KeywordOnly && afterRun)))));
        compiled.OpenParts.Add(new OpenPart(pattern.Node, register, pattern.Kind));
        nodes.AddNode(pattern.Node, attempt => ((Parameter)attempt[register]!).Node);
        nodes.AddValue(pattern.Default, attempt => ((Parameter)attempt[register]!).Default);
    }
}
