using PyAst.Dumping;
using PyAst.Walking;

namespace PyAst.Json;

/// <summary>Writes a tree as JSON, with its own stack in place of recursion.</summary>
internal sealed class JsonTreeWriter(AstNode root, AstJsonOptions options, TextOutput output)
{
    private readonly JsonOutput _json = new(output, options.Indent);
    private readonly Stack<Frame> _frames = new();
    private CycleGuard _guard = new(root, options.IncludeAttributes);

    private JsonConstantWriter Constants => field ??= new JsonConstantWriter(_json);

    public void Write()
    {
        Open(root);
        _json.Key(JsonFormat.VersionKey);
        _json.Text.Append(JsonFormat.Version);
        while (_frames.Count > 0)
        {
            Frame frame = _frames.Pop();
            if (frame.Next == frame.End)
            {
                _json.Close(frame.Field is null ? '}' : ']');
                continue;
            }

            _frames.Push(frame with { Next = frame.Next + 1 });
            if (frame.Field is null)
            {
                WriteSlot(frame.Node, frame.Next);
            }
            else
            {
                _json.Item();
                WriteItem(frame.Node, frame.Field, frame.Items!.GetValue(frame.Next));
            }
        }
        _json.Flush();
    }

    private void Open(AstNode node)
    {
        _guard.StepAtDepth(_frames.Count);
        NodeDescriptor descriptor = node.Descriptor;
        _json.OpenTyped(descriptor.Name);
        _frames.Push(new Frame(node, options.IncludeAttributes ? descriptor.Slots.Length : descriptor.FieldCount));
    }

    private void WriteSlot(AstNode node, int index)
    {
        FieldDescriptor slot = node.Descriptor.Slots[index];
        object? value = slot.Get(node);
        if (value is null && slot.IsAttribute)
            return;
        _json.Key(slot.Name);
        if (!slot.IsSequence)
        {
            WriteItem(node, slot, value);
            return;
        }
        var items = (Array?)value ?? Array.Empty<object>();
        _json.Open('[');
        _frames.Push(new Frame(node, items.Length, slot, items));
    }

    private void WriteItem(AstNode owner, FieldDescriptor field, object? value)
    {
        if (value is null)
        {
            if (!field.IsOptional)
                throw Unreadable(owner, field, field.IsSequence ? "holds a null" : "is null, but is required");
            _json.Text.Append("null");
            return;
        }
        switch (field.Kind)
        {
            case FieldKind.Node:
                Open((AstNode)value);
                break;
            case FieldKind.Enum:
                if (!field.Item.IsMember(value))
                    throw Unreadable(owner, field, $"is {(int)value}, which is no {field.TypeName}");
                _json.OpenTyped(field.Item.NameOf(value));
                _json.Close('}');
                break;
            case FieldKind.String:
                _json.String((string)value);
                break;
            case FieldKind.Int:
                LeafText.AppendInt(_json.Text, (int)value);
                break;
            case FieldKind.Bool:
                _json.Text.Append((bool)value ? "true" : "false");
                break;
            case FieldKind.Float:
                Constants.WriteFloat((double)value);
                break;
            case FieldKind.Constant or FieldKind.Bytes:
                Constants.Write((PyValue)value, nullMeansAbsent: field.IsOptional);
                break;
            default:
                _json.String(BoundText.Write(field, value, options));
                break;
        }
    }

    private static ArgumentException Unreadable(AstNode owner, FieldDescriptor field, string fault) =>
        new($"The tree does not fit its schema: {field}{NodeDescriptor.At(owner)} {fault}.");

    /// <summary>An open bracket: a node's, or with a <c>Field</c>, that of one of its arrays.</summary>
    private readonly record struct Frame(
        AstNode Node, int End, FieldDescriptor? Field = null, Array? Items = null, int Next = 0);
}
