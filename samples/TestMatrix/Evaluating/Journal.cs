using TestMatrix.Values;

namespace TestMatrix.Evaluating;

/// <summary>A call of the loader, or a place where one may hide. It is certain if it has no doubt.</summary>
internal sealed record Load(Place Place, string? Model, string? Doubt);

/// <summary>A point in a <see cref="Journal"/>.</summary>
internal readonly record struct Moment(int Changes, int Loads);

/// <summary>Records what the code does, so that it can be undone after a branch or a test.</summary>
internal sealed class Journal
{
    private readonly List<(Cell Cell, Value? Old)> _changes = [];

    public List<Load> Loads { get; } = [];

    public Moment Now => new(_changes.Count, Loads.Count);

    public void Set(Cell cell, Value? value)
    {
        _changes.Add((cell, cell.Value));
        cell.Value = value;
    }

    /// <summary>Undoes the changes since a moment, and returns what they had made of each cell.</summary>
    public Dictionary<Cell, Value?> Undo(Moment since)
    {
        Dictionary<Cell, Value?> outcome = [];
        while (_changes.Count > since.Changes)
        {
            (Cell cell, Value? old) = _changes[^1];
            _changes.RemoveAt(_changes.Count - 1);
            outcome.TryAdd(cell, cell.Value);
            cell.Value = old;
        }
        return outcome;
    }

    /// <summary>Notes that all since a moment happens only if a run goes one way at some place.</summary>
    public void Weaken(Moment since, Place cause)
    {
        foreach ((Cell cell, Value? value) in Undo(since))
            Set(cell, Value.Merge(cell.Value, value ?? Unknown.Any));
        Doubt(since.Loads, Loads.Count, cause, except: []);
    }

    public void Doubt(int from, int to, Place cause, HashSet<string?> except)
    {
        for (int i = from; i < to; i++)
        {
            if (Loads[i] is not { Doubt: null } load || except.Contains(load.Model))
                continue;
            string where = cause.Module == load.Place.Module ? "line " : Path.GetFileName(cause.Module.Path) + ":";
            Loads[i] = load with { Doubt = $"may load {new PyStr(load.Model!)}, depending on {where}{cause.Line}" };
        }
    }

    public HashSet<string?> CertainModels(int from, int to) =>
        [.. Loads[from..to].Where(load => load.Doubt is null).Select(load => load.Model)];
}
