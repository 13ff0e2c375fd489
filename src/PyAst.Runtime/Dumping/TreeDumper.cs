using System.Text;
using PyAst.Walking;

namespace PyAst.Dumping;

/// <summary>Writes a tree in the format of <c>ast.dump</c>, with its own stack in place of recursion.</summary>
internal sealed class TreeDumper(AstNode root, DumpOptions options, TextOutput output)
{
    private const int MaxOnOneLine = 3;

    private const string NodeColor = "\e[36m", FieldColor = "\e[34m", AttributeColor = "\e[90m", Reset = "\e[0m";
    private const string StringColor = "\e[32m", NumberColor = "\e[33m", KeywordColor = "\e[1;34m";

    private readonly StringBuilder _text = output.Text;
    private readonly bool _color = options.Color;
    private readonly bool _indents = options.Indent is not null || options.IndentText is not null;
    private CycleGuard _guard = new(root, options.IncludeAttributes);
    private Argument[] _arguments = new Argument[64];
    private int _argumentCount;
    private Frame[] _frames = new Frame[16];
    private int _depth;

    public void Write()
    {
        Open(root);
        while (_depth > 0)
        {
            ref Frame frame = ref _frames[_depth - 1];
            if (frame.Next == frame.End)
            {
                _text.Append(frame.Items is null ? ')' : ']');
                _argumentCount = frame.ArgumentsBelow;
                _depth--;
                continue;
            }

            int index = frame.Next++;
            WriteSeparator(frame.Breaks, isFirst: index == (frame.Items is null ? frame.ArgumentsBelow : 0));
            if (frame.Items is null)
                WriteArgument(_arguments[index]);
            else
                WriteItem(frame.Field!, frame.Items is object?[] items ? items[index] : frame.Items.GetValue(index));
            output.Check();
        }
        output.Flush();
    }

    private void Open(AstNode node)
    {
        _guard.StepAtDepth(_depth);
        WriteName(NodeColor, node.Descriptor.Name);
        _text.Append('(');
        int start = _argumentCount;
        Gather(node);
        bool breaks = _indents && !FitsOneLine(start);
        Push(new Frame { ArgumentsBelow = start, Next = start, End = _argumentCount, Breaks = breaks });
    }

    /// <summary>Pushes what is shown between the node's parentheses.</summary>
    private void Gather(AstNode node)
    {
        NodeDescriptor descriptor = node.Descriptor;
        FieldDescriptor[] slots = descriptor.Slots;
        if (_argumentCount + slots.Length > _arguments.Length)
            Array.Resize(ref _arguments, 2 * (_argumentCount + slots.Length));

        // Without names, an empty field holds its place, but only if a later one is shown by position.
        bool named = options.AnnotateFields;
        int count = _argumentCount, shown = count;
        for (int i = 0; i < descriptor.FieldCount; i++)
        {
            FieldDescriptor field = slots[i];
            object? value = node.Get(i);
            if (value is null && field.IsOptional && !field.IsSequence)
            {
                (named, count) = (true, shown);
            }
            else if (options.ShowEmpty || !IsEmpty(field, value))
            {
                _arguments[count++] = new Argument(field, value, named);
                shown = count;
            }
            else if (!named)
            {
                _arguments[count++] = new Argument(field, value, named);
            }
        }

        if (options.IncludeAttributes && slots.Length > descriptor.FieldCount)
            shown = GatherAttributes(node, slots.AsSpan(descriptor.FieldCount), shown);
        _argumentCount = shown;
    }

    private int GatherAttributes(AstNode node, ReadOnlySpan<FieldDescriptor> attributes, int count)
    {
        SourceRange range = node.Location;
        foreach (FieldDescriptor attribute in attributes)
        {
            if (attribute.RangePart < 0 && node.Get(attribute.Index) is { } value)
                _arguments[count++] = new Argument(attribute, value, Named: true);
            else if (attribute.RangePart >= 0 && range[attribute.RangePart] is not SourceRange.Missing and int position)
                _arguments[count++] = new Argument(attribute, null, Named: true, position);
        }
        return count;
    }

    private static bool IsEmpty(FieldDescriptor field, object? value) => field.IsSequence
        ? value is null || ((Array)value).Length == 0
        : field.IsContext && field.Item.NameOf(value!) == "Load";

    private bool FitsOneLine(int start)
    {
        int end = _argumentCount;
        if (end - start > MaxOnOneLine)
            return false;
        for (int i = start; i < end; i++)
        {
            (FieldDescriptor field, object? value, _, _) = _arguments[i];
            if (field.IsSequence && !IsEmpty(field, value))
                return false;
            if (field is { IsSequence: false, Kind: FieldKind.Node } && value is not null)
            {
                Gather((AstNode)value);
                bool showsNothing = _argumentCount == end;
                _argumentCount = end;
                if (!showsNothing)
                    return false;
            }
        }
        return true;
    }

    private void WriteSeparator(bool breaks, bool isFirst)
    {
        if (!breaks)
        {
            if (!isFirst)
                _text.Append(", ");
            return;
        }

        if (!isFirst)
            _text.Append(',');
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

    private void WriteArgument(Argument argument)
    {
        FieldDescriptor field = argument.Field;
        if (argument.Named)
        {
            WriteName(field.IsAttribute ? AttributeColor : FieldColor, field.Name);
            _text.Append('=');
        }

        if (field.RangePart >= 0 && !_color)
        {
            LeafText.AppendInt(_text, argument.Position);
        }
        else if (!field.IsSequence)
        {
            WriteItem(field, field.RangePart >= 0 ? argument.Position : argument.Value);
        }
        else
        {
            var items = (Array?)argument.Value ?? Array.Empty<object>();
            _text.Append('[');
            Push(new Frame
            {
                ArgumentsBelow = _argumentCount,
                End = items.Length,
                Breaks = _indents,
                Items = items,
                Field = field,
            });
        }
    }

    private void WriteItem(FieldDescriptor field, object? value)
    {
        if (value is not null && field.Kind == FieldKind.Node)
        {
            Open((AstNode)value);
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

    private void Push(in Frame frame)
    {
        if (_depth == _frames.Length)
            Array.Resize(ref _frames, _depth * 2);
        _frames[_depth++] = frame;
    }

    /// <summary>A field or attribute that is shown. A position is kept apart from the value, unboxed.</summary>
    private readonly record struct Argument(FieldDescriptor Field, object? Value, bool Named, int Position = 0);

    /// <summary>An open bracket: a list's if it has <c>Items</c>, or else a node's, with a run of arguments.</summary>
    private struct Frame
    {
        public Array? Items;
        public FieldDescriptor? Field;
        public int ArgumentsBelow;
        public int Next;
        public int End;
        public bool Breaks;
    }
}
