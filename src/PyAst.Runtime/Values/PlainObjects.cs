namespace PyAst.Values;

/// <summary>Copies a value into .NET's own collections, without recursion. Shared parts stay shared.</summary>
internal sealed class PlainObjects
{
    private readonly Dictionary<PyValue, object> _copies = new(ByReference.Comparer);
    private readonly Stack<PyValue> _unfilled = new();

    public static object? From(PyValue value)
    {
        var copier = new PlainObjects();
        object? root = copier.Copy(value);
        while (copier._unfilled.Count > 0)
            copier.Fill(copier._unfilled.Pop());
        return root;
    }

    private object? Copy(PyValue value) => value switch
    {
        PyNone => null,
        PyBool flag => flag.Value,
        PyInt whole => whole.TryGetInt64(out long small) ? small : (object)whole.Value,
        PyFloat number => number.Value,
        PyComplex number => number.Value,
        PyStr text => text.Value,
        PyBytes bytes => bytes.ToArray(),
        PyEllipsis => (object)value,
        _ => _copies.TryGetValue(value, out object? copy) ? copy : StartCopy(value),
    };

    private object StartCopy(PyValue container)
    {
        _unfilled.Push(container);
        return _copies[container] = container switch
        {
            PyDict { HasOnlyStringKeys: true } dict => new Dictionary<string, object?>(dict.Count),
            PyDict dict => new Dictionary<PyValue, object?>(dict.Count),
            _ => (object)new List<object?>(container.Children!.Length),
        };
    }

    private void Fill(PyValue container)
    {
        PyValue[] children = container.Children!;
        object copy = _copies[container];
        for (int index = 0; index < children.Length; index++)
        {
            PyValue child = children[index];
            if (copy is List<object?> list)
                list.Add(Copy(child));
            else if (copy is Dictionary<string, object?> byName)
                byName.Add((string)child, Copy(children[++index]));
            else
                ((Dictionary<PyValue, object?>)copy).Add(child, Copy(children[++index]));
        }
    }
}
