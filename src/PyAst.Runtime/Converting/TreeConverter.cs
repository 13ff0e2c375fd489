using PyAst.Walking;

namespace PyAst.Converting;

/// <summary>Copies a tree into another schema's nodes, from the root down.</summary>
internal sealed class TreeConverter(SchemaDescriptor schema)
{
    private readonly List<Pair> _pending = [];

    public TNode Convert<TNode>(AstNode tree)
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
        AstNode target = schema.NewNode(source.Descriptor.Name.AsSpan(), wanted, out isWanted)
            ?? throw Misfit(pair, "it has no such node");
        _pending.Add(pair = pair with { Target = target });
        return pair;
    }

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
            + $"does not fit the schema {schema.Name}: {reason}.{FloorFor(pair.Source)}",
        pair.Source,
        pair.Range);

    /// <summary>Up to 3.8, a subscript's index was a node of its own, and no match by name can supply that.</summary>
    private string FloorFor(AstNode source) =>
        schema.Name == "Python" && schema.FindNode("Index") is not null
            && source.Descriptor.Schema.FindNode("Index") is null
            ? " This is a schema of Python 3.8 or older; conversion needs that of 3.9 or later."
            : "";

    /// <summary>A node, its counterpart, and the nearest position that an error can name.</summary>
    private readonly record struct Pair(AstNode Source, AstNode Target, SourceRange Range);
}
