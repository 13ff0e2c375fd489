using PyAst.Walking;

namespace PyAst.Converting;

/// <summary>Copies a tree into another schema's nodes, from the root down.</summary>
internal sealed class TreeConverter(SchemaDescriptor schema, AstNode tree)
{
    private readonly OlderPython? _older = OlderPython.Between(tree.Descriptor.Schema, schema);
    private readonly List<Pair> _pending = [];

    public TNode Convert<TNode>()
        where TNode : AstNode
    {
        Pair root = Start(tree, SourceRange.None, typeof(TNode), out _);
        if (root.Target is not TNode result)
            throw Misfit(root, $"it is not a {typeof(TNode).Name}");

        var guard = new CycleGuard(tree, includeAttributes: true);
        while (_pending.Count > 0)
        {
            int last = _pending.Count - 1;
            Pair pair = _pending[last];
            _pending.RemoveAt(last);
            Fill(pair);
            // Earlier children first, so that an error is near the top of the file.
            _pending.Reverse(last, _pending.Count - last);
            guard.Step(_pending.Count - last);
        }
        return result;
    }

    private static bool SaysNothing(object? value) => value is null or 0 or 0.0 or false or Array { Length: 0 };

    /// <summary>Makes the empty counterpart of a node, to be filled later.</summary>
    private Pair Start(AstNode source, SourceRange around, Type wanted, out bool isWanted)
    {
        var pair = new Pair(source, null!, source.Location.Lineno == SourceRange.Missing ? around : source.Location);
        if (_older?.LiteralOf(source) is var (name, field, content))
        {
            pair = Make(pair, name, wanted, out isWanted);
            pair.Target.Location = pair.Target.Descriptor.Overlay(SourceRange.None, source.Location);
            if (field is not null)
                SlotOf(pair, field, content!).Set(pair.Target, content);
            return pair;
        }
        _pending.Add(pair = Make(pair, source.Descriptor.Name, wanted, out isWanted));
        return pair;
    }

    private Pair Make(Pair pair, string name, Type wanted, out bool isWanted) => pair with
    {
        Target = schema.NewNode(name.AsSpan(), wanted, out isWanted)
            ?? throw Misfit(pair, name == pair.Source.Descriptor.Name ? "it has no such node" : $"it has no {name}"),
    };

    /// <summary>A field that an older Python has, which a schema that only looks like one may lack.</summary>
    private FieldDescriptor SlotOf(Pair pair, string name, object content) =>
        pair.Target.Descriptor.FindSlot(name.AsSpan()) is { } slot && slot.IsSequence == content is AstNode[]
            && (slot.Kind == FieldKind.Node
                ? content is AstNode or AstNode[]
                : slot.Item.Type.IsInstanceOfType(content))
            ? slot
            : throw Misfit(pair, $"its {pair.Target.Descriptor} has no field {name} that can hold it");

    private void Fill(Pair pair)
    {
        NodeDescriptor source = pair.Source.Descriptor, target = pair.Target.Descriptor;
        foreach (FieldDescriptor from in source.Slots)
        {
            if (target.FindSlot(from.Name.AsSpan()) is { } to)
                Carry(pair, from, to);
            else if (from.RangePart < 0 && !SaysNothing(from.Get(pair.Source)))
                throw Misfit(pair, $"it has no field {from}");
        }
        foreach (FieldDescriptor to in target.Slots)
        {
            if (to.IsRequired && to.Kind is not (FieldKind.Int or FieldKind.Float or FieldKind.Bool)
                && source.FindSlot(to.Name.AsSpan()) is null)
                throw Misfit(pair, $"it requires {to}, which the node lacks");
        }
    }

    private void Carry(Pair pair, FieldDescriptor from, FieldDescriptor to)
    {
        object? value = from.Get(pair.Source);
        if (value is null && (to.IsAttribute || to.IsSequence))
            return;
        if (value is not null && from.IsSequence != to.IsSequence)
        {
            if (value is Array { Length: 0 } && to.IsOptional)
                return;
            throw Misfit(pair, $"its {to} is {(to.IsSequence ? "" : "not ")}a sequence");
        }
        Store(pair, from, to, value);
    }

    private void Store(Pair pair, FieldDescriptor from, FieldDescriptor to, object? value)
    {
        if (!to.IsSequence)
        {
            to.Set(pair.Target, ConvertItem(pair, from, to, value));
            return;
        }

        var items = (Array)value!;
        Array converted = schema.NewArray(to, items.Length);
        for (int i = 0; i < items.Length; i++)
            converted.SetValue(ConvertItem(pair, from, to, items.GetValue(i)), i);
        to.Set(pair.Target, converted);
    }

    private object? ConvertItem(Pair pair, FieldDescriptor from, FieldDescriptor to, object? value)
    {
        if (value is null)
        {
            return to.IsOptional ? null : throw Misfit(pair, to.IsSequence
                ? $"its {to} cannot hold null. Name that field in the schema's NullableItems setting"
                : $"it requires {to}, which is absent");
        }
        if (from.Kind == FieldKind.Node && to.Kind == FieldKind.Node)
        {
            if (_older is not null && OlderPython.WrapperOf((AstNode)value, to) is var (name, field, content))
            {
                Pair wrapper = Make(pair, name, to.Item.Type, out _);
                Store(wrapper, from, SlotOf(wrapper, field, content), content);
                return wrapper.Target;
            }
            Pair child = Start((AstNode)value, pair.Range, to.Item.Type, out bool fits);
            return fits
                ? child.Target
                : throw Misfit(child, $"its {to} takes {to.TypeName}, not {child.Target.Descriptor.TypeName}");
        }
        if (from.Kind == FieldKind.Enum && to.Kind == FieldKind.Enum)
        {
            string member = from.Item.NameOf(value);
            return to.Item.FindMember(member.AsSpan()) ?? throw Misfit(pair, $"its {to.TypeName} has no {member}");
        }
        return to.Item.Type.IsInstanceOfType(value)
            ? value
            : throw Misfit(pair, $"its {to} takes {to.TypeName}, not {from.TypeName}");
    }

    private AstConversionException Misfit(Pair pair, string reason) => new(
        $"{pair.Source.Descriptor.Name}{NodeDescriptor.At(pair.Range)} "
            + $"does not fit the schema {schema.Name}: {reason}.",
        pair.Source,
        pair.Range);

    /// <summary>A node, its counterpart, and the nearest position that an error can name.</summary>
    private readonly record struct Pair(AstNode Source, AstNode Target, SourceRange Range);
}
