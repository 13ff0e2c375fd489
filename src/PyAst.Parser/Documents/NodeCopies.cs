using System.Collections;
using System.Runtime.CompilerServices;

namespace PyAst.Documents;

/// <summary>
/// The label that serves for any node: a copy. It shares most lists of children with the node, and so knows only their
/// lengths.
/// </summary>
internal static class NodeCopies
{
    private static readonly Layout?[] ByKind = new Layout[PythonSchema.Nodes.Length];

    public static PythonNode Make(PythonNode node)
    {
        PythonNode copy = node.CopyAlone();
        foreach (int field in LayoutOf(node).OwnLists)
            copy.SetFieldAt(field, ((Array)node.GetFieldAt(field)!).Clone());
        return copy;
    }

    public static void AddChildren<TSink>(PythonNode node, ref TSink sink)
        where TSink : struct, IChildSink
    {
        foreach (int field in LayoutOf(node).Children)
        {
            // Each field's type is known, and a checked cast is slow.
            if (field >= 0)
            {
                if (node.GetFieldAt(field) is { } child)
                    sink.Add(Unsafe.As<PythonNode>(child));
                continue;
            }

            foreach (PythonNode? child in Unsafe.As<PythonNode?[]>(node.GetFieldAt(~field)) ?? [])
            {
                if (child is not null)
                    sink.Add(child);
            }
        }
    }

    /// <summary>Another copy, with these nodes in the places of its children.</summary>
    public static PythonNode WithChildren(PythonNode label, PythonNode[] children)
    {
        PythonNode copy = label.CopyAlone();
        int next = 0;
        foreach (int field in LayoutOf(copy).Children)
        {
            if (field >= 0)
            {
                if (copy.GetFieldAt(field) is not null)
                    copy.SetFieldAt(field, children[next++]);
                continue;
            }

            var items = (PythonNode?[])((Array)copy.GetFieldAt(~field)!).Clone();
            bool mayLackItems = copy.Descriptor.Fields[~field].IsOptional;
            for (int index = 0; index < items.Length; index++)
                items[index] = mayLackItems && items[index] is null ? null : children[next++];
            copy.SetFieldAt(~field, items);
        }

        return copy;
    }

    /// <summary>Whether all is as in the copy, but perhaps the items of the lists that it shares.</summary>
    public static bool AreSame(PythonNode node, PythonNode copy)
    {
        Layout layout = LayoutOf(node);
        for (int field = 0; field < layout.FieldCount; field++)
        {
            object? now = node.GetFieldAt(field), old = copy.GetFieldAt(field);
            if (!IsSame(now, old) && !(Array.IndexOf(layout.OwnLists, field) >= 0 && HaveSameItems(now, old)))
                return false;
        }

        return true;
    }

    private static Layout LayoutOf(PythonNode node) => ByKind[(int)node.NodeKind] ??= new Layout(node.Descriptor);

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

    private sealed class Layout
    {
        public Layout(NodeDescriptor kind)
        {
            List<int> children = [], ownLists = [];
            for (; FieldCount < kind.Fields.Count; FieldCount++)
            {
                FieldDescriptor each = kind.Fields[FieldCount];
                if (each.Kind == FieldKind.Node)
                    children.Add(each.IsSequence ? ~FieldCount : FieldCount);
                if (each.IsSequence && (each.Kind != FieldKind.Node || each.IsOptional))
                    ownLists.Add(FieldCount);
            }

            (Children, OwnLists) = ([.. children], [.. ownLists]);
        }

        public int FieldCount { get; }

        /// <summary>The index of each field that holds nodes; for a list, its complement.</summary>
        public int[] Children { get; }

        /// <summary>The lists that the children alone cannot restore: those of values, or with gaps.</summary>
        public int[] OwnLists { get; }
    }
}
