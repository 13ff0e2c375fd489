namespace PyAst;

// What the node table needs of any node, without a descriptor's checks.
public abstract partial class PythonNode
{
    internal SourceRange Place
    {
        get => SlotRange;
        set => SlotRange = value;
    }

    internal object? GetFieldAt(int index) => GetSlot(index);

    internal void SetFieldAt(int index, object? value) => SetSlot(index, value);

    /// <summary>A copy that shares this node's children and lists.</summary>
    internal PythonNode CopyAlone() => (PythonNode)Copy_Shallow();
}
