using System.ComponentModel;
using PyAst.Descriptors;

namespace PyAst;

/// <summary>For generated code: puts a schema's descriptors together.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SchemaBuilder
{
    private readonly List<ItemType> _types = [];
    private readonly List<NodeDescriptor> _nodes = [];
    private readonly List<FieldDescriptor> _slots = [];

    /// <summary>Adds a type that fields hold. Types are numbered from 0 as they are added.</summary>
    /// <param name="name">Its name in the schema.</param>
    /// <param name="kind">What sort of type it is.</param>
    /// <param name="type">The C# type.</param>
    /// <param name="members">An enum's members in the order of their values, with spaces between.</param>
    public void AddType(string name, FieldKind kind, Type type, string? members = null) =>
        _types.Add(new ItemType(_types.Count, name, kind, type, members?.Split(' ') ?? []));

    /// <summary>Starts a class of node, whose fields and then attributes follow.</summary>
    public void AddNode(int kind, string name, string typeName)
    {
        FinishNode();
        _nodes.Add(new NodeDescriptor(kind, name, typeName));
    }

    /// <summary>Adds a field to the last node.</summary>
    public void AddField(
        string name, int type, bool isOptional = false, bool isSequence = false, bool isLater = false) =>
        _slots.Add(new(_nodes[^1], _slots.Count, name, _types[type], isOptional, isSequence, isAttribute: false)
        {
            IsLater = isLater,
        });

    /// <summary>Adds an attribute to the last node.</summary>
    public void AddAttribute(string name, int type, bool isOptional = false, bool isSequence = false) =>
        _slots.Add(new(_nodes[^1], _slots.Count, name, _types[type], isOptional, isSequence, isAttribute: true));

    /// <summary>The nodes, each at the index of its kind.</summary>
    public NodeDescriptor[] Build()
    {
        FinishNode();
        var byKind = new NodeDescriptor[_nodes.Count];
        foreach (NodeDescriptor node in _nodes)
            byKind[node.Kind] = node;
        return byKind;
    }

    private void FinishNode()
    {
        if (_nodes.Count > 0)
            _nodes[^1].SetSlots([.. _slots]);
        _slots.Clear();
    }
}
