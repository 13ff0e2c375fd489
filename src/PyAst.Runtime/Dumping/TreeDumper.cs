using System.Runtime.CompilerServices;
using System.Text;
using PyAst.Walking;

namespace PyAst.Dumping;

/// <summary>Writes a tree in the format of <c>ast.dump</c>, with its own stack in place of recursion.</summary>
/// <remarks>A field's descriptor tells the type of its value, so the casts here go unchecked, for speed.</remarks>
internal sealed class TreeDumper(AstNode root, DumpOptions options, TextOutput output)
{
    private const string NodeColor = "\e[36m", FieldColor = "\e[34m", AttributeColor = "\e[90m", Reset = "\e[0m";
    private const string StringColor = "\e[32m", NumberColor = "\e[33m", KeywordColor = "\e[1;34m";

    private readonly StringBuilder _text = output.Text;
    private readonly bool _color = options.Color;
    private readonly bool _indents = options.Indent is not null || options.IndentText is not null;
    private CycleGuard _guard = new(root, options.IncludeAttributes);
    private Frame[] _frames = new Frame[16];
    private int _depth;

    public void Write()
    {
        OpenNode(root);
        while (_depth > 0)
        {
            ref Frame frame = ref _frames[_depth - 1];
            if (frame.IsList)
                ContinueList(ref frame);
            else
                ContinueNode(ref frame);
            output.Check();
        }
        output.Flush();
    }

    private void OpenNode(AstNode node)
    {
        _guard.StepAtDepth(_depth);
        NodeDescriptor descriptor = node.Descriptor;
        if (_color)
            _text.Append(NodeColor).Append(descriptor.Name).Append(Reset).Append('(');
        else
            _text.Append(descriptor.Opening);

        ref Frame frame = ref Push(node, descriptor, isList: false);
        frame.Layout = new DumpLayout(node, descriptor, options);
        frame.Breaks = _indents && !frame.Layout.FitsOneLine(node, options);
    }

    /// <summary>Writes a node's fields, up to one that opens a bracket or to the node's end.</summary>
    private void ContinueNode(ref Frame frame)
    {
        AstNode node = Unsafe.As<AstNode>(frame.Container);
        FieldDescriptor[] slots = Unsafe.As<NodeDescriptor>(frame.Descriptor).Slots;
        while (frame.Next < frame.Layout.End)
        {
            FieldDescriptor slot = slots[frame.Next++];
            object? value = slot.Get(node);
            if (!frame.Layout.Shows(slot, value))
                continue;

            WriteLabel(ref frame, slot);
            if (slot.IsSequence)
            {
                _text.Append('[');
                Push(value ?? Array.Empty<object>(), slot, isList: true).Breaks = _indents;
                return;
            }
            if (WriteItem(slot, value))
                return;
        }
        _text.Append(')');
        _depth--;
    }

    private void ContinueList(ref Frame frame)
    {
        Array items = Unsafe.As<Array>(frame.Container);
        FieldDescriptor field = Unsafe.As<FieldDescriptor>(frame.Descriptor);
        if (frame.Next == items.Length)
        {
            _text.Append(']');
            _depth--;
            return;
        }
        WriteSeparator(ref frame);
        int index = frame.Next++;
        WriteItem(field, field.Kind == FieldKind.Node ? Unsafe.As<AstNode?[]>(items)[index] : items.GetValue(index));
    }

    private void WriteLabel(ref Frame frame, FieldDescriptor slot)
    {
        bool isNamed = frame.Layout.IsNamed(slot.Index);
        if (isNamed && !frame.Breaks && !_color)
        {
            _text.Append(frame.HasItems ? slot.NextLabel : slot.FirstLabel);
            frame.HasItems = true;
            return;
        }
        WriteSeparator(ref frame);
        if (isNamed)
        {
            WriteName(slot.IsAttribute ? AttributeColor : FieldColor, slot.Name);
            _text.Append('=');
        }
    }

    private void WriteSeparator(ref Frame frame)
    {
        if (frame.HasItems)
            _text.Append(frame.Breaks ? "," : ", ");
        frame.HasItems = true;
        if (frame.Breaks)
            BreakLine();
    }

    private void BreakLine()
    {
        if (options.IndentText is not { } unit)
        {
            output.NewLine((long)options.Indent!.Value * _depth);
            return;
        }
        _text.Append('\n');
        for (int i = 0; unit.Length > 0 && i < _depth; i++)
        {
            _text.Append(unit);
            output.Check();
        }
    }

    /// <summary>Writes a leaf, or opens a node, and says whether it was the latter.</summary>
    private bool WriteItem(FieldDescriptor field, object? value)
    {
        if (value is not null && field.Kind == FieldKind.Node)
        {
            OpenNode(Unsafe.As<AstNode>(value));
            return true;
        }

        if (!_color && value is string name)
        {
            PyStr.AppendRepr(_text, name);
        }
        else if (value is not null && field.Kind == FieldKind.Enum)
        {
            WriteName(NodeColor, field.Item.NameOf(value));
            _text.Append("()");
        }
        else if (_color && ColorOf(value) is { } color)
        {
            LeafText.Append(_text.Append(color), value, options.MaxIntDigits);
            _text.Append(Reset);
        }
        else
        {
            LeafText.Append(_text, value, options.MaxIntDigits);
        }
        return false;
    }

    private static string? ColorOf(object? value) => value switch
    {
        null or bool or PyNone or PyBool or PyEllipsis => KeywordColor,
        int or long or double or PyInt or PyFloat or PyComplex => NumberColor,
        string or PyStr or PyBytes => StringColor,
        _ => null,
    };

    private void WriteName(string color, string name) =>
        _ = _color ? _text.Append(color).Append(name).Append(Reset) : _text.Append(name);

    private ref Frame Push(object container, object descriptor, bool isList)
    {
        if (_depth == _frames.Length)
            Array.Resize(ref _frames, _depth * 2);
        ref Frame frame = ref _frames[_depth++];
        (frame.Container, frame.Descriptor, frame.IsList) = (container, descriptor, isList);
        (frame.Next, frame.HasItems) = (0, false);
        return ref frame;
    }

    /// <summary>An open bracket: a node with its descriptor, or an array with its field's.</summary>
    private struct Frame
    {
        public object Container;
        public object Descriptor;
        public DumpLayout Layout;
        public int Next;
        public bool IsList;
        public bool HasItems;
        public bool Breaks;
    }
}
