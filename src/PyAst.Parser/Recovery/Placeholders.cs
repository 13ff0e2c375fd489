using PyAst.Syntax;

namespace PyAst.Recovery;

/// <summary>Nodes for what broken code lacks. Each has the range of the code that it stands for.</summary>
internal static class Placeholders
{
    public const string Name = "_";

    public static Expr Value(SourceRange range) => new Expr.Constant(PyEllipsis.Instance) { Range = range };

    public static Stmt[] Block(SourceRange range) => [new Stmt.Pass { Range = range }];

    public static Stmt.If If(SourceRange range) => new(Value(range)) { Range = range };

    /// <summary><c>case _ if ...:</c>, which can stand before any other.</summary>
    public static MatchCase Case(SourceRange range) => new(new Pattern.MatchAs { Range = range }, Value(range));

    /// <summary>What a piece says if it is an expression with no star in front; else <c>...</c>.</summary>
    public static Expr ValueOf(this RangeParser parser, TokenRun code) =>
        parser.TryExpression(code) is { } value and not Expr.Starred ? value : Value(code.Range);

    /// <summary>What a piece says if it can be assigned to.</summary>
    public static Expr? TryTarget(this RangeParser parser, TokenRun code) =>
        parser.TryExpression(code) is { } target && Targets.FindBad(target, TargetUse.Assign) is null
            ? Targets.Bound(target)
            : null;
}
