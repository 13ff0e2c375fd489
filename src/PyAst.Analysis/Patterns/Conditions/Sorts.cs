namespace PyAst.Analysis.Patterns;

/// <summary>What sort of thing a name is bound to, and what value it was given.</summary>
internal static class Sorts
{
    public static Verdict Test(HoleItem item, BoundTo sort) => sort switch
    {
        BoundTo.Class => OfSources(item, found =>
            found.Class is not null || (found.BuiltIn is { } name && BuiltInClasses.Has(name))),
        BoundTo.Function => OfSources(item, found =>
            found.Binding is { Node: IFunctionDef } or { Value: Expr.Lambda }
            || (found.BuiltIn is { } name && char.IsLower(name[0]) && !BuiltInClasses.Has(name))),
        BoundTo.Import =>
            OfBindings(item, item.Expression is { } node ? NameMatcher.RootOf(node) : null, BindingKind.Import),
        BoundTo.Parameter when item.Declaration is Arg => Verdict.Yes,
        BoundTo.Parameter => OfBindings(item, item.Expression as Expr.Name, BindingKind.Parameter),
        BoundTo.Constant => IsConstant(item),
        BoundTo.EnclosingClass => Verdict.Of(IsEnclosingClass(item)),
        _ => throw new ArgumentOutOfRangeException(nameof(sort)),
    };

    public static Verdict HasValue(HoleItem item, CodePattern pattern)
    {
        Verdict itself = Relation.IsMatch(pattern, item.File, item.Site, item.Given);
        return itself.IsYes ? itself : itself.Or(Verdict.Whichever(
            ValueSource.Of(item),
            found => ValueOf(found) is { } value
                ? Relation.IsMatch(pattern, found.File, new Site(value, null), item.Given)
                : Verdict.No,
            () => $"{item} may have another value here"));
    }

    private static PythonNode? ValueOf(ValueSource found) => found.Binding switch
    {
        { Value: { } value } => value,
        { Kind: BindingKind.Class or BindingKind.Function } definition => definition.Node,
        { Kind: BindingKind.WithTarget } target =>
            ((target.Statement as Stmt.With)?.Items ?? (target.Statement as Stmt.AsyncWith)?.Items)
                ?.FirstOrDefault(manager => manager.OptionalVars == target.Node)?.ContextExpr,
        _ => null,
    };

    private static Verdict OfSources(HoleItem item, Func<ValueSource, bool> test) => Verdict.Whichever(
        ValueSource.Of(item),
        found => found.IsOutside ? Unknown(item) : Verdict.Of(test(found)),
        () => Several(item));

    private static Verdict OfBindings(HoleItem item, Expr.Name? name, BindingKind kind) => name is null
        ? Verdict.No
        : Verdict.Whichever(
            ValueSource.OriginsOf(item.File, name), one => Verdict.Of(one.Binding?.Kind == kind), () => Several(item));

    private static Verdict IsConstant(HoleItem item)
    {
        static ConstantEvaluator ConstantsOf(SearchedFile file) =>
            file.Note(typeof(ConstantEvaluator), () => new ConstantEvaluator(file.Model));

        if (item.Expression is not { } node)
            return Verdict.No;
        return node is Expr.Constant || ConstantsOf(item.File).Evaluate(node).IsKnown
            ? Verdict.Yes
            : OfSources(item, found => found is { Binding: { } binding } && found.File != item.File
                && ConstantsOf(found.File).Evaluate(binding.Variable).IsKnown);
    }

    private static bool IsEnclosingClass(HoleItem item) =>
        item.Expression is Expr.Name name && item.File.Model.GetVariable(name)?.Bindings is [var only]
        && only.Node == item.File.Model.GetScope(name).EnclosingClass?.Node
        && ValueSource.Of(item) is [{ Class: not null }];

    private static Verdict Unknown(HoleItem item) => Verdict.Maybe($"the definition of {item} cannot be read");

    private static string Several(HoleItem item) => $"{item} may be one of several things here";
}
