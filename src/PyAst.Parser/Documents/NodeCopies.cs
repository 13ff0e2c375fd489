using System.Collections;
using System.Runtime.CompilerServices;

namespace PyAst.Documents;

/// <summary>The label that serves for any node: a copy with lists of its own, which shares the children.</summary>
internal static class NodeCopies
{
    private static readonly FieldDescriptor[]?[] FieldsByKind = new FieldDescriptor[PythonSchema.Nodes.Length][];

    public static PythonNode Make<TSink>(PythonNode node, ref TSink sink)
        where TSink : struct, IChildSink
    {
        PythonNode copy = node.CopyAlone();
        FieldDescriptor[] fields = FieldsOf(node);
        for (int index = 0; index < fields.Length; index++)
        {
            // Each field's type is known, and a checked cast is slow.
            bool holdsNodes = fields[index].Kind == FieldKind.Node;
            if (!fields[index].IsSequence)
            {
                if (holdsNodes && node.GetFieldAt(index) is { } child)
                    sink.Add(Unsafe.As<PythonNode>(child));
            }
            else if (Unsafe.As<Array>(node.GetFieldAt(index)) is { Length: > 0 } items)
            {
                copy.SetFieldAt(index, items.Clone());
                foreach (PythonNode? child in holdsNodes ? Unsafe.As<PythonNode?[]>(items) : [])
                {
                    if (child is not null)
                        sink.Add(child);
                }
            }
        }

        return copy;
    }

    /// <summary>Another copy, with these nodes in the places of its children.</summary>
    public static PythonNode WithChildren(PythonNode label, PythonNode[] children)
    {
        PythonNode copy = label.CopyAlone();
        for (int field = 0, next = 0; next < children.Length; field++)
        {
            if (copy.GetFieldAt(field) is PythonNode)
            {
                copy.SetFieldAt(field, children[next++]);
            }
            else if (copy.GetFieldAt(field) is PythonNode?[] old)
            {
                var items = (PythonNode?[])old.Clone();
                for (int index = 0; index < items.Length; index++)
                    items[index] = items[index] is null ? null : children[next++];
                copy.SetFieldAt(field, items);
            }
        }

        return copy;
    }

    public static bool AreSame(PythonNode node, PythonNode copy)
    {
        FieldDescriptor[] fields = FieldsOf(node);
        for (int index = 0; index < fields.Length; index++)
        {
            object? now = node.GetFieldAt(index), old = copy.GetFieldAt(index);
            if (now != old && !(fields[index].IsSequence ? HaveSameItems(now, old) : IsSame(now, old)))
                return false;
        }

        return true;
    }

    private static FieldDescriptor[] FieldsOf(PythonNode node) =>
        FieldsByKind[(int)node.NodeKind] ??= [.. node.Descriptor.Fields];

    private static bool HaveSameItems(object? now, object? old)
    {
        if (now is not IList items || old is not IList oldItems || items.Count != oldItems.Count)
            return false;
        for (int index = 0; index < items.Count; index++)
        {
            if (!IsSame(items[index], oldItems[index]))
                return false;
        }

        return true;
    }

    /// <summary>Python's values count by identity, since <c>1</c> equals <c>True</c>.</summary>
    private static bool IsSame(object? now, object? old) => now == old || (now is ValueType && now.Equals(old));
}
