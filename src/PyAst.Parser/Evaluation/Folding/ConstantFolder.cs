using PyAst.Evaluation;
using PyAst.Syntax;
using PyAst.Walking;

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
    /// <summary>A cycle makes the pending operations pile up, so few trees need to be searched for one.</summary>
    private const int PendingAtCycleCheck = 1024;

    private readonly Stack<(Expr Node, bool Expanded)> _pending = new();

    /// <summary>The outermost operation in hand, until it has been searched.</summary>
    private Expr? _unchecked;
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
    protected override Replacement<Expr> VisitUnaryOp(Expr.UnaryOp node) => FoldFromBelow(node);

    /// <inheritdoc/>
    protected override Replacement<Expr> VisitBinOp(Expr.BinOp node) => FoldFromBelow(node);

    /// <inheritdoc/>
    protected override Replacement<Expr> VisitTuple(Expr.Tuple node) => FoldFromBelow(node);

    /// <inheritdoc/>
    protected override Replacement<Expr> VisitSubscript(Expr.Subscript node) => FoldFromBelow(node);

    private static bool IsOperation(Expr? node) => node is Expr.UnaryOp or Expr.BinOp or Expr.Tuple or Expr.Subscript;

    /// <summary>A hand-built constant that holds a list is no constant to Python.</summary>
    private static PyValue? ValueOf(Expr? node) =>
        node is Expr.Constant { Value.IsHashable: true } known ? known.Value : null;

    private static PyValue? BoundOf(Expr? node) => node is null ? PyNone.Instance : ValueOf(node);

    private static PyTuple? Evaluate(Expr.Tuple node) =>
        node is { Ctx: ExprContext.Load, Elts: not null }
            && Array.TrueForAll(node.Elts, static item => ValueOf(item) is not null)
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

    /// <summary>
    /// Folds operations within operations without recursion. Folding allocates, and each garbage collection scans the
    /// whole call stack, so recursion would take quadratic time on a long chain.
    /// </summary>
    private Expr FoldFromBelow(Expr root)
    {
        if (IsUnevaluated(root))
            return root;
        int below = _pending.Count;
        if (below == 0)
            _unchecked = root;
        try
        {
            for (Expand(root); _pending.Count > below;)
                TakeStep();
        }
        finally
        {
            while (_pending.Count > below)
                _pending.Pop();
        }
        return Fold(root);
    }

    private void TakeStep()
    {
        if (_pending.Peek() is (Expr node, Expanded: true))
        {
            FoldOperands(node);
            _pending.Pop();
        }
        else
        {
            Expand(_pending.Pop().Node);
        }
    }

    private void Expand(Expr parent)
    {
        if (_pending.Count >= PendingAtCycleCheck && _unchecked is not null)
        {
            DistinctWalk.ThrowIfCyclic(_unchecked);
            _unchecked = null;
        }
        _pending.Push((parent, Expanded: true));
        ReadOnlySpan<Expr> operands = parent switch
        {
            Expr.UnaryOp unary => [unary.Operand],
            Expr.BinOp binary => [binary.Left, binary.Right],
            Expr.Subscript subscript => [subscript.Value, subscript.Slice],
            Expr.Tuple tuple => tuple.Elts,
            _ => throw parent.Unexpected(),
        };
        foreach (Expr operand in operands)
        {
            if (IsOperation(operand))
                _pending.Push((operand, Expanded: false));
        }
    }

    private void FoldOperands(Expr node)
    {
        switch (node)
        {
            case Expr.UnaryOp unary:
                unary.Operand = Fold(unary.Operand);
                break;
            case Expr.BinOp binary:
                (binary.Left, binary.Right) = (Fold(binary.Left), Fold(binary.Right));
                break;
            case Expr.Subscript subscript:
                (subscript.Value, subscript.Slice) = (Fold(subscript.Value), Fold(subscript.Slice));
                break;
            case Expr.Tuple tuple:
                if (tuple.Elts is not null)
                    tuple.Elts = Array.ConvertAll(tuple.Elts, Fold);
                break;
            default:
                throw node.Unexpected();
        }
    }

    /// <summary>Folds an operation whose own operands are done, or visits any other node.</summary>
    private Expr Fold(Expr node)
    {
        if (!IsOperation(node))
            return node is null ? node! : Visit(node);
        PyValue? value = node switch
        {
            Expr.UnaryOp unary => ValueOf(unary.Operand) is { } operand ? Arithmetic.Apply(unary.Op, operand) : null,
            Expr.BinOp binary => Evaluate(binary),
            Expr.Subscript subscript => Evaluate(subscript),
            Expr.Tuple tuple => Evaluate(tuple),
            _ => throw node.Unexpected(),
        };
        return value is null ? node : new Expr.Constant(value) { Range = node.Range };
    }
}
