using System.Text;

namespace PyAst.Dumping;

/// <summary>The short form of a tree that Python's <c>repr(node)</c> gives.</summary>
internal static class NodeRepr
{
    public static string Write(AstNode node, int depth)
    {
        var text = new StringBuilder();
        AppendNode(text, node, depth);
        return text.ToString();
    }

    private static void AppendNode(StringBuilder text, AstNode node, int depth)
    {
        NodeDescriptor descriptor = node.Descriptor;
        text.Append(descriptor.Name).Append(depth == 0 ? "(..." : "(");
        for (int i = 0; depth > 0 && i < descriptor.FieldCount; i++)
        {
            FieldDescriptor field = descriptor.Slots[i];
            text.Append(i > 0 ? ", " : "").Append(field.Name).Append('=');
            if (field.IsSequence && field.Get(node) is Array items)
                AppendEnds(text, field, items, depth - 1);
            else
                AppendItem(text, field, field.Get(node), depth - 1);
        }
        text.Append(')');
    }

    private static void AppendEnds(StringBuilder text, FieldDescriptor field, Array items, int depth)
    {
        text.Append('[');
        if (items.Length > 0)
            AppendItem(text, field, items.GetValue(0), depth);
        if (items.Length > 1)
            AppendItem(
                text.Append(items.Length > 2 ? ", ..., " : ", "), field, items.GetValue(items.Length - 1), depth);
        text.Append(']');
    }

    private static void AppendItem(StringBuilder text, FieldDescriptor field, object? value, int depth)
    {
        if (value is AstNode node)
            AppendNode(text, node, depth);
        else if (value is not null && field.Kind == FieldKind.Enum)
            text.Append(field.Item.NameOf(value)).Append(depth == 0 ? "(...)" : "()");
        else
            AppendLeaf(text, value);
    }

    /// <summary><c>ToString</c> must not throw, even for an int past the limit of digits.</summary>
    private static void AppendLeaf(StringBuilder text, object? value)
    {
        int start = text.Length;
        try
        {
            LeafText.Append(text, value, PyInt.DefaultMaxDigits);
        }
        catch (AstLimitException)
        {
            text.Length = start;
            text.Append("...");
        }
    }
}
