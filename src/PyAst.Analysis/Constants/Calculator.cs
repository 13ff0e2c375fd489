namespace PyAst.Analysis.Constants;

/// <summary>
/// Python's operators on values, within a limit on size. Null is what would raise, or is not computed.
/// </summary>
internal sealed class Calculator(int maxSize)
{
    /// <summary>How many values of the largest size one question may make on its way to the answer.</summary>
    private const int WorkFactor = 16;

    private readonly ConstantFolder _folder = new() { MaxLength = maxSize };
    private readonly Dictionary<PyValue, long> _sizes = new(ByIdentity.Instance);
    private long _work;

    public int MaxSize => maxSize;

    public static bool IsTrue(PyValue value) => value switch
    {
        PyCollection items => items.Count > 0,
        PyDict dict => dict.Count > 0,
        PyStr text => text.Value.Length > 0,
        PyBytes bytes => bytes.Length > 0,
        _ => value is not PyNone && !value.Equals(PyBool.False),
    };

    public void StartAfresh() => _work = 0;

    /// <summary>Counts the items or characters that are about to be copied, and says whether that is allowed.</summary>
    public bool Spend(long count) => (_work += count) <= (long)maxSize * WorkFactor;

    public bool Fits(PyValue value) => SizeOf(value) <= maxSize;

    /// <summary>The characters, bytes and items at all depths. A part that is shared counts each time.</summary>
    public long SizeOf(PyValue value)
    {
        if (value is not (PyCollection or PyDict))
            return Math.Max((value as PyStr)?.Value.Length ?? (value as PyBytes)?.Length ?? 1, 1);
        if (_sizes.TryGetValue(value, out long size))
            return size;
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(() => SizeOf(value));
        IEnumerable<PyValue> items = value is PyDict dict ? dict.Keys.Concat(dict.Values) : value.AsCollection();
        return _sizes[value] = Math.Min(1 + items.Sum(SizeOf), maxSize + 1L);
    }

    public PyValue? Apply(Unaryop op, PyValue operand) =>
        op == Unaryop.Not ? !IsTrue(operand) : Fold(new Expr.UnaryOp(op, new Expr.Constant(operand)));

    public PyValue? Apply(PyValue left, Operator op, PyValue right) => (left, op, right) switch
    {
        (PyList first, Operator.Add, PyList second) => new PyList([.. first, .. second]),
        (PyTuple first, Operator.Add, PyTuple second) => new PyTuple([.. first, .. second]),
        (PyDict first, Operator.BitOr, PyDict second) =>
            new PyDict([.. first.Concat(second).Select(entry => (entry.Key, entry.Value))]),
        (PyList or PyTuple, Operator.Mult, _) =>
            Rearrange(left, order => new Expr.BinOp(order, op, new Expr.Constant(right))),
        (_, Operator.Mult, PyList or PyTuple) => Apply(right, op, left),
        _ => Fold(new Expr.BinOp(new Expr.Constant(left), op, new Expr.Constant(right))),
    };

    public PyValue? Index(PyValue container, PyValue key)
    {
        if (container is PyDict dict)
            return key.IsHashable && dict.TryGetValue(key, out PyValue? value) ? value : null;
        if (container is not (PyList or PyTuple) || key is not PyInt number)
            return Subscript(container, new Expr.Constant(key));
        PyCollection items = container.AsCollection();
        return number.TryGetInt64(out long index) && index >= -items.Count && index < items.Count
            ? items[(int)(index < 0 ? index + items.Count : index)]
            : null;
    }

    public PyValue? Slice(PyValue sequence, PyValue lower, PyValue upper, PyValue step) => Subscript(
        sequence, new Expr.Slice(new Expr.Constant(lower), new Expr.Constant(upper), new Expr.Constant(step)));

    private PyValue? Subscript(PyValue sequence, Expr slice) => sequence is PyList or PyTuple
        ? Rearrange(sequence, order => new Expr.Subscript(order, slice, ExprContext.Load))
        : Fold(new Expr.Subscript(new Expr.Constant(sequence), slice, ExprContext.Load));

    /// <summary>
    /// The folder knows no lists. So it works on a tuple of positions, and the items are put in after.
    /// </summary>
    private PyValue? Rearrange(PyValue sequence, Func<Expr, Expr> operation)
    {
        PyCollection items = sequence.AsCollection();
        var positions = new PyTuple([.. Enumerable.Range(0, items.Count).Select(index => PyInt.From(index))]);
        PyValue? order = Fold(operation(new Expr.Constant(positions)));
        if (order is not PyTuple several)
            return order is null ? null : items[(int)order];
        PyValue[] picked = [.. several.Select(index => items[(int)index])];
        return sequence is PyList ? new PyList(picked) : new PyTuple(picked);
    }

    private PyValue? Fold(Expr operation) => (_folder.Visit(operation) as Expr.Constant)?.Value;
}
