using System.Numerics;

namespace PyAst.Evaluation;

/// <summary>
/// Python's operators on strings, bytes and tuples. Null means that Python would raise, or that an operand or the
/// result is larger than <paramref name="maxLength"/>.
/// </summary>
internal readonly struct SequenceOperations(int maxLength)
{
    public static bool IsSequence(PyValue value) => value is PyStr or PyBytes or PyTuple;

    public PyValue? Apply(PyValue left, Operator op, PyValue right) => op switch
    {
        Operator.Add when SizeOf(left) + SizeOf(right) <= maxLength => Concatenate(left, right),
        Operator.Mult => IsSequence(left) ? Repeat(left, right) : Repeat(right, left),
        _ => null,
    };

    public PyValue? Index(PyValue sequence, PyValue index)
    {
        if (!Fits(sequence) || Arithmetic.AsInt(index)?.Value is not { } position)
            return null;
        int length = LengthOf(sequence);
        if (position < -length || position >= length)
            return null;
        int found = (int)position + (position < 0 ? length : 0);
        return sequence switch
        {
            PyBytes bytes => PyInt.From(bytes.Span[found]),
            PyTuple tuple => tuple[found],
            PyStr => Pick(sequence, [found]),
            _ => throw NotASequence(sequence),
        };
    }

    public PyValue? Slice(PyValue sequence, PyValue lower, PyValue upper, PyValue step)
    {
        if (!Fits(sequence) || (step is PyNone ? 1 : Arithmetic.AsInt(step)?.Value) is not { IsZero: false } stride)
            return null;
        int length = LengthOf(sequence);
        (int first, int last) = stride.Sign > 0 ? (0, length) : (length - 1, -1);
        if (Clamp(lower, first) is not { } start || Clamp(upper, last) is not { } stop)
            return null;

        var positions = new List<int>();
        for (BigInteger position = start; stride.Sign * (stop - position) > 0; position += stride)
            positions.Add((int)position);
        return Pick(sequence, positions);

        BigInteger? Clamp(PyValue bound, int absent)
        {
            if (Arithmetic.AsInt(bound)?.Value is not { } given)
                return bound is PyNone ? absent : null;
            BigInteger fromStart = given < 0 ? given + length : given;
            return BigInteger.Max(Math.Min(first, last), BigInteger.Min(Math.Max(first, last), fromStart));
        }
    }

    private static int LengthOf(PyValue sequence) => sequence switch
    {
        PyStr text => text.ToCodePoints().Length,
        PyBytes bytes => bytes.Length,
        PyTuple tuple => tuple.Count,
        _ => throw NotASequence(sequence),
    };

    private static InvalidOperationException NotASequence(PyValue value) =>
        new($"No case is written for {value.TypeName}.");

    private static PyValue? Concatenate(PyValue left, PyValue right) => (left, right) switch
    {
        (PyStr first, PyStr second) => PyStr.Concat(first, second),
        (PyBytes first, PyBytes second) => new PyBytes([.. first.Span, .. second.Span]),
        (PyTuple first, PyTuple second) => new PyTuple([.. first.Items, .. second.Items]),
        _ => null,
    };

    private static PyValue Pick(PyValue sequence, IEnumerable<int> positions)
    {
        if (sequence is PyTuple tuple)
            return new PyTuple(positions.Select(position => tuple[position]).ToArray());
        if (sequence is PyBytes bytes)
            return new PyBytes(positions.Select(position => bytes.Span[position]).ToArray());
        int[] codePoints = ((PyStr)sequence).ToCodePoints();
        return PyStr.FromCodePoints(positions.Select(position => codePoints[position]).ToArray());
    }

    private PyValue? Repeat(PyValue sequence, PyValue times)
    {
        // A count that does not fit a machine word is an OverflowError, even for an empty sequence.
        if (!Fits(sequence) || Arithmetic.AsInt(times) is not { } whole || !whole.TryGetInt64(out long count))
            return null;
        int length = LengthOf(sequence);
        count = length == 0 ? 0 : Math.Max(count, 0);
        return count > maxLength || count * SizeOf(sequence) > maxLength
            ? null
            : Pick(sequence, Enumerable.Range(0, (int)count * length).Select(position => position % length));
    }

    private bool Fits(PyValue value) => IsSequence(value) && SizeOf(value) <= maxLength;

    /// <summary>The characters, bytes and items in a value at every depth, counted until they pass the limit.</summary>
    private long SizeOf(PyValue value)
    {
        long size = 0;
        var pending = new Stack<PyValue>();
        pending.Push(value);
        while (pending.Count > 0 && size <= maxLength)
        {
            switch (pending.Pop())
            {
                case PyStr text:
                    size += text.Value.Length;
                    break;
                case PyBytes bytes:
                    size += bytes.Length;
                    break;
                case PyInt whole when !whole.TryGetInt64(out _):
                    size += IntArithmetic.BitLength(whole.Value) / 8;
                    break;
                case PyTuple tuple:
                    size += tuple.Count;
                    for (int index = 0; index < tuple.Count && size <= maxLength; index++)
                        pending.Push(tuple[index]);
                    break;
            }
        }
        return size;
    }
}
