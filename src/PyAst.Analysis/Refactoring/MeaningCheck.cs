using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Refactoring;

/// <summary>
/// Compares the models of a tree before and after its names were changed. The same occurrences must share a variable,
/// of the same scope, which holds a rename to all the rules of scope without restating one.
/// </summary>
internal sealed class MeaningCheck
{
    private readonly Dictionary<Variable, Variable> _later = [], _earlier = [];

    public static RenameResult? FindChange(SemanticModel before, SemanticModel after) =>
        new MeaningCheck().Compare(before, after);

    private RenameResult? Compare(SemanticModel before, SemanticModel after)
    {
        SymbolTable old = before.Table, changed = after.Table;
        for (int index = 0; index < old.Bindings.Count; index++)
        {
            BindingSite site = old.Bindings[index];
            if (Pair(site.Symbol.Variable, changed.Bindings[index].Symbol.Variable, site.Node) is { } refusal)
                return refusal;
        }

        for (int index = 0; index < old.Declarations.Count; index++)
        {
            DeclarationSite site = old.Declarations[index];
            if (Pair(site.Symbol.Variable, changed.Declarations[index].Symbol.Variable, site.Statement) is { } refusal)
                return refusal;
        }

        List<Reference> uses = before.Index.References, twins = after.Index.References;
        for (int index = 0; index < Math.Max(uses.Count, twins.Count); index++)
        {
            (Reference? use, Reference? twin) = (uses.ElementAtOrDefault(index), twins.ElementAtOrDefault(index));
            if (use is null || use.Node != twin?.Node)
                return new RenameResult("a string would start or stop being a type", (use ?? twin)!.Node);
            if ((Pair(use.Variable, twin.Variable, use.Node) ?? PairFallbacks(use, twin)) is { } refusal)
                return refusal;
        }

        return changed.Faults.Count > old.Faults.Count
            ? new RenameResult($"the file would not compile: {changed.Faults[^1].Message}", changed.Faults[^1].Node)
            : null;
    }

    private RenameResult? PairFallbacks(Reference use, Reference twin) => (use.Fallback, twin.Fallback) switch
    {
        (null, null) => null,
        ({ } old, { } changed) => Pair(old, changed, use.Node),
        var (old, changed) => new RenameResult(
            $"until its class binds it, '{(old ?? changed)!.Name}' reads the global of that name", use.Node),
    };

    private RenameResult? Pair(Variable old, Variable changed, PythonNode node)
    {
        bool isPaired = _later.TryGetValue(old, out Variable? known);
        if (!isPaired && _earlier.TryGetValue(changed, out Variable? other))
            return new RenameResult($"'{other.Name}' and '{old.Name}' would be one variable", node);
        if ((isPaired && known != changed) || old.Scope.Node != changed.Scope.Node || old.Kind != changed.Kind)
            return new RenameResult($"'{old.Name}' would stand for another variable, '{changed.Name}'", node);
        (_later[old], _earlier[changed]) = (changed, old);
        return null;
    }
}
