using PyAst.Analysis;

namespace PyAst.Projects.Modules;

/// <summary>One way in which a module may come by a global: a definition, an import or an <c>import *</c>.</summary>
/// <param name="Kind">How it is bound. A star is an import.</param>
/// <param name="Target">What is imported; null for a definition.</param>
/// <param name="At">The <see cref="Moment"/> before its statement.</param>
internal sealed record GlobalSource(BindingKind Kind, ImportTarget? Target, long At)
{
    public bool IsStar { get; init; }

    /// <summary>For a star: the other origins that no longer count if it binds the name.</summary>
    public int[] Hides { get; init; } = [];

    /// <summary>For a star: whether the name is sure to be bound if the star binds it.</summary>
    public bool Settles { get; init; }
}

/// <summary>What one global may be once its module has run, before it is known what the stars bind.</summary>
/// <param name="Origins">The bindings, and then the stars.</param>
/// <param name="MayBeUnbound">Whether some run leaves it without a value.</param>
/// <param name="Changes">The <see cref="Moment"/> after each top-level statement that binds or deletes it.</param>
internal sealed record Global(GlobalSource[] Origins, bool MayBeUnbound, long[] Changes)
{
    /// <summary>The bindings that an import overwrites. It may hand one back, through a cycle.</summary>
    public GlobalSource[] Overwritten { get; init; } = [];

    /// <summary>Whether the module's own code has bound it by a moment.</summary>
    public bool IsBoundBy(long moment) => Changes is [long first, ..] && first <= moment;
}

/// <summary>What other modules can see of one, taken from its model so that the tree can be let go.</summary>
internal sealed class ModuleSummary
{
    /// <summary>No code can write this name, so only stars reach it.</summary>
    private const string AnyOtherName = "any other name";

    private readonly Global _other;

    public ModuleSummary(Mod.Module tree, ProjectFile file)
    {
        var model = SemanticModel.For(tree);
        var parents = new Lazy<ParentMap<PythonNode>>(tree.GetParents);
        foreach (Variable variable in model.Module.Variables)
            Globals[variable.Name] = Describe(model, variable, file.Kind);
        _other = Describe(model.GetReachAtEnd(AnyOtherName), [], []);

        var list = new ExportListReader(model, parents);
        ExportSteps = list.Exists ? [.. list.Steps] : null;
        ComputedListLine = list.Computed?.GetRange().Lineno;
        if (file.Problem is { } problem)
            Openness = (problem.Line, "the file is broken");
        else if (Reflection.FindAll(model, parents).FirstOrDefault(static use => use.MayBind) is { } use)
            Openness = (use.Node.Lineno, $"{use.Description} may bind it");
        EagerReads = file.Kind == FileKind.Module ? [.. EagerRead.FindAll(model, parents, file.IsPackage)] : [];
    }

    /// <summary>A function's body changes no global unless it holds one of these.</summary>
    public static string[] Words { get; } = ["global", "globals", "__all__", "modules"];

    /// <summary>The globals that its own code binds.</summary>
    public Dictionary<string, Global> Globals { get; } = [];

    /// <summary>The stars that may give it names which it does not bind itself.</summary>
    public GlobalSource[] Stars => _other.Origins;

    /// <summary>How its <c>__all__</c> is made; null if it has none.</summary>
    public ExportStep[]? ExportSteps { get; }

    /// <summary>The line where its <c>__all__</c> stops being readable; null if it is readable.</summary>
    public int? ComputedListLine { get; }

    /// <summary>Where and why it may have globals that its code does not name; null if it has none.</summary>
    public (int Line, string Reason)? Openness { get; }

    public EagerRead[] EagerReads { get; }

    public Global this[string name] => Globals.TryGetValue(name, out Global? global) ? global : _other;

    public static Global Describe(SemanticModel model, Variable variable, FileKind kind)
    {
        Reach reach = model.GetReachAtEnd(variable);
        List<long> changes = [];
        foreach (Binding binding in variable.Bindings)
        {
            PythonNode? statement = binding.Kind == BindingKind.LoopTarget ? null : binding.Statement;
            if (binding.Scope == model.Module && binding.Kind != BindingKind.Annotation
                && (binding.Kind != BindingKind.Deletion || changes.Count > 0))
            {
                changes.Add(Moment.After(statement ?? binding.Node));
            }
        }

        changes.Sort();
        if (reach.Bindings.Count > 0)
            return Describe(reach, reach.Bindings, [.. changes]) with { Overwritten = FindOverwritten(model, reach) };

        // What only a type checker sees still tells what the name is meant to be.
        Binding[] declared = [.. variable.Bindings.Where(binding => binding.Kind == BindingKind.Annotation
            ? kind == FileKind.Stub
            : binding.Kind != BindingKind.Deletion && !model.IsReachable(binding.Statement ?? binding.Node))];
        Global global = Describe(reach, declared, []);
        return kind == FileKind.Stub && declared.Length > 0 ? global with { MayBeUnbound = false } : global;
    }

    private static GlobalSource[] FindOverwritten(SemanticModel model, Reach end) =>
        end.Variable.Bindings.Count == 1 || end.Bindings.All(static each => each.Import is null) ? [] :
        [
            .. end.Variable.Bindings.Except(end.Bindings)
                .Where(each => each.Kind is not (BindingKind.Deletion or BindingKind.Annotation)
                    && model.IsReachable(each.Statement ?? each.Node))
                .Select(SourceOf),
        ];

    private static GlobalSource SourceOf(Binding binding) => new(
        binding.Kind,
        binding.Import is { } import ? ImportTarget.Of(import) : null,
        Moment.Before(binding.Statement ?? binding.Node));

    private static Global Describe(Reach reach, IReadOnlyList<Binding> bindings, long[] changes)
    {
        var origins = new GlobalSource[bindings.Count + reach.Stars.Count];
        for (int index = 0; index < bindings.Count; index++)
            origins[index] = SourceOf(bindings[index]);
        for (int index = 0; index < reach.Stars.Count; index++)
        {
            ImportedName star = reach.Stars[index];
            Reach given = reach.Given(each => each == star ? Certainty.Yes : Certainty.Maybe);
            HashSet<object> left = [.. given.Bindings, .. given.Stars];
            bool IsHidden(int other) =>
                !left.Contains(other < bindings.Count ? bindings[other] : reach.Stars[other - bindings.Count]);
            origins[bindings.Count + index] =
                new GlobalSource(BindingKind.Import, ImportTarget.Of(star), Moment.Before(star.Statement))
                {
                    IsStar = true,
                    Settles = !given.MayBeUnbound,
                    Hides = [.. Enumerable.Range(0, origins.Length).Where(IsHidden)],
                };
        }

        return new Global(origins, reach.MayBeUnbound || reach.Bindings.Count == 0, changes);
    }
}
