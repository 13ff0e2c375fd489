using PyAst.Analysis;

namespace PyAst.Projects;

/// <summary>What a name stands for across files, and how it gets there.</summary>
public sealed class Resolution
{
    internal Resolution(IReadOnlyList<Definition> definitions, Exports.Step[] certain, Exports.Step[] possible) =>
        (Definitions, CertainSteps, PossibleSteps) = (definitions, certain, possible);

    /// <summary>Each thing that it may be, as when a <c>try</c> picks one of two imports.</summary>
    public IReadOnlyList<Definition> Definitions { get; }

    /// <summary>What it is in every run that gets to use it; null if reading cannot tell.</summary>
    public Definition? Definition => Unknown is null && Definitions is [var only] ? only : null;

    /// <summary>Where and why it could not be followed, or is not there; null if all its paths were followed.</summary>
    public ProjectNote? Unknown { get; internal init; }

    /// <summary>The full names that it has on the way.</summary>
    public NameChain Chain => field ??= new NameChain(NamesOf(CertainSteps), NamesOf(PossibleSteps))
    {
        DefinedIn = Definition?.Module?.Name,
        IsOpen = Unknown is not null && !IsMissing,
    };

    /// <summary>Whether it surely is not there, so that using it raises.</summary>
    internal bool IsMissing { get; init; }

    internal Exports.Step[] CertainSteps { get; }

    internal Exports.Step[] PossibleSteps { get; }

    internal IEnumerable<Exports.Step> Steps => CertainSteps.Concat(PossibleSteps);

    /// <summary>The module that it is in every run; otherwise null.</summary>
    internal ProjectModule? OnlyModule => Definition is { Kind: DefinitionKind.Module } only ? only.Module : null;

    /// <summary>Its definitions, or why it is unknown.</summary>
    public override string ToString() =>
        string.Join(
            " or ", [.. Definitions.Select(each => each.ToString()),
            .. Unknown is null ? [] : (string[])[$"unknown: {Unknown}"]]);

    internal static Resolution Of(Definition definition) => new([definition], [], []);

    internal static Resolution OfUnknown(ProjectNote note, bool isMissing = false) =>
        new([], [], []) { Unknown = note, IsMissing = isMissing };

    /// <summary>What a name is that may be any of several things. A path that raises gives it no meaning.</summary>
    internal static Resolution Either(IReadOnlyList<Resolution> all)
    {
        if (all.Any(static each => each.IsMissing) && !all.All(static each => each.IsMissing))
            all = [.. all.Where(static each => !each.IsMissing)];
        if (all is [var only])
            return only;
        List<Definition> definitions = [];
        foreach (Definition each in all.SelectMany(static each => each.Definitions))
        {
            if (!definitions.Exists(each.Is))
                definitions.Add(each);
        }

        Exports.Step[] certain =
            [.. all[0].CertainSteps.Where(step => all.All(each => each.CertainSteps.Contains(step)))];
        return new Resolution(definitions, certain, [.. all.SelectMany(static each => each.Steps).Except(certain)])
        {
            Unknown = all.Select(static each => each.Unknown).FirstOrDefault(static note => note is not null),
            IsMissing = all[0].IsMissing,
        };
    }

    private static string[] NamesOf(Exports.Step[] steps) =>
        [.. steps.SelectMany(static step => step.Names).Distinct()];
}
