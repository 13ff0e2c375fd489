using System.Collections.ObjectModel;
using System.ComponentModel;

namespace PyAst;

/// <summary>The classes of node that one ASDL module defines.</summary>
public sealed partial class SchemaDescriptor
{
    private readonly Func<int, AstNode> _newNode;
    private readonly Func<int, int, Array> _newArray;

    /// <summary>For generated code: describes a module, with the means to make its nodes and arrays.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SchemaDescriptor(
        string name, NodeDescriptor[] nodes, Func<int, AstNode> newNode, Func<int, int, Array> newArray)
    {
        Name = name;
        Nodes = new ReadOnlyCollection<NodeDescriptor>(nodes);
        _newNode = newNode;
        _newArray = newArray;
        foreach (NodeDescriptor node in nodes)
            node.Schema = this;
    }

    /// <summary>The module's name.</summary>
    public string Name { get; }

    /// <summary>The classes of node, each at the index of its <c>NodeKind</c>.</summary>
    public IReadOnlyList<NodeDescriptor> Nodes { get; }

    private ILookup<string, NodeDescriptor> ByName => field ??= Nodes.ToLookup(node => node.Name);

    /// <summary>The class that the schema calls <paramref name="name"/>, or null.</summary>
    public NodeDescriptor? FindNode(string name) => ByName[name].FirstOrDefault();

    /// <summary>The module's name.</summary>
    public override string ToString() => Name;

    /// <summary>A node whose sequences are empty and whose other fields are null or zero.</summary>
    internal AstNode NewNode(NodeDescriptor node) => _newNode(node.Kind);

    internal Array NewArray(FieldDescriptor field, int length) => _newArray(field.Item.Number, length);
}
