using TestMatrix.Values;

namespace TestMatrix.Evaluating;

// Control flow that only a run could decide.
internal sealed partial class Interpreter
{
    /// <summary>After this many, the rest of a loop is taken as unknown, so that what follows it is reached.</summary>
    private const int StepsPerLoop = 100_000;

    private Flow Branch(bool? condition, Func<Flow> then, Func<Flow> otherwise) =>
        condition is { } known ? (known ? then : otherwise)() : Fork(then, otherwise);

    private Value Choose(bool? condition, Func<Value> then, Func<Value> otherwise)
    {
        Value? result = null;
        Branch(condition, () => Keep(then()), () => Keep(otherwise()));
        return result!;

        Flow Keep(Value value)
        {
            result = Value.Merge(result, value);
            return Flow.Next;
        }
    }

    private void Maybe(Action action) => Maybe(() =>
    {
        action();
        return Flow.Next;
    });

    private void Maybe(Func<Flow> path) => Fork(path, () => Flow.Next);

    /// <summary>Follows two paths, and keeps as certain what they agree on. A path that raises has no say.</summary>
    private Flow Fork(Func<Flow> first, Func<Flow> second)
    {
        Place cause = Here;
        int exits = Frame.Exits.Count, start = _journal.Loads.Count;
        (Flow a, Dictionary<Cell, Value?> afterA) = Explore(first);
        int middle = _journal.Loads.Count;
        (Flow b, Dictionary<Cell, Value?> afterB) = Explore(second);
        int end = _journal.Loads.Count;

        if (b != Flow.Raise || a == Flow.Raise)
            _journal.Doubt(start, middle, cause, except: _journal.CertainModels(middle, end));
        if (a != Flow.Raise || b == Flow.Raise)
            _journal.Doubt(middle, end, cause, except: _journal.CertainModels(start, middle));
        if (a == Flow.Raise && b == Flow.Raise)
            throw new RaisedException(cause, isSkip: false);
        if (a == Flow.Raise)
            (a, afterA) = (b, afterB);
        if (b == Flow.Raise)
            (b, afterB) = (a, afterA);

        foreach (Cell cell in afterA.Keys.Union(afterB.Keys))
        {
            Value? x = afterA.GetValueOrDefault(cell, cell.Value), y = afterB.GetValueOrDefault(cell, cell.Value);
            _journal.Set(cell, y is null ? x : Value.Merge(x, y));
        }
        if (a != b)
            Frame.Exits.Add(new Exit(a > b ? a : b, default, cause));
        for (int i = exits; i < Frame.Exits.Count; i++)
            Frame.Exits[i] = Frame.Exits[i] with { Moment = _journal.Now };
        return a < b ? a : b;
    }

    private (Flow, Dictionary<Cell, Value?>) Explore(Func<Flow> path)
    {
        (Moment start, int exits) = (_journal.Now, Frame.Exits.Count);
        Flow flow = Flow.Raise;
        _forks++;
        try
        {
            flow = path();
        }
        catch (RaisedException)
        {
            // The flow stays Raise.
        }
        catch (GaveUpException)
        {
            _journal.Weaken(start, Here);
            throw;
        }
        _forks--;
        if (Frame.Exits.ElementAtOrDefault(exits) is { } exit)
            _journal.Weaken(exit.Moment, exit.Cause);
        return (flow, _journal.Undo(start));
    }

    /// <summary>Ends the doubt of jumps that land here, having weakened what they would have skipped.</summary>
    private void Land(Flow jump, int since = 0)
    {
        List<Exit> exits = Frame.Exits;
        int first = exits.FindIndex(since, exit => exit.Flow == jump);
        if (first < 0)
            return;
        _journal.Weaken(exits[first].Moment, exits[first].Cause);
        Exit[] farther = [.. exits.Skip(first).Where(exit => exit.Flow != jump)];
        exits.RemoveRange(first, exits.Count - first);
        exits.AddRange(farther.Select(exit => exit with { Moment = _journal.Now }));
    }

    /// <summary>Follows a loop.</summary>
    /// <param name="advance">Starts the next turn, or with true any turn, and says if there is one.</param>
    /// <param name="body">One turn.</param>
    /// <param name="orelse">What follows unless the loop is broken.</param>
    private Flow Loop(Func<bool, bool?> advance, Func<Flow> body, Stmt[] orelse)
    {
        (Place place, int exits, int limit) = (Here, Frame.Exits.Count, _steps + StepsPerLoop);
        Flow flow = Flow.Next;
        bool? more = true;
        while (flow < Flow.Break && (more = _steps > limit ? null : advance(false)) == true)
        {
            flow = body();
            Land(Flow.Continue, exits);
        }

        // The first pass makes unknown what the body changes, and the second sees it so.
        for (int pass = 0; more is null && pass < 2; pass++)
        {
            Frame.Place = place;
            Maybe(() => advance(true) == false ? Flow.Next : body());
            Land(Flow.Continue, exits);
        }
        if (flow < Flow.Break)
        {
            flow = Execute(orelse);
            if (flow != Flow.Next && Frame.Exits.Skip(exits).Any(exit => exit.Flow == Flow.Break))
            {
                Land(Flow.Break, exits);
                Frame.Exits.Add(new Exit(flow, _journal.Now, place));
                return Flow.Next;
            }
        }
        else if (flow == Flow.Break || Frame.Exits.Skip(exits).Any(exit => exit.Flow == Flow.Break))
        {
            flow = Flow.Next;
        }
        Land(Flow.Break, exits);
        return flow;
    }

    private Flow ForEach(Expr target, Value iterable, Func<Flow> body, Stmt[] orelse)
    {
        IReadOnlyList<Value>? items = iterable.Elements;
        int next = 0;
        return Loop(Advance, body, orelse);

        bool? Advance(bool any)
        {
            if (items?.Count == next)
                return false;
            if (!any && items is null)
                return null;
            Assign(target, any ? Unknown.Among(items ?? []) : items![next++]);
            return true;
        }
    }
}
