using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Scopes;

/// <summary>Finds the dotted names that an expression may stand for. Null is a meaning that has no such name.</summary>
internal sealed class QualifiedNames(SemanticModel model)
{
    /// <summary>How many assignments are followed from one name. It also ends a circle of them.</summary>
    private const int MostAssignments = 64;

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
        if (Occurrences.RootOf(node, out string attributes) is not { } root
            || model.Index.VariableOf(root) is not { } variable)
        {
            return null;
        }

        IEnumerable<string?> names = OriginsOf(root, variable).Select(origin => NameOf(origin, variable, model));
        return names.Distinct().Take(2).ToArray() is [string only] ? only + attributes : null;
    }

    /// <summary>
    /// What a name may hold, in no order. <see cref="Holds.Nothing"/> is the built-in or what Python binds, and
    /// <see cref="Holds.None"/> is the failure of a function that is called too early.
    /// </summary>
    public IEnumerable<Origin> OriginsOf(Expr.Name name, Variable variable)
    {
        Reference? read = model.Index.ReferenceOf(name);
        if (read is null || (!MayBeFromStar(read.Fallback ?? variable) && read.Fallback is null && IsPlain(read)))
            return AllOrigins(variable);

        Reach reach = model.Index.Flow.Find(read).InProject();
        IEnumerable<Origin> origins = reach.List(Holds.Value | Holds.Star);
        if ((reach.IsGivenByPython || HidesBuiltIn(read.Fallback ?? variable)) && reach.Has(Holds.Nothing))
            origins = origins.Prepend(new Origin(Holds.Nothing));
        else if (variable.Kind == VariableKind.Defined && reach.MayBeUnbound && model.Index.Flow.IsCalledEarly(read))
            origins = origins.Prepend(new Origin(Holds.None));

        // Dead code, and a name that only type checkers see bound, still mean what they were written to mean.
        return origins.Any() ? origins : AllOrigins(variable);
    }

    /// <summary>The dotted name of one origin. A star's is known only if the project says that it binds.</summary>
    public static string? NameOf(Origin origin, Variable variable, SemanticModel? model = null) => origin switch
    {
        { Binding: { } binding } => binding.Import?.BoundName,
        { Star: { } star } when model?.Options.OtherModules?.StarBinds(star.Module, variable.Name) == Certainty.Yes =>
            star.NameOf(variable.Name),
        { Holds: Holds.Nothing } when BuiltIns.Contains(variable.Name) => BuiltIns.Prefix + variable.Name,
        _ => null,
    };

    private static bool HidesBuiltIn(Variable variable) =>
        variable.Scope.Parent is null && BuiltIns.Contains(variable.Name);

    private static IEnumerable<Origin> AllOrigins(Variable variable)
    {
        if (variable.Kind == VariableKind.Unknown)
            yield return new Origin(Holds.Star);
        if (variable.Kind != VariableKind.Defined)
            yield return new Origin(Holds.Nothing);
        foreach (Binding binding in variable.BindingList ?? [])
        {
            if (binding.Kind is not (BindingKind.Annotation or BindingKind.Deletion))
                yield return new Origin(Holds.Value, binding);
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

    private bool MayBeFromStar(Variable variable) => model.HasStarImport && variable.Scope.Parent is null;

    private List<string?> Of(Expr node, ref int budget)
    {
        if (Occurrences.RootOf(node, out string attributes) is not { } root
            || model.Index.VariableOf(root) is not { } variable)
        {
            return [null];
        }

        // Bindings in source order, then stars, then the built-in.
        List<string?> names = [];
        foreach (Origin origin in OriginsOf(root, variable).Distinct().OrderBy(PlaceOf))
        {
            if (origin.Binding?.Value is Expr.Name or Expr.Attribute && budget-- > 0)
                names.AddRange(Of(origin.Binding.Value, ref budget));
            else
                names.Add(NameOf(origin, variable, model));
        }

        return names is [] ? [null] : names.ConvertAll(name => name is null ? null : name + attributes);

        static (bool, Holds, long) PlaceOf(Origin origin) => (
            origin.Holds == Holds.None,
            origin.Holds,
            (origin.Binding?.Node ?? origin.Star?.Alias) is { } place ? SourceOrder.Of(place) : 0);
    }
}
