namespace PyAst.Evaluation;

/// <summary>Holds the items of all open containers, so that each container copies its own just once.</summary>
internal sealed class ValueStack
{
    private PyValue[] _values = new PyValue[16];
    private (PyValue Key, PyValue Value)[] _entries = [];

    public int Count { get; private set; }

    public PyValue Top => _values[Count - 1];

    public void Push(PyValue value)
    {
        if (Count == _values.Length)
            Array.Resize(ref _values, 2 * Count);
        _values[Count++] = value;
    }

    /// <summary>Removes the top values. The span is valid until the next push.</summary>
    public ReadOnlySpan<PyValue> Pop(int count) => new(_values, Count -= count, count);

    /// <summary>Removes the top values, which are keys and values in turn.</summary>
    public PyDict PopDict(int count)
    {
        ReadOnlySpan<PyValue> items = Pop(count);
        if (_entries.Length < count / 2)
            _entries = new (PyValue, PyValue)[Math.Max(count / 2, 2 * _entries.Length)];
        for (int index = 0; index < count; index += 2)
            _entries[index / 2] = (items[index], items[index + 1]);
        return new PyDict(new ReadOnlySpan<(PyValue, PyValue)>(_entries, 0, count / 2));
    }
}
