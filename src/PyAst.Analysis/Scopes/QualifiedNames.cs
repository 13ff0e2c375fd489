using System.Collections.Concurrent;

namespace PyAst.Analysis.Scopes;

/// <summary>Finds the dotted names that an expression may stand for. Null is a meaning that has no such name.</summary>
internal sealed class QualifiedNames(OccurrenceIndex index)
{
    /// <summary>How many assignments are followed from one name. It also ends a circle of them.</summary>
    private const int MostAssignments = 64;

    private readonly ConcurrentDictionary<Variable, Meanings> _known = new();

    public string?[] Of(Variable variable)
    {
        List<string?> names = [];
        int budget = 0;
        Collect(variable, null, names, ref budget);
        return [.. names.Distinct()];
    }

    public string?[] Of(Expr node, bool followAssignments)
    {
        int budget = followAssignments ? MostAssignments : 0;
        return [.. Of(node, ref budget).Distinct()];
    }

    private static Meanings FromBindings(Variable variable)
    {
        List<string?> names = [];
        List<Expr> aliases = [];
        foreach (Binding binding in variable.BindingList ?? [])
        {
            if (binding.Value is Expr.Name or Expr.Attribute)
                aliases.Add(binding.Value);
            else if (binding.Kind is not (BindingKind.Annotation or BindingKind.Deletion))
                names.Add(binding.Import?.BoundName);
        }

        if (variable.Kind is not (VariableKind.Defined or VariableKind.BuiltIn))
            names.Add(null);
        return new Meanings([.. names.Distinct()], aliases);
    }

    private List<string?> Of(Expr node, ref int budget)
    {
        if (Occurrences.RootOf(node, out string attributes) is not { } root
            || index.VariableOf(root) is not { } variable)
        {
            return [null];
        }

        List<string?> names = [];
        Reference? read = index.ReferenceOf(root);
        Collect(variable, read, names, ref budget);
        if (read?.Fallback is { } global)
            Collect(global, read, names, ref budget);
        return names is [] ? [null] : names.ConvertAll(name => name is null ? null : name + attributes);
    }

    private void Collect(Variable variable, Reference? read, List<string?> names, ref int budget)
    {
        Meanings meanings = _known.GetOrAdd(variable, FromBindings);
        names.AddRange(meanings.Names);
        if (MayBeBuiltIn(variable, read))
            names.Add($"builtins.{variable.Name}");
        foreach (Expr alias in meanings.Aliases)
        {
            if (budget-- <= 0)
            {
                names.Add(null);
                break;
            }

            names.AddRange(Of(alias, ref budget));
        }
    }

    /// <summary>A global gives way to the built-in of its name until it is bound.</summary>
    private static bool MayBeBuiltIn(Variable variable, Reference? read) =>
        variable.Scope.Parent is null && BuiltIns.Contains(variable.Name)
        && !(read is null ? variable.IsAlwaysBound : Lifetimes.IsBoundAt(read, variable));

    private sealed record Meanings(string?[] Names, List<Expr> Aliases);
}
