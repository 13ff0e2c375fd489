using System.Globalization;
using PyAst.Dumping;
using PyAst.Walking;

namespace PyAst.Json;

/// <summary>Writes a tree as JSON, with its own stack in place of recursion.</summary>
internal sealed class JsonTreeWriter(AstNode root, AstJsonOptions options, TextOutput output)
{
    private readonly JsonOutput _json = new(output, options.Indent);
    private readonly Stack<Frame> _frames = new();
    private CycleGuard _guard = new(root, options.IncludeAttributes);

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
                WriteSlot((AstNode)frame.Container, frame.Next);
            }
            else
            {
                _json.Item();
                WriteItem(frame.Field, ((Array)frame.Container).GetValue(frame.Next));
            }
        }
        _json.Flush();
    }

    private void Open(AstNode node)
    {
        _guard.StepAtDepth(_frames.Count);
        NodeDescriptor descriptor = node.Descriptor;
        _json.OpenTyped(descriptor.Name);
        _frames.Push(
            new Frame(node, null, 0, options.IncludeAttributes ? descriptor.Slots.Length : descriptor.FieldCount));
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
            WriteItem(slot, value);
            return;
        }
        var items = (Array?)value ?? Array.Empty<object>();
        _json.Open('[');
        _frames.Push(new Frame(items, slot, 0, items.Length));
    }

    private void WriteItem(FieldDescriptor field, object? value)
    {
        if (value is null)
        {
            _json.Text.Append("null");
            return;
        }
        switch (field.Kind)
        {
            case FieldKind.Node:
                Open((AstNode)value);
                break;
            case FieldKind.Enum:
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
            case FieldKind.Constant or FieldKind.Bytes:
                JsonConstantWriter.Write(_json, (PyValue)value, nullMeansAbsent: field.IsOptional);
                break;
            default:
                _json.String(FormatBound(field, value));
                break;
        }
    }

    private string FormatBound(FieldDescriptor field, object value)
    {
        if (!JsonFormat.HasOwnText(field.Item.Type))
        {
            return options.FormatBound?.Invoke(field, value)
                ?? throw new NotSupportedException(
                    $"{field} has a bound type, so it needs AstJsonOptions.FormatBound.");
        }
        return value is double or float
            ? ((IFormattable)value).ToString("R", CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture)!;
    }

    /// <summary>An open bracket: an array's if it has a <c>Field</c>, or else a node's.</summary>
    private readonly record struct Frame(object Container, FieldDescriptor? Field, int Next, int End);
}
