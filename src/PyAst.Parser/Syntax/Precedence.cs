namespace PyAst.Syntax;

/// <summary>How tightly an expression or a pattern holds together, from the loosest to the tightest.</summary>
internal enum Precedence : byte
{
    /// <summary>The loosest, and so also that of a token which is no operator.</summary>
    NamedExpr,
    Tuple,
    Yield,
    Test,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Term,
    Factor,
    Power,
    Await,
    Atom,
}

/// <summary>The precedence that a node has. Both the parser and the unparser go by it.</summary>
internal static class Precedences
{
    /// <summary>The precedence of a node's text, before any parentheses that its place calls for.</summary>
    public static Precedence Of(PythonNode node, NodeKind kind) => kind switch
    {
        NodeKind.NamedExpr => Precedence.NamedExpr,
        NodeKind.Tuple when ((Expr.Tuple)node).Elts.Length > 0 => Precedence.Tuple,
        NodeKind.Yield or NodeKind.YieldFrom => Precedence.Yield,
        NodeKind.IfExp or NodeKind.Lambda => Precedence.Test,
        NodeKind.BoolOp => Of(((Expr.BoolOp)node).Op),
        NodeKind.UnaryOp => Of(((Expr.UnaryOp)node).Op),
        NodeKind.Compare => Precedence.Comparison,
        NodeKind.BinOp => Of(((Expr.BinOp)node).Op),
        NodeKind.Await => Precedence.Await,
        NodeKind.Constant when Signs.StartsWithMinus(((Expr.Constant)node).Value) => Precedence.Factor,
        NodeKind.MatchAs when ((Pattern.MatchAs)node).Pattern is not null => Precedence.Test,
        NodeKind.MatchOr => Precedence.BitOr,
        NodeKind.Name or NodeKind.Constant or NodeKind.Attribute or NodeKind.Call or NodeKind.Subscript
            or NodeKind.Tuple or NodeKind.List or NodeKind.Set or NodeKind.Dict or NodeKind.Starred or NodeKind.Slice
            or NodeKind.ListComp or NodeKind.SetComp or NodeKind.DictComp or NodeKind.GeneratorExp
            or NodeKind.JoinedStr or NodeKind.TemplateStr or NodeKind.FormattedValue or NodeKind.Interpolation
            or NodeKind.MatchValue or NodeKind.MatchSingleton or NodeKind.MatchSequence or NodeKind.MatchMapping
            or NodeKind.MatchClass or NodeKind.MatchStar or NodeKind.MatchAs => Precedence.Atom,

        // Neither expressions nor patterns, and so never in parentheses.
        NodeKind.Module or NodeKind.Interactive or NodeKind.Expression or NodeKind.FunctionType
            or NodeKind.FunctionDef or NodeKind.AsyncFunctionDef or NodeKind.ClassDef or NodeKind.Return
            or NodeKind.Delete or NodeKind.Assign or NodeKind.TypeAlias or NodeKind.AugAssign or NodeKind.AnnAssign
            or NodeKind.For or NodeKind.AsyncFor or NodeKind.While or NodeKind.If or NodeKind.With or NodeKind.AsyncWith
            or NodeKind.Match or NodeKind.Raise or NodeKind.Try or NodeKind.TryStar or NodeKind.Assert
            or NodeKind.Import or NodeKind.ImportFrom or NodeKind.Global or NodeKind.Nonlocal or NodeKind.Expr
            or NodeKind.Pass or NodeKind.Break or NodeKind.Continue or NodeKind.Comprehension or NodeKind.ExceptHandler
            or NodeKind.Arguments or NodeKind.Arg or NodeKind.Keyword or NodeKind.Alias or NodeKind.Withitem
            or NodeKind.MatchCase or NodeKind.TypeIgnore or NodeKind.TypeVar or NodeKind.ParamSpec
            or NodeKind.TypeVarTuple => Precedence.Atom,
    };

    public static Precedence Of(Boolop op) => op == Boolop.Or ? Precedence.Or : Precedence.And;

    public static Precedence Of(Unaryop op) => op == Unaryop.Not ? Precedence.Not : Precedence.Factor;

    public static Precedence Of(Operator op) => op switch
    {
        Operator.BitOr => Precedence.BitOr,
        Operator.BitXor => Precedence.BitXor,
        Operator.BitAnd => Precedence.BitAnd,
        Operator.LShift or Operator.RShift => Precedence.Shift,
        Operator.Add or Operator.Sub => Precedence.Sum,
        Operator.Pow => Precedence.Power,
        Operator.Mult or Operator.MatMult or Operator.Div or Operator.Mod or Operator.FloorDiv => Precedence.Term,
        // Validation names a number that is no operator; until then it needs some precedence.
        _ => Precedence.Atom,
    };
}
