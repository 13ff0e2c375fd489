namespace PyAst.Analysis.Constants;

/// <summary>
/// The unknown items of lists, tuples and dicts that are otherwise known. A <i>hole</i> is a string object that stands
/// for one such item, and is told by its identity. A <i>shape</i> is a value that may have holes.
/// </summary>
internal sealed class Holes
{
    private readonly Dictionary<PyValue, ConstantResult> _reasons = new(ByIdentity.Instance);
    private readonly Dictionary<PyValue, ConstantResult?> _firstInside = new(ByIdentity.Instance);

    public PyValue For(ConstantResult unknown)
    {
        var hole = new PyStr("?");
        _reasons[hole] = unknown;
        return hole;
    }

    /// <summary>Why a value is unknown, if it is itself a hole.</summary>
    public ConstantResult? ReasonOf(PyValue value) =>
        _reasons.TryGetValue(value, out ConstantResult? reason) ? reason : null;

    /// <summary>The reason for the first hole at any depth; null if there is none.</summary>
    public ConstantResult? FirstIn(PyValue shape)
    {
        if (_reasons.Count == 0 || shape is not (PyCollection or PyDict))
            return ReasonOf(shape);
        if (_firstInside.TryGetValue(shape, out ConstantResult? first))
            return first;
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(() => FirstIn(shape));
        IEnumerable<PyValue> items = (shape as PyDict)?.Values ?? shape.AsCollection();
        return _firstInside[shape] = items.Select(FirstIn).FirstOrDefault(static reason => reason is not null);
    }

    public ConstantResult ResultOf(PyValue shape) => ReasonOf(shape) ?? new ConstantResult(shape, FirstIn(shape), this);
}
