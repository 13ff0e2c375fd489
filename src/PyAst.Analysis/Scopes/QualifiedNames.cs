using System.Collections.Concurrent;
using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Scopes;

/// <summary>Finds the dotted names that an expression may stand for. Null is a meaning that has no such name.</summary>
internal sealed class QualifiedNames(SemanticModel model)
{
    /// <summary>How many assignments are followed from one name. It also ends a circle of them.</summary>
    private const int MostAssignments = 64;

    private readonly ConcurrentDictionary<Variable, Holding[]> _samples = new(1, 3);
    private readonly ConcurrentDictionary<(Variable, (string, string)), bool> _searches = new(1, 3);

    /// <summary>What all of a variable's bindings make it, wherever they stand. It needs no flow.</summary>
    public static IEnumerable<string?> OfBindings(Variable variable) =>
        AllOrigins(variable).Select(origin => NameOf(origin, variable));

    public string?[] Of(Variable variable)
    {
        IEnumerable<string?> names = OfBindings(variable);
        if (variable.Kind == VariableKind.Defined && HidesBuiltIn(variable)
            && model.Index.Flow.FindAtEnd(variable).MayBeUnbound)
        {
            names = names.Append(BuiltIns.Prefix + variable.Name);
        }

        return [.. names.Distinct()];
    }

    public string?[] Of(Expr node, bool followAssignments)
    {
        int budget = followAssignments ? MostAssignments : 0;
        return [.. Of(node, ref budget).Distinct()];
    }

    /// <summary>The one of <see cref="Of(Expr, bool)"/>, without listing them where there are several.</summary>
    public string? OnlyOf(Expr node)
    {
        if (Occurrences.RootOf(node) is not { } root || model.Index.VariableOf(root) is not { } variable
            || IsNameless(root, variable))
        {
            return null;
        }

        string? only = null;
        foreach (Holding origin in OriginsOf(root, variable, isSample: true))
        {
            if (NameOf(origin, variable, model) is not { } name || (only ??= name) != name)
                return null;
        }

        Occurrences.RootOf(node, out string attributes);
        return only is null ? null : only + attributes;
    }

    /// <summary>Whether a name can be no import and no built-in, whatever reaches it. Most are so.</summary>
    public bool IsNameless(Expr.Name name, Variable variable) =>
        !variable.IsImported && !HidesBuiltIn(variable) && !MayBeFromStar(variable)
        && (variable.Scope.Kind != ScopeKind.Class || model.Index.ReferenceOf(name)?.Fallback is null);

    /// <summary>Whether any binding of a variable passes a test, which is run once for each key.</summary>
    public bool AnyBinding(Variable variable, (string, string) key, Func<Binding, bool> test) =>
        _searches.GetOrAdd((variable, key), _ => variable.Bindings.Any(test));

    /// <summary>
    /// What a name may hold, in no order. <see cref="Holds.Nothing"/> is the built-in or what Python binds, and
    /// <see cref="Holds.None"/> is the failure of a function that is called too early.
    /// </summary>
    /// <param name="name">The name.</param>
    /// <param name="variable">Its variable.</param>
    /// <param name="isSample">Whether a <see cref="Samples">sample</see> of the bindings will do.</param>
    public IEnumerable<Holding> OriginsOf(Expr.Name name, Variable variable, bool isSample = false)
    {
        Reference? read = model.Index.ReferenceOf(name);
        if (read is null || (!MayBeFromStar(read.Fallback ?? variable) && read.Fallback is null && IsPlain(read)))
            return AllOrigins(variable, isSample);

        Reach reach = model.Index.Flow.Find(read).InProject();
        IEnumerable<Holding> origins = isSample
            ? reach.Sample().Select(static binding => new Holding(Holds.Value, binding)).Concat(reach.List(Holds.Star))
            : reach.List(Holds.Value | Holds.Star);
        if ((reach.IsGivenByPython || HidesBuiltIn(read.Fallback ?? variable)) && reach.Has(Holds.Nothing))
            origins = origins.Prepend(new Holding(Holds.Nothing));
        else if (variable.Kind == VariableKind.Defined && reach.MayBeUnbound && model.Index.Flow.IsCalledEarly(read))
            origins = origins.Prepend(new Holding(Holds.None));

        // Dead code, and a name that only type checkers see bound, still mean what they were written to mean.
        return origins.Any() ? origins : AllOrigins(variable, isSample);
    }

    /// <summary>The dotted name of one origin. A star's is known only if the project says that it binds.</summary>
    public static string? NameOf(Holding origin, Variable variable, SemanticModel? model = null) => origin switch
    {
        { Binding: { } binding } => binding.Import?.BoundName,
        { Star: { } star } when model?.Options.OtherModules?.StarBinds(star.Module, variable.Name) == Certainty.Yes =>
            star.NameOf(variable.Name),
        { Holds: Holds.Nothing } when BuiltIns.Contains(variable.Name) => BuiltIns.Prefix + variable.Name,
        _ => null,
    };

    private static bool HidesBuiltIn(Variable variable) =>
        variable.Scope.Parent is null && BuiltIns.Contains(variable.Name);

    private static IEnumerable<Holding> AllOrigins(Variable variable)
    {
        if (variable.Kind == VariableKind.Unknown)
            yield return new Holding(Holds.Star);
        if (variable.Kind != VariableKind.Defined)
            yield return new Holding(Holds.Nothing);
        foreach (Binding binding in variable.BindingList ?? [])
        {
            if (binding.Kind is not (BindingKind.Annotation or BindingKind.Deletion))
                yield return new Holding(Holds.Value, binding);
        }
    }

    /// <summary>Whether a read can only find what it would without flow: its one binding, or what needs none.</summary>
    private static bool IsPlain(Reference read) => read.Variable.BindingList switch
    {
        null => true,
        [{ Kind: not (BindingKind.Annotation or BindingKind.Deletion) } only] =>
            !HidesBuiltIn(read.Variable) && !BuiltIns.IsGiven(read.Variable)
            && (read.Scope.Frame == read.Variable.Scope.Frame || SourceOrder.Of(only.Node) < SourceOrder.Of(read.Node)),
        _ => false,
    };

    private IEnumerable<Holding> AllOrigins(Variable variable, bool isSample) =>
        variable.Kind == VariableKind.Unknown && !MayBeFromStar(variable) ? [new Holding(Holds.Nothing)]
        : !isSample || !(variable.BindingList?.Count > 1) ? AllOrigins(variable)
        : _samples.GetOrAdd(
            variable,
            static key => [.. AllOrigins(key)
                .GroupBy(origin => origin.Binding is { } binding ? Samples.MeaningOf(binding) : null)
                .Select(alike => alike.First())
                .Take(Samples.Full + 1)]);

    private bool MayBeFromStar(Variable variable) =>
        variable.Scope.Parent is null && model.Stars.MayBind(variable.Name);

    private List<string?> Of(Expr node, ref int budget)
    {
        if (Occurrences.RootOf(node, out string attributes) is not { } root
            || model.Index.VariableOf(root) is not { } variable || (budget <= 0 && IsNameless(root, variable)))
        {
            return [null];
        }

        // Bindings in source order, then stars, then the built-in.
        List<string?> names = [];
        Holding[] origins = [.. OriginsOf(root, variable, isSample: budget <= 0)];
        if (budget <= 0 && origins.Length >= Samples.Full)
            origins = [.. OriginsOf(root, variable, isSample: false)];
        foreach (Holding origin in origins.Distinct().OrderBy(PlaceOf))
        {
            if (origin.Binding?.Value is Expr.Name or Expr.Attribute && budget-- > 0)
                names.AddRange(Of(origin.Binding.Value, ref budget));
            else
                names.Add(NameOf(origin, variable, model));
        }

        return names is [] ? [null] : names.ConvertAll(name => name is null ? null : name + attributes);

        static (bool, Holds, long) PlaceOf(Holding origin) => (
            origin.Holds == Holds.None,
            origin.Holds,
            (origin.Binding?.Node ?? origin.Star?.Alias) is { } place ? SourceOrder.Of(place) : 0);
    }
}
