using PyAst.Syntax;

namespace PyAst.Evaluation;

/// <summary>What <c>ast.parse</c> does to a finished tree when <c>optimize</c> is 1 or 2.</summary>
internal sealed class Optimizer : NodeTransformer
{
    private readonly bool _dropsDocstrings;
    private readonly HashSet<PythonNode>? _annotations;

    private Optimizer(Mod tree, int level)
    {
        _dropsDocstrings = level >= 2;
        _annotations = FutureAnnotations.FindUnevaluated(tree);
    }

    /// <summary>Changes the tree in place.</summary>
    public static void Apply(Mod tree, int level)
    {
        if (tree is not Mod.FunctionType)
            new Optimizer(tree, level).Visit(tree);
    }

    protected override void GenericVisit(PythonNode node)
    {
        if (IsUnevaluated(node))
            return;
        if (_dropsDocstrings)
            DropDocstring(node);
        base.GenericVisit(node);
    }

    protected override Replacement<Expr> VisitName(Expr.Name node) =>
        node is { Id: "__debug__", Ctx: ExprContext.Load } && !IsUnevaluated(node)
            ? new Expr.Constant(PyBool.False) { Range = node.Range }
            : node;

    protected override Replacement<Expr> VisitBinOp(Expr.BinOp node) =>
        GenericVisit(node) is { Op: Operator.Mod, Left: Expr.Constant { Value: PyStr format }, Right: Expr.Tuple items }
        && !IsUnevaluated(node)
        && PercentFormat.ToParts(format, items.Elts) is { } parts
            ? new Expr.JoinedStr(parts) { Range = node.Range }
            : node;

    protected override Replacement<Pattern> VisitMatchValue(Pattern.MatchValue node)
    {
        node.Value = FoldNumber(node.Value);
        return node;
    }

    protected override Replacement<Pattern> VisitMatchMapping(Pattern.MatchMapping node)
    {
        // The keys are hidden from the visit, since nothing but a number is touched in them.
        Expr[] keys = Array.ConvertAll(node.Keys, FoldNumber);
        node.Keys = [];
        GenericVisit(node).Keys = keys;
        return node;
    }

    private static Expr FoldNumber(Expr node)
    {
        if (node is Expr.BinOp sum)
            sum.Left = FoldNumber(sum.Left);
        PyValue? value = node switch
        {
            Expr.UnaryOp { Operand: Expr.Constant number } signed => Arithmetic.Apply(signed.Op, number.Value),
            Expr.BinOp { Left: Expr.Constant real, Right: Expr.Constant imaginary } complex =>
                ComplexArithmetic.Apply(real.Value, complex.Op, imaginary.Value),
            _ => null,
        };
        return value is null ? node : new Expr.Constant(value) { Range = node.Range };
    }

    private static void DropDocstring(PythonNode node)
    {
        switch (node)
        {
            case Mod.Module module:
                module.Body = WithoutDocstring(module.Body);
                break;
            case Stmt.FunctionDef function:
                function.Body = WithoutDocstring(function.Body);
                break;
            case Stmt.AsyncFunctionDef function:
                function.Body = WithoutDocstring(function.Body);
                break;
            case Stmt.ClassDef type:
                type.Body = WithoutDocstring(type.Body);
                break;
        }
    }

    private static Stmt[] WithoutDocstring(Stmt[] body)
    {
        if (Docstrings.Find(body) is null)
            return body;
        (int line, int column) = (body[0].Lineno, body[0].ColOffset);
        if (body.Length == 1)
            return [new Stmt.Pass { Range = new SourceRange(line, column, line, column + "pass".Length) }];
        Stmt[] rest = [.. body.Skip(1)];
        Docstrings.Disguise(rest);
        return rest;
    }

    private bool IsUnevaluated(PythonNode node) => _annotations?.Contains(node) == true;
}
