namespace PyAst.Analysis.Scopes.Flow;

/// <summary>Some of what reaches a read. It is listed only on request, as the list may be long.</summary>
/// <param name="Counted">The sorts of origin that it stands for.</param>
internal abstract record ReachPart(Holds Counted)
{
    public virtual bool Has(Holds wanted) => (wanted & Counted) != 0 && List(wanted, null).Any();

    public abstract IEnumerable<Holding> List(Holds wanted, Func<ImportedName, Certainty>? starBinds);

    /// <summary>Enough of its bindings for a <see cref="Samples">sample</see>.</summary>
    public abstract IEnumerable<Binding> Sample();

    public ReachPart Without(Holds unwanted) => this with { Counted = Counted & ~unwanted };
}

/// <summary>What a variable holds at a point.</summary>
internal sealed record PartAt(History History, int Point, Holds Counted) : ReachPart(Counted)
{
    public override bool Has(Holds wanted) => (History.HeldAt(Point) & wanted & Counted) != 0;

    public override IEnumerable<Holding> List(Holds wanted, Func<ImportedName, Certainty>? starBinds) =>
        History.OriginsAt(Point, wanted & Counted, starBinds);

    public override IEnumerable<Binding> Sample() => History.SampleAt(Point);
}

/// <summary>What its frame may give it after a point.</summary>
internal sealed record PartAfter(History History, int Point, Holds Counted) : ReachPart(Counted)
{
    public override IEnumerable<Holding> List(Holds wanted, Func<ImportedName, Certainty>? starBinds) =>
        History.OriginsAfter(Point, wanted & Counted, starBinds);

    public override IEnumerable<Binding> Sample() => History.SampleAfter(Point);
}

/// <summary>What other frames give it, which may happen at any time.</summary>
internal sealed record PartOutside(Outsiders Outsiders, Holds Counted) : ReachPart(Counted)
{
    public Func<Binding, bool> CanHaveRun { get; init; } = static _ => true;

    public override IEnumerable<Holding> List(Holds wanted, Func<ImportedName, Certainty>? starBinds)
    {
        if ((wanted & Counted & Holds.Nothing) != 0 && Outsiders.Unbinders.Any(CanHaveRun))
            yield return new Holding(Holds.Nothing);
        foreach (Binding binding in (wanted & Counted & Holds.Value) != 0 ? Outsiders.Binders.Where(CanHaveRun) : [])
            yield return new Holding(Holds.Value, binding);
    }

    public override IEnumerable<Binding> Sample() =>
        Outsiders.ByMeaning.Select(alike => alike.FirstOrDefault(CanHaveRun)).OfType<Binding>();
}

/// <summary>A variable's bindings in frames that do not own it, as under <c>global</c>.</summary>
internal sealed class Outsiders
{
    public Outsiders(Variable variable)
    {
        foreach (Binding binding in variable.BindingList ?? [])
        {
            if (binding.Scope.Frame == variable.Scope.Frame)
                continue;
            if (binding.Kind is BindingKind.Deletion or BindingKind.ExceptHandler)
                Unbinders.Add(binding);
            if (binding.Kind is not (BindingKind.Deletion or BindingKind.Annotation))
                Binders.Add(binding);
        }
    }

    public List<Binding> Binders { get; } = [];

    public ILookup<string, Binding> ByMeaning => field ??= Binders.ToLookup(Samples.MeaningOf);

    public List<Binding> Unbinders { get; } = [];

    public bool IsEmpty => Binders.Count + Unbinders.Count == 0;
}
