using System.Globalization;

namespace PyAst.Json;

/// <summary>Builds a tree from JSON, from the root down.</summary>
internal sealed class JsonTreeReader(SchemaDescriptor schema, AstJsonOptions options)
{
    private readonly List<(AstNode Node, JsonValue Json)> _pending = [];

    public TNode Read<TNode>(JsonValue root)
        where TNode : AstNode
    {
        CheckVersion(root);
        AstNode node = Start(root);
        if (node is not TNode result)
            throw root.GetTypeName().Expected($"a {typeof(TNode).Name}");
        while (_pending.Count > 0)
        {
            int last = _pending.Count - 1;
            (node, JsonValue json) = _pending[last];
            _pending.RemoveAt(last);
            Fill(node, json);
            // Earlier children first, so that an error is near the start of the text.
            _pending.Reverse(last, _pending.Count - last);
        }
        return result;
    }

    /// <summary>Comes first, since nothing else in a later format need make sense.</summary>
    private static void CheckVersion(JsonValue root)
    {
        List<JsonValue> members = root.GetMembers();
        for (int i = 0; i < members.Count; i += 2)
        {
            if (members[i].GetChars() is JsonFormat.VersionKey && members[i + 1].GetInt32() != JsonFormat.Version)
                throw members[i + 1].Expected($"format version {JsonFormat.Version}");
        }
    }

    /// <summary>Makes an empty node, to be filled later.</summary>
    private AstNode Start(JsonValue json)
    {
        JsonValue name = json.GetTypeName();
        NodeDescriptor? descriptor = schema.FindNode(name.GetString());
        AstNode node = schema.NewNode(descriptor ?? throw name.Expected($"a node of {schema.Name}"));
        _pending.Add((node, json));
        return node;
    }

    private void Fill(AstNode node, JsonValue json)
    {
        NodeDescriptor descriptor = node.Descriptor;
        bool[] seen = new bool[descriptor.Slots.Length];
        bool typeSeen = false;
        List<JsonValue> members = json.GetMembers();
        for (int i = 0; i < members.Count; i += 2)
        {
            ReadOnlySpan<char> key = members[i].GetChars();
            JsonValue value = members[i + 1];
            if (key is JsonFormat.VersionKey)
                continue;
            FieldDescriptor? slot = key is JsonFormat.TypeKey
                ? null
                : descriptor.FindSlot(key) ?? throw value.Error($"{descriptor.Name} has no such field");
            ref bool isSeen = ref slot is null ? ref typeSeen : ref seen[slot.Index];
            if (isSeen)
                throw value.Error("The key is given twice");
            isSeen = true;
            if (slot is not null && !(slot.IsAttribute && value.IsNull))
                slot.Set(node, slot.IsSequence ? ReadSequence(slot, value) : ReadItem(slot, value));
        }

        foreach (FieldDescriptor slot in descriptor.Slots)
        {
            if (!seen[slot.Index] && slot.IsRequired)
                throw json.Error($"{descriptor.Name} lacks its field \"{slot.Name}\"");
        }
    }

    private Array ReadSequence(FieldDescriptor field, JsonValue json)
    {
        List<JsonValue> items = json.GetItems();
        Array array = schema.NewArray(field, items.Count);
        for (int i = 0; i < items.Count; i++)
            array.SetValue(ReadItem(field, items[i]), i);
        return array;
    }

    private object? ReadItem(FieldDescriptor field, JsonValue json) => field.Kind switch
    {
        _ when json.IsNull && field.IsOptional => null,
        FieldKind.Node => Start(json) is var node && node.Descriptor.TypeName == field.TypeName
            ? node
            : throw json.GetTypeName().Expected($"a node of type {field.TypeName}"),
        FieldKind.Enum => ReadMember(field, json),
        FieldKind.String => json.GetString(),
        FieldKind.Int => json.GetInt32(),
        FieldKind.Bool => json.GetBool(),
        FieldKind.Constant => JsonConstantReader.Read(json),
        FieldKind.Bytes => JsonConstantReader.Read(json) as PyBytes ?? throw json.Expected("bytes"),
        _ => ReadBound(field, json),
    };

    private static object ReadMember(FieldDescriptor field, JsonValue json)
    {
        JsonValue name = json.GetTypeName();
        object member = field.Item.FindMember(name.GetString()) ?? throw name.Expected($"a member of {field.TypeName}");
        return json.GetMembers().Count == 2 ? member : throw json.Error($"A member of {field.TypeName} has no fields");
    }

    private object ReadBound(FieldDescriptor field, JsonValue json)
    {
        Type type = field.Item.Type;
        string text = json.GetString();
        try
        {
            if (type.IsEnum)
                return Enum.Parse(type, text);
            if (JsonFormat.HasOwnText(type))
                return Convert.ChangeType(text, type, CultureInfo.InvariantCulture);
            return options.ParseBound?.Invoke(field, text)
                ?? throw json.Error($"{field} has a bound type, so it needs AstJsonOptions.ParseBound");
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException)
        {
            throw json.Error($"The string is not a {field.TypeName}", error);
        }
    }
}
