using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Scopes;

/// <summary>Decides whether a name with its attributes is the thing that has a certain full name.</summary>
/// <param name="model">The model.</param>
/// <param name="root">The name.</param>
/// <param name="attributes">What follows it: <c>.path.join</c>.</param>
/// <param name="wanted">The full name.</param>
internal readonly struct NameTest(SemanticModel model, Expr.Name root, string attributes, string wanted)
{
    /// <summary>
    /// The answer for a name that no star gives, and that the tree binds nowhere, or just once and by an import at its
    /// top level. It takes neither the model's index nor flow. Null for any other.
    /// </summary>
    public Certainty? TryQuickly()
    {
        SymbolTable table = model.Table;
        if (root is not { Ctx: ExprContext.Load, Id: not (null or ['_', '_', ..]) } || model.Stars.MayBind(root.Id))
            return null;
        int only = table.OnlyBindingOf(root.Id);
        bool isBuiltIn = BuiltIns.Contains(root.Id);
        if (only == Spelling.NeverBound)
            return isBuiltIn && IsWanted(BuiltIns.Prefix + root.Id) ? Certainty.Yes : Certainty.No;
        if (only == Spelling.OftenBound || isBuiltIn
            || table.Bindings[only] is not { Node: Alias alias, Symbol.Scope.Parent: null } site
            || alias.Lineno >= root.Lineno)
        {
            return null;
        }

        var import = new ImportedName((Stmt)site.Owner, alias, table.Module, model.Package);
        Certainty answer = IsOwn(root.Id) ? Certainty.Yes : Follow(import.SureModule, import.BoundName);
        return answer == Certainty.Maybe ? null : answer;
    }

    public Certainty Decide(Variable variable, out string? doubt)
    {
        doubt = null;
        if (model.Names.IsNameless(root, variable) && !IsOwn(variable.Name))
            return Certainty.No;
        bool isPossible = false, isBound = false;
        int bindings = 0;
        Holding? rival = null;
        Certainty rivalIs = Certainty.No;
        foreach (Holding origin in model.Names.OriginsOf(root, variable, isSample: true))
        {
            Certainty answer = Test(origin, variable, isBound);
            isBound |= origin.Binding is not null && answer == Certainty.Yes;
            bindings += origin.Binding is null ? 0 : 1;
            isPossible |= answer != Certainty.No;
            if (answer != Certainty.Yes && (rival is null || answer > rivalIs))
                (rival, rivalIs) = (origin, answer);
            if ((isPossible && rival is not null) || (origin.Star is not null && NoStarCan(variable.Name)))
                break;
        }

        // A full sample may lack the import in question, and then any one of the variable's is taken to reach.
        if (bindings >= Samples.Full && !isPossible)
            isPossible = AnyBindingMay(variable);
        doubt = isPossible && rival is { } other ? Explain(other, rivalIs, variable) : null;
        return !isPossible ? Certainty.No : doubt is null ? Certainty.Yes : Certainty.Maybe;
    }

    private static string LineOf(PythonNode node) =>
        node.GetRange().Lineno is > 0 and int line ? $" (line {line})" : "";

    private bool IsWanted(string start) => wanted.Length == start.Length + attributes.Length
        && wanted.StartsWith(start, StringComparison.Ordinal) && wanted.EndsWith(attributes, StringComparison.Ordinal);

    /// <summary>Whatever a module binds at its top level is also <c>module.name</c>.</summary>
    private bool IsOwn(string name) => model.Options.ModuleName is { } module && IsWanted($"{module}.{name}");

    /// <summary>An import that the module goes on to replace is not what it gives to others.</summary>
    private bool Lasts(Binding binding) => binding.Import is null || binding.Variable.Bindings is [_]
        || AtEnd(binding.Variable.Name).Sample().Any(last => last.Import?.BoundName == binding.Import.BoundName);

    private Reach AtEnd(string name) => model.GetReachAtEnd(name).InProject();

    /// <summary>Outside a project a star gives a name only its own spelling. The stars come last.</summary>
    private bool NoStarCan(string name) =>
        model.Options.OtherModules is null && !wanted.EndsWith($".{name}{attributes}", StringComparison.Ordinal);

    private bool AnyBindingMay(Variable variable)
    {
        NameTest test = this;
        return (model.Options.OtherModules is not null || wanted.EndsWith(attributes, StringComparison.Ordinal))
            && model.Names.AnyBinding(
                variable, (attributes, wanted), each =>
                    test.Test(new Holding(Holds.Value, each), variable) != Certainty.No);
    }

    /// <param name="origin">What the name may hold.</param>
    /// <param name="variable">Its variable.</param>
    /// <param name="isBound">Whether a binding gives it the meaning, so that a star need only agree.</param>
    private Certainty Test(Holding origin, Variable variable, bool isBound = false)
    {
        if (origin.Star is { } star)
        {
            Certainty binds = model.Options.OtherModules?.StarBinds(star.Module, variable.Name) ?? Certainty.Maybe;
            Certainty means = IsOwn(variable.Name) && AtEnd(variable.Name).Stars.Contains(star)
                ? Certainty.Yes
                : Follow(star.Module, star.NameOf(variable.Name));
            return means < binds || (isBound && binds == Certainty.Maybe) ? means : binds;
        }

        if (origin.Binding is not { } binding)
            return QualifiedNames.NameOf(origin, variable) is { } name && IsWanted(name) ? Certainty.Yes : Certainty.No;
        return binding.Variable.Scope.Parent is null && IsOwn(variable.Name) && Lasts(binding) ? Certainty.Yes
            : binding.Import is { } import ? Follow(import.SureModule, import.BoundName)
            : Certainty.No;
    }

    private Certainty Follow(string module, string imported)
    {
        if (IsWanted(imported))
            return Certainty.Yes;
        if (model.Options.OtherModules?.Follow(module, imported + attributes) is not { } chain)
            return Certainty.No;

        // Where a chain is lost, only what is spelt alike is worth a doubt.
        bool isAlike = chain.IsOpen && LastPart(imported + attributes) == LastPart(wanted);
        return chain.Certain.Contains(wanted) ? Certainty.Yes
            : isAlike || chain.Possible.Contains(wanted) ? Certainty.Maybe
            : Certainty.No;

        static string LastPart(string dotted) => dotted[(dotted.LastIndexOf('.') + 1)..];
    }

    private string Explain(Holding rival, Certainty rivalIs, Variable variable) => rival switch
    {
        { Star: { } star } => rivalIs == Certainty.No
            ? $"'{root.Id}' may come from 'from {star.Module} import *'{LineOf(star.Alias)}"
            : $"'from {star.Module} import *'{LineOf(star.Alias)} may or may not give '{root.Id}' this meaning",
        { Binding.Import: { } import } => rivalIs == Certainty.No
            ? $"'{root.Id}' may be {import.BoundName} here{LineOf(import.Alias)}"
            : $"only a run can tell whether {import.BoundName}{attributes} is {wanted}{LineOf(import.Alias)}",
        { Binding: { } binding } => $"'{root.Id}' may have another value here{LineOf(binding.Node)}",
        { Holds: Holds.None } =>
            $"this function may run before '{root.Id}' is bound{LineOf(variable.Bindings[0].Node)}",
        { Holds: Holds.Star } => $"'{root.Id}' may come from an 'import *'",
        _ => $"'{root.Id}' may be read before it is bound, and then be Python's own",
    };
}
