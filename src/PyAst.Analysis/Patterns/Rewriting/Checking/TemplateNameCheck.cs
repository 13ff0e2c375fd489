using PyAst.Analysis.Imports;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>Asks the result's model what the names mean that templates take from outside.</summary>
/// <remarks>
/// A name for which the rule has an import must be that. One that the pattern also writes means what it did in the
/// match. Any other is the built-in or the module's variable of its name, or, if there is neither, whatever it finds.
/// </remarks>
/// <param name="before">The model of the whole file before the change.</param>
/// <param name="after">The model of the result.</param>
/// <param name="attempt">The change.</param>
/// <param name="isPart">Whether that is of the <see cref="TouchedCode"/>, which lacks the file's globals.</param>
internal sealed class TemplateNameCheck(SemanticModel before, SemanticModel after, RewriteAttempt attempt, bool isPart)
{
    /// <summary>The names that templates have assigned to, in this attempt or an earlier one.</summary>
    public required HashSet<string> Assigned { get; init; }

    public IEnumerable<Doubt> Examine()
    {
        foreach (Expr name in attempt.Done.SelectMany(plan => plan.Code!.Names))
        {
            if (name is Expr.Name { Ctx: ExprContext.Store } target)
                Assigned.Add(target.Id);
        }

        foreach (PlannedMatch plan in attempt.Done)
        {
            foreach (Expr name in plan.Code!.Names)
            {
                Expr.Name root = Occurrences.RootOf(name, out string rest)!;
                if (root.Ctx != ExprContext.Load || after.Index.ReferenceOf(root) is not { } read)
                    continue;
                if (plan.HasMeanings && plan.Meanings.TryGetValue(root.Id + rest, out string? full))
                {
                    if (isPart || !IsImport(name, full))
                        yield return () => [Blame.On(plan, $"the name '{root.Id}' would not be {full} here")];
                    else if (after.GetReach(root) is { Bindings: [], MayBeUnbound: true })
                        yield return () => [Blame.On(plan, $"the name '{root.Id}' has no value yet here")];
                }
                else if (root.Id == "super" && read.Scope.Kind == ScopeKind.Comprehension && WritesBareSuper(plan))
                {
                    yield return () => [Blame.On(plan, "super() would stand in a comprehension")];
                }
                else if (FindFault(root, read) is { } reason && !ImportsItself(plan, root.Id))
                {
                    yield return () => MeansTheSame(plan.Match, root.Id, read.Variable) ? [] : [Blame.On(plan, reason)];
                }
            }
        }
    }

    private static bool WritesBareSuper(PlannedMatch plan) =>
        plan.Code!.Texts.Any(text => text.Snippet.Nodes.Exists(IsBareSuper))
        && !plan.Match.Pattern.Snippet.Nodes.Exists(IsBareSuper);

    private static bool IsBareSuper(PythonNode node) => node is Expr.Call { Func: Expr.Name { Id: "super" }, Args: [] };

    private static bool ImportsItself(PlannedMatch plan, string name) => plan.Code!.Texts.Any(text =>
        text.Snippet.Nodes.Exists(node => node is Alias && Occurrences.NameOf(node) == name));

    /// <summary>An import that is spelt relative to an unknown package has no full name to compare.</summary>
    private bool IsImport(Expr name, string full) =>
        after.Means(name, full) != Certainty.No || after.GetQualifiedNames(name).Any(own => own is ['.', ..]);

    private string? FindFault(Expr.Name name, Reference read)
    {
        Variable variable = read.Variable, global = (isPart ? before : after).Module.Lookup(name.Id);
        bool isLocal = variable.Scope.Parent is not null, isBuiltIn = SemanticModel.IsBuiltIn(name.Id);
        bool isHidden = isLocal
            ? variable.Kind == VariableKind.Defined && (isBuiltIn || global.Kind == VariableKind.Defined)
            : isBuiltIn && global.Kind is not (VariableKind.BuiltIn or VariableKind.Implicit);
        if (isHidden)
        {
            string? wanted = isPart ? null : isBuiltIn ? $"builtins.{name.Id}" : global.QualifiedName;
            Certainty certainty = wanted is null ? Certainty.No : after.Means(name, wanted);
            return certainty == Certainty.Yes ? null
                : $"the name '{name.Id}' {(certainty == Certainty.No ? "means" : "may mean")} something else here";
        }

        if ((isLocal ? variable : global).Kind != VariableKind.Defined)
            return Assigned.Contains(name.Id) ? $"the match that would assign to '{name.Id}' is skipped" : null;
        return (isPart && !isLocal)
            || after.GetReach(name) is { Bindings: [], MayBeUnbound: true, MayBeFromStar: false }
            ? $"the name '{name.Id}' has no value yet here"
            : null;
    }

    private bool MeansTheSame(CodeMatch match, string name, Variable now)
    {
        Snippet pattern = match.Pattern.Snippet;
        return pattern.BoundNames.Contains(name)
            || (pattern.Nodes.Exists(node => (node as Expr.Name)?.Id == name) && IsSpelt(match, name)
                && before.Lookup(name, match.Node).Scope.Node == now.Scope.Node);
    }

    /// <summary>Whether the match has the pattern's name as it is written, and not under an import's.</summary>
    private static bool IsSpelt(CodeMatch match, string root) => match.Pattern.Compiled.Names.TrueForAll(name =>
        name.Name.Root != root || DottedName.Of(match.InRegister(name.Register))?.Root == root);
}
