using PyAst.Folding;
using PyAst.Inspection;
using PyAst.Preprocessing;

namespace PyAst;

/// <summary>
/// Replaces tuples of constants, and arithmetic, concatenation, repetition, indexing and slicing on constants, with
/// the value that Python would compute. It changes the tree in place, and leaves alone whatever would raise.
/// </summary>
/// <remarks>
/// Where a program can see an expression's text, it stays as it is: in a t-string, and in the annotations of a module
/// with <c>from __future__ import annotations</c>.
/// </remarks>
/// <example><code>Expr folded = new ConstantFolder().Visit(Ast.ParseExpression("60 * 60")); // 3600</code></example>
public sealed class ConstantFolder : NodeTransformer
{
    private HashSet<PythonNode>? _annotations;

    /// <summary>
    /// The most characters, bytes or items, at all depths together, in an operand or a result. The default is 4,096.
    /// A tuple that is written out is folded at any size.
    /// </summary>
    public int MaxLength { get; set; } = 4096;

    /// <summary>The most bits in an int that is an operand or a result. The default is 4,096.</summary>
    public int MaxIntBits { get; set; } = 4096;

    /// <inheritdoc/>
    protected override void GenericVisit(PythonNode node)
    {
        if (node is Mod root)
            _annotations = FutureAnnotations.FindUnevaluated(root);
        if (node is Expr.Interpolation || IsUnevaluated(node))
            return;

        bool lacksDocstring = Docstrings.BodyOf(node) is { } body && Docstrings.Find(body) is null;
        base.GenericVisit(node);
        if (lacksDocstring)
            Docstrings.Disguise(Docstrings.BodyOf(node)!);
        if (node is Mod)
            _annotations = null;
    }

    /// <inheritdoc/>
    protected override Replacement<Expr> VisitUnaryOp(Expr.UnaryOp node) =>
        Fold(node, ValueOf(GenericVisit(node).Operand) is { } operand ? Arithmetic.Apply(node.Op, operand) : null);

    /// <inheritdoc/>
    protected override Replacement<Expr> VisitBinOp(Expr.BinOp node) => Fold(node, Evaluate(GenericVisit(node)));

    /// <inheritdoc/>
    protected override Replacement<Expr> VisitTuple(Expr.Tuple node) => Fold(node, Evaluate(GenericVisit(node)));

    /// <inheritdoc/>
    protected override Replacement<Expr> VisitSubscript(Expr.Subscript node) =>
        Fold(node, Evaluate(GenericVisit(node)));

    /// <summary>A hand-built constant that holds a list is no constant to Python.</summary>
    private static PyValue? ValueOf(Expr? node) =>
        node is Expr.Constant { Value.IsHashable: true } known ? known.Value : null;

    private static PyValue? BoundOf(Expr? node) => node is null ? PyNone.Instance : ValueOf(node);

    private static PyTuple? Evaluate(Expr.Tuple node) =>
        node.Ctx == ExprContext.Load && Array.TrueForAll(node.Elts, static item => ValueOf(item) is not null)
            ? new PyTuple(Array.ConvertAll(node.Elts, static item => ValueOf(item)!))
            : null;

    private PyValue? Evaluate(Expr.BinOp node)
    {
        if (ValueOf(node.Left) is not { } left || ValueOf(node.Right) is not { } right)
            return null;
        return SequenceOperations.IsSequence(left) || SequenceOperations.IsSequence(right)
            ? new SequenceOperations(MaxLength).Apply(left, node.Op, right)
            : Arithmetic.Apply(left, node.Op, right, MaxIntBits);
    }

    private PyValue? Evaluate(Expr.Subscript node)
    {
        if (node.Ctx != ExprContext.Load || ValueOf(node.Value) is not { } sequence)
            return null;
        var operations = new SequenceOperations(MaxLength);
        if (node.Slice is not Expr.Slice slice)
            return ValueOf(node.Slice) is { } index ? operations.Index(sequence, index) : null;
        return (BoundOf(slice.Lower), BoundOf(slice.Upper), BoundOf(slice.Step)) is ({ } lower, { } upper, { } step)
            ? operations.Slice(sequence, lower, upper, step)
            : null;
    }

    private bool IsUnevaluated(PythonNode node) => _annotations?.Contains(node) == true;

    private Expr Fold(Expr node, PyValue? value) =>
        value is null || IsUnevaluated(node) ? node : new Expr.Constant(value) { Range = node.Range };
}
