namespace PyAst.Json;

/// <summary>Builds a tree in one pass over its JSON, with its own stack in place of recursion.</summary>
internal sealed class JsonTreeReader
{
    private const string UsualOpening = $"{{\"{JsonFormat.TypeKey}\":";

    private readonly SchemaDescriptor _schema;
    private readonly AstJsonOptions _options;
    private readonly JsonIndex _index;
    private readonly JsonCursor _cursor;

    /// <summary>The items so far of all open arrays.</summary>
    private readonly List<object?> _items = [];

    private Frame[] _frames = new Frame[16];
    private int _depth;

    public JsonTreeReader(SchemaDescriptor schema, string text, AstJsonOptions options)
    {
        (_schema, _options, _index) = (schema, options, new JsonIndex(text));
        _cursor = new JsonCursor(_index);
    }

    public AstNode Read(Type wanted)
    {
        try
        {
            AstNode root = OpenNode(wanted, field: null);
            while (_depth > 0)
            {
                ref Frame frame = ref _frames[_depth - 1];
                if (frame.Sequence is null)
                    ContinueNode(ref frame);
                else
                    ContinueSequence(ref frame);
            }
            _cursor.ExpectEnd();
            return root;
        }
        catch (AstJsonException)
        {
            // A text that is not JSON, or has a later format, is told so, whatever else is wrong with it.
            List<JsonValue> members = _index.CheckAll().GetMembers();
            for (int i = 0; i < members.Count; i += 2)
            {
                if (members[i].GetChars() is JsonFormat.VersionKey)
                    CheckVersion(members[i + 1]);
            }
            throw;
        }
    }

    private static void CheckVersion(JsonValue version)
    {
        if (version.GetInt32() != JsonFormat.Version)
            throw version.Expected($"format version {JsonFormat.Version}");
    }

    /// <summary>Enters an object and gives its type, which is passed only if it is the first member.</summary>
    private ReadOnlySpan<char> OpenTyped(int start, out bool passedType)
    {
        passedType = _cursor.Accept(UsualOpening)
            || (_cursor.Accept('{') && _cursor.Peek() == '"' && _cursor.ReadKey() is JsonFormat.TypeKey);
        if (passedType)
            return _cursor.ReadChars();
        _cursor.Position = start + 1;
        return TypeAt(start).GetChars();
    }

    private JsonValue TypeAt(int start) => _index.ValueAt(start).GetTypeName();

    /// <summary>Makes an empty node, and a frame that will fill it.</summary>
    private AstNode OpenNode(Type wanted, FieldDescriptor? field)
    {
        int start = _cursor.Mark();
        AstNode node = _schema.NewNode(OpenTyped(start, out bool passedType), wanted, out bool fits)
            ?? throw TypeAt(start).Expected($"a node of {_schema.Name}");
        if (!fits)
            throw TypeAt(start).Expected(field is null ? $"a {wanted.Name}" : $"a node of type {field.TypeName}");

        if (_depth == _frames.Length)
            Array.Resize(ref _frames, _depth * 2);
        ref Frame frame = ref _frames[_depth++];
        (frame.Node, frame.Slots, frame.Range) = (node, node.Descriptor.Slots, SourceRange.None);
        (frame.Start, frame.Next, frame.HasType, frame.HasMembers) = (start, 0, passedType, passedType);
        if (frame.Seen is null || frame.Seen.Length < frame.Slots.Length)
            frame.Seen = new bool[frame.Slots.Length];
        frame.Seen.AsSpan().Clear();
        return node;
    }

    /// <summary>Reads a node's members, up to one that opens a node or an array, or to the node's end.</summary>
    private void ContinueNode(ref Frame frame)
    {
        AstNode node = frame.Node;
        while (NextSlot(ref frame) is { } slot)
        {
            if (frame.Seen[slot.Index])
                throw _cursor.ReadValue().Error("The key is given twice");
            (frame.Seen[slot.Index], frame.Next) = (true, slot.Index + 1);
            if (slot.IsAttribute && _cursor.AcceptNull())
                continue;

            if (slot.RangePart >= 0)
            {
                frame.Range = frame.Range.With(slot.RangePart, _cursor.ReadInt32());
            }
            else if (slot.IsSequence)
            {
                if (!_cursor.Accept('['))
                    throw _cursor.ReadValue().Expected("an array");
                (frame.Sequence, frame.FirstItem) = (slot, _items.Count);
                return;
            }
            else
            {
                node.Set(slot.Index, ReadItem(slot));
                if (slot.Kind == FieldKind.Node)
                    return;
            }
        }
        CloseNode(ref frame);
    }

    /// <summary>Moves to the value of the node's next field or attribute, or else past the node's end.</summary>
    private FieldDescriptor? NextSlot(ref Frame frame)
    {
        if (frame.HasMembers && frame.Next < frame.Slots.Length && _cursor.Accept(frame.Slots[frame.Next].NextKey))
            return frame.Slots[frame.Next];

        while (_cursor.MoveNext('}', isFirst: !frame.HasMembers))
        {
            frame.HasMembers = true;
            ReadOnlySpan<char> key = _cursor.ReadKey();
            if (frame.Node.Descriptor.FindSlot(key) is { } slot)
                return slot;

            JsonValue value = _cursor.ReadValue();
            if (key is JsonFormat.TypeKey)
                frame.HasType = !frame.HasType ? true : throw value.Error("The key is given twice");
            else if (key is not JsonFormat.VersionKey)
                throw value.Error($"{frame.Node.Descriptor.Name} has no such field");
            else if (_depth == 1)
                CheckVersion(value);
        }
        return null;
    }

    private void CloseNode(ref Frame frame)
    {
        foreach (FieldDescriptor slot in frame.Slots)
        {
            if (!frame.Seen[slot.Index] && slot.IsRequired)
                throw _index.ValueAt(frame.Start).Error($"{slot.Owner.Name} lacks its field \"{slot.Name}\"");
        }
        frame.Node.Location = frame.Range;
        _depth--;
    }

    private void ContinueSequence(ref Frame frame)
    {
        FieldDescriptor field = frame.Sequence!;
        int count = _items.Count - frame.FirstItem;
        if (_cursor.MoveNext(']', isFirst: count == 0))
        {
            _items.Add(ReadItem(field));
            return;
        }

        frame.Sequence = null;
        if (count == 0)
            return;
        Array array = _schema.NewArray(field, count);
        var references = array as object?[];
        for (int i = 0; i < count; i++)
        {
            if (references is not null)
                references[i] = _items[frame.FirstItem + i];
            else
                array.SetValue(_items[frame.FirstItem + i], i);
        }
        _items.RemoveRange(frame.FirstItem, count);
        frame.Node.Set(field.Index, array);
    }

    /// <summary>Reads a leaf, or opens a node, which may move the frames.</summary>
    private object? ReadItem(FieldDescriptor field) => field.Kind switch
    {
        _ when field.IsOptional && _cursor.AcceptNull() => null,
        FieldKind.Node => OpenNode(field.Item.Type, field),
        FieldKind.Enum => ReadMember(field),
        FieldKind.String => _cursor.ReadChars().ToString(),
        FieldKind.Int => _cursor.ReadInt32(),
        FieldKind.Float => JsonConstantReader.ReadFloat(_cursor.ReadValue()),
        FieldKind.Bool => _cursor.ReadValue().GetBool(),
        FieldKind.Constant when _cursor.Peek() == '"' => new PyStr(_cursor.ReadChars().ToString()),
        FieldKind.Constant when _cursor.TryReadSmallInt(out int number) => PyInt.From(number),
        FieldKind.Constant => JsonConstantReader.Read(_cursor.ReadValue()),
        FieldKind.Bytes => ReadBytes(_cursor.ReadValue()),
        FieldKind.Bound => BoundText.Read(field, _cursor.ReadValue(), _options),
        _ => throw new ArgumentOutOfRangeException(nameof(field)),
    };

    private static PyBytes ReadBytes(JsonValue json) =>
        JsonConstantReader.Read(json) as PyBytes ?? throw json.Expected("bytes");

    private object ReadMember(FieldDescriptor field)
    {
        int start = _cursor.Mark();
        object member = field.Item.FindMember(OpenTyped(start, out bool passedType))
            ?? throw TypeAt(start).Expected($"a member of {field.TypeName}");
        return passedType && _cursor.Accept('}')
            ? member
            : throw _index.ValueAt(start).Error($"A member of {field.TypeName} has no fields");
    }

    /// <summary>An open node, and the array that is open in it, if any.</summary>
    private struct Frame
    {
        public AstNode Node;
        public FieldDescriptor[] Slots;
        public FieldDescriptor? Sequence;
        public bool[] Seen;
        public SourceRange Range;
        public int Start;
        public int FirstItem;

        /// <summary>The slot that our own writer would put next.</summary>
        public int Next;
        public bool HasType;
        public bool HasMembers;
    }
}
