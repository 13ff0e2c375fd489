using System.Runtime.CompilerServices;

namespace PyAst.Analyzers.Switches;

/// <summary>That a place holds one of these: classes, members of an enum, or texts of patterns.</summary>
internal sealed record Fact(ValuePart Place, object[] Names)
{
    public string Key { get; } = $"{Place.Id}={string.Join("|", Names)};";
}

/// <summary>Values that no arm takes, by the facts that they share. With no fact, it cannot be named.</summary>
internal sealed record MissingCase(Fact[] Facts)
{
    public string Key { get; } = string.Concat(Facts.Select(fact => fact.Key));

    public bool Includes(MissingCase other) => Array.TrueForAll(Facts, fact => Array.Exists(
        other.Facts, narrower => narrower.Place == fact.Place && !narrower.Names.Except(fact.Names).Any()));
}

/// <summary>Finds the values for which a condition fails.</summary>
/// <remarks>
/// It takes the leftmost test, tries each way that the value at its place can be, and goes on with what is left of the
/// condition. For <c>Num or Add(Num, _)</c> it tries each class at the root. <c>Num</c> leaves nothing to ask,
/// <c>Neg</c> fails, and <c>Add</c> leaves a test of <c>Left</c>, where <c>Add</c> and <c>Neg</c> fail. So the cases
/// are <c>Neg</c> and <c>Add { Left: Add or Neg }</c>.
/// </remarks>
internal sealed class CaseSearch(Split split, CancellationToken cancel)
{
    /// <summary>The question is NP-hard. A switch that people write takes some thousands of these steps.</summary>
    private const int MostSteps = 2_000_000;

    private static readonly List<MissingCase> Anything = [new MissingCase([])];

    private int _steps;

    /// <summary>Whether every value is known to pass.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Whether it has told a schema's classes or members apart.</summary>
    public bool MetSchema { get; private set; }

    /// <returns>The cases that are surely missing. None includes another.</returns>
    public MissingCase[] Run(Condition covered)
    {
        MissingCase[] found = [.. Search(covered).Where(each => each.Facts.Length > 0)];
        if (_steps + ((long)found.Length * found.Length) > MostSteps)
            return [];
        List<MissingCase> kept = [];
        foreach (MissingCase each in found)
        {
            if (kept.Exists(other => other.Includes(each)))
                continue;
            kept.RemoveAll(each.Includes);
            kept.Add(each);
        }

        return [.. kept];
    }

    private List<MissingCase> Search(Condition covered)
    {
        if (covered == Condition.Always)
            return [];
        if (covered == Condition.Never || _steps > MostSteps)
        {
            IsComplete = false;
            return _steps > MostSteps ? [] : Anything;
        }

        cancel.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Test[] all = [.. covered.Tests];
        ValuePart place = all[0].Place;
        Test[] tests = Array.FindAll(all, test => test.Place == place);
        bool isClosed = all[0] is TypeTest or ValueTest && split.IsClosed(place);
        MetSchema |= isClosed;

        // Choices that answer alike, such as the classes that no arm names, share one search.
        Dictionary<string, List<MissingCase>> searched = [];
        List<(Way Way, List<MissingCase> Missing)> outcomes = [];
        foreach (Way choice in split.For(all[0], tests))
        {
            string answers = string.Concat(tests.Select(test => choice.Answer(test) is { } b ? (b ? 'y' : 'n') : '?'));
            if (!searched.TryGetValue(answers, out List<MissingCase>? missing))
            {
                _steps += all.Length;
                missing = Search(covered.Given(test => test.Place == place ? choice.Answer(test) : null));
                searched.Add(answers, missing);
            }

            _steps += 1 + missing.Count;
            if (!choice.IsStray)
                outcomes.Add((choice, missing));
        }

        bool isSure = all[0] is not UnknownTest && !place.IsUnsure;
        return [.. Merge(place, outcomes, isSure, namesAll: isClosed && place.Route == Route.Root)];
    }

    /// <summary>Adds a fact about the place to what is missing below it, unless that is missing either way.</summary>
    private static IEnumerable<MissingCase> Merge(
        ValuePart place, List<(Way Way, List<MissingCase> Missing)> outcomes, bool isSure, bool namesAll)
    {
        foreach (IGrouping<string, (Way Way, MissingCase Case)> same in outcomes
            .SelectMany(outcome => outcome.Missing.Select(each => (outcome.Way, Case: each)))
            .GroupBy(pair => pair.Case.Key))
        {
            MissingCase below = same.First().Case;
            object?[] names = [.. same.Select(pair => pair.Way.Name)];
            if (names.Length == outcomes.Count && !namesAll)
                yield return below;
            else if (isSure && names.Contains(null))
                yield return below;
            else if (isSure)
                yield return new MissingCase([new Fact(place, names!), .. below.Facts]);
        }
    }
}
