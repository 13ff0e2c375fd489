using System.Numerics;

namespace PyAst.Analysis.Constants;

/// <summary>
/// Python's operators on values, within limits on size and work. Null is what would raise, or is not computed.
/// </summary>
internal sealed class Calculator(int maxSize)
{
    /// <summary>How many values of the largest size all the questions together may make.</summary>
    private const int WorkFactor = 16;

    /// <summary>
    /// Work up to this size is free. There is at most one piece for each node, and one large value must not make the
    /// file's small ones unknown.
    /// </summary>
    private const int MostFreeWork = 256;

    private readonly ConstantFolder _folder = new() { MaxLength = maxSize };
    private readonly Dictionary<PyValue, long> _sizes = new(ByIdentity.Instance);
    private readonly Dictionary<PyValue, bool> _isNarrow = new(ByIdentity.Instance);
    private long _work;

    public int MaxSize => maxSize;

    public Holes Holes { get; } = new();

    /// <summary>How many comprehensions are running. In one, no work is free.</summary>
    public int Loops { get; set; }

    /// <summary>An item of a dict, a list or a tuple.</summary>
    public static PyValue? ItemOf(PyValue container, PyValue key)
    {
        if (container is PyDict dict)
            return key.IsHashable && dict.TryGetValue(key, out PyValue? value) ? value : null;
        return container is PyList or PyTuple && Position(key, container.AsCollection().Count) is { } index
            ? container.AsCollection()[index]
            : null;
    }

    /// <summary>Counts the items or characters that are about to be copied, and says whether that is allowed.</summary>
    public bool Spend(long count) =>
        (count <= MostFreeWork && Loops == 0) || (_work += count) <= (long)maxSize * WorkFactor;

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

    /// <summary>About how much a binary operator will copy.</summary>
    public long CostOf(PyValue left, Operator op, PyValue right) => (left, op, right) switch
    {
        (not (PyInt or PyFloat or PyComplex), Operator.Mult, PyInt times) =>
            (long)BigInteger.Min(SizeOf(left) * BigInteger.Max(times.Value, 1), maxSize),
        (PyInt, Operator.Mult, not PyInt) => CostOf(right, op, left),
        _ => SizeOf(left) + SizeOf(right),
    };

    public PyValue? Apply(Unaryop op, PyValue operand) => op == Unaryop.Not
        ? !Scopes.Flow.Conditions.IsTrue(operand)
        : operand is PyCollection ? null : Fold(new Expr.UnaryOp(op, new Expr.Constant(operand)));

    public PyValue? Apply(PyValue left, Operator op, PyValue right) => (left, op, right) switch
    {
        (PyList first, Operator.Add, PyList second) => new PyList([.. first, .. second]),
        (PyTuple first, Operator.Add, PyTuple second) => new PyTuple([.. first, .. second]),
        (PyDict first, Operator.BitOr, PyDict second) =>
            new PyDict([.. first.Concat(second).Select(entry => (entry.Key, entry.Value))]),
        (PyList or PyTuple, Operator.Mult, _) => Repeat(left.AsCollection(), right),
        (_, Operator.Mult, PyList or PyTuple) => Apply(right, op, left),
        (PyStr format, Operator.Mod, _) =>
            Holes.FirstIn(right) is null ? Templates.Interpolate(format, right, this) : null,
        _ => Fold(new Expr.BinOp(new Expr.Constant(left), op, new Expr.Constant(right))),
    };

    public PyValue? Index(PyValue container, PyValue key) => container switch
    {
        PyStr text when IsNarrow(text) =>
            Position(key, text.Value.Length) is { } index ? new PyStr(text.Value.Substring(index, 1)) : null,
        PyBytes bytes => Position(key, bytes.Length) is { } index ? PyInt.From(bytes.Span[index]) : null,
        PyStr => Subscript(container, new Expr.Constant(key)),
        _ => ItemOf(container, key),
    };

    /// <summary>Takes time in proportion to the result, but for a string with characters beyond 16 bits.</summary>
    public PyValue? Slice(PyValue sequence, PyValue lower, PyValue upper, PyValue step)
    {
        int length = sequence switch
        {
            PyList or PyTuple => sequence.AsCollection().Count,
            PyBytes bytes => bytes.Length,
            PyStr text when IsNarrow(text) => text.Value.Length,
            _ => -1,
        };
        if (length < 0)
        {
            var slice = new Expr.Slice(new Expr.Constant(lower), new Expr.Constant(upper), new Expr.Constant(step));
            return Subscript(sequence, slice);
        }

        if ((step is PyNone ? 1 : Clamp(step, -length - 1, length + 1)) is not ({ } stride and not 0))
            return null;
        (int least, int most) = stride > 0 ? (0, length) : (-1, length - 1);
        if (Bound(lower, stride > 0 ? least : most) is not { } start
            || Bound(upper, stride > 0 ? most : least) is not { } stop)
        {
            return null;
        }

        int count = Math.Max((stop - start + stride - Math.Sign(stride)) / stride, 0);
        IEnumerable<int> positions = Enumerable.Range(0, count).Select(index => start + (index * stride));
        return !Spend(count) ? null : sequence switch
        {
            PyStr text => new PyStr(new string([.. positions.Select(index => text.Value[index])])),
            PyBytes bytes => new PyBytes(positions.Select(index => bytes.Span[index]).ToArray()),
            _ => Like(sequence, [.. positions.Select(index => sequence.AsCollection()[index])]),
        };

        int? Bound(PyValue bound, int absent) => bound is PyNone ? absent
            : bound is PyInt { Sign: < 0 } ? Clamp(bound, least - length, -1) + length
            : Clamp(bound, least, most);
    }

    private static int? Clamp(PyValue number, int least, int most) =>
        number is PyInt whole ? (int)BigInteger.Max(least, BigInteger.Min(most, whole.Value)) : null;

    private static int? Position(PyValue key, int length) =>
        key is PyInt number && number.TryGetInt64(out long index) && index >= -length && index < length
            ? (int)(index < 0 ? index + length : index)
            : null;

    private static PyValue Like(PyValue sequence, PyValue[] items) =>
        sequence is PyList ? new PyList(items) : new PyTuple(items);

    /// <summary>Whether each of its characters is one <c>char</c>.</summary>
    private bool IsNarrow(PyStr text) =>
        _isNarrow.TryGetValue(text, out bool known) ? known : _isNarrow[text] = !text.Value.Any(char.IsSurrogate);

    private PyValue? Repeat(PyCollection items, PyValue times)
    {
        if (times is not PyInt whole || !whole.TryGetInt64(out long count))
            return null;
        count = items.Count == 0 ? 0 : Math.Max(count, 0);
        return count > maxSize || count * items.Count > maxSize
            ? null
            : Like(items, [.. Enumerable.Repeat(items, (int)count).SelectMany(static each => each)]);
    }

    private PyValue? Subscript(PyValue sequence, Expr slice) => Spend(SizeOf(sequence))
        ? Fold(new Expr.Subscript(new Expr.Constant(sequence), slice, ExprContext.Load))
        : null;

    private PyValue? Fold(Expr operation) => (_folder.Visit(operation) as Expr.Constant)?.Value;
}
