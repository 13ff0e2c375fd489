namespace PyAst.Validation;

/// <summary>The rules without which a node's own fields have no meaning, in the words of <c>compile()</c>.</summary>
internal static class ShapeRules
{
    /// <summary>Returns the first rule that a node breaks, or null. Its lists must not be null.</summary>
    public static string? Check(PythonNode node, NodeKind kind) => kind switch
    {
        NodeKind.BoolOp when ((Expr.BoolOp)node).Values.Length < 2 => "BoolOp with less than 2 values",
        NodeKind.NamedExpr when ((Expr.NamedExpr)node).Target is not Expr.Name => "NamedExpr target must be a Name",
        NodeKind.Dict when ((Expr.Dict)node).Keys.Length != ((Expr.Dict)node).Values.Length =>
            "Dict doesn't have the same number of keys as values",
        NodeKind.Compare => Check((Expr.Compare)node),
        NodeKind.ListComp => Check(((Expr.ListComp)node).Generators),
        NodeKind.SetComp => Check(((Expr.SetComp)node).Generators),
        NodeKind.DictComp => Check(((Expr.DictComp)node).Generators),
        NodeKind.GeneratorExp => Check(((Expr.GeneratorExp)node).Generators),
        NodeKind.FormattedValue => CheckConversion(((Expr.FormattedValue)node).Conversion),
        NodeKind.Interpolation => CheckConversion(((Expr.Interpolation)node).Conversion),
        NodeKind.Arguments => Check((Arguments)node),
        NodeKind.Assign => NotEmpty(((Stmt.Assign)node).Targets, "targets", node),
        NodeKind.Delete => NotEmpty(((Stmt.Delete)node).Targets, "targets", node),
        NodeKind.With => NotEmpty(((Stmt.With)node).Items, "items", node),
        NodeKind.AsyncWith => NotEmpty(((Stmt.AsyncWith)node).Items, "items", node),
        NodeKind.Match => NotEmpty(((Stmt.Match)node).Cases, "cases", node),
        NodeKind.Import => NotEmpty(((Stmt.Import)node).Names, "names", node),
        NodeKind.ImportFrom when ((Stmt.ImportFrom)node).Level < 0 => "Negative ImportFrom level",
        NodeKind.ImportFrom => NotEmpty(((Stmt.ImportFrom)node).Names, "names", node),
        NodeKind.Global => NotEmpty(((Stmt.Global)node).Names, "names", node),
        NodeKind.Nonlocal => NotEmpty(((Stmt.Nonlocal)node).Names, "names", node),
        NodeKind.TypeAlias when ((Stmt.TypeAlias)node).Name is not Expr.Name => "TypeAlias with non-Name name",
        NodeKind.Raise when node is Stmt.Raise { Exc: null, Cause: not null } => "Raise with cause but no exception",
        NodeKind.Try when node is Stmt.Try { Handlers: [] } bare => CheckUnhandled(bare.Orelse, bare.Finalbody, node),
        NodeKind.TryStar when node is Stmt.TryStar { Handlers: [] } bare =>
            CheckUnhandled(bare.Orelse, bare.Finalbody, node),
        NodeKind.MatchValue or NodeKind.MatchSingleton or NodeKind.MatchMapping or NodeKind.MatchClass
            or NodeKind.MatchStar or NodeKind.MatchAs or NodeKind.MatchOr => PatternRules.Check((Pattern)node),
        _ => null,
    };

    public static string? NotEmpty(Array list, string field, PythonNode owner) =>
        list.Length == 0 ? $"empty {field} on {owner.Descriptor.Name}" : null;

    private static string? Check(Comprehension[] loops) =>
        loops.Length == 0 ? "comprehension with no generators" : null;

    private static string? Check(Expr.Compare node)
    {
        if (node.Comparators.Length == 0)
            return "Compare with no comparators";
        return node.Comparators.Length == node.Ops.Length
            ? null
            : "Compare has a different number of comparators and operands";
    }

    private static string? Check(Arguments node)
    {
        if (node.Defaults.Length > node.Posonlyargs.Length + node.Args.Length)
            return "more positional defaults than args on arguments";
        return node.KwDefaults.Length == node.Kwonlyargs.Length
            ? null
            : "length of kwonlyargs is not the same as kw_defaults on arguments";
    }

    private static string? CheckConversion(int conversion) => conversion is -1 or 's' or 'r' or 'a'
        ? null
        : $"Unrecognized conversion character {conversion}: it must be 's', 'r', 'a', or -1 for none";

    private static string? CheckUnhandled(Stmt[] otherwise, Stmt[] final, PythonNode node)
    {
        if (final.Length == 0)
            return $"{node.Descriptor.Name} has neither except handlers nor finalbody";
        return otherwise.Length > 0 ? $"{node.Descriptor.Name} has orelse but no except handlers" : null;
    }
}
