using System.Collections.ObjectModel;
using System.ComponentModel;
using PyAst.Descriptors;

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

    private NodeNames Names => field ??= new NodeNames(Nodes);

    /// <summary>The class that the schema calls <paramref name="name"/>, or null. Of several, the first.</summary>
    public NodeDescriptor? FindNode(string name) => Names.Find(name.AsSpan()) is [var first, ..] ? first : null;

    /// <summary>The module's name.</summary>
    public override string ToString() => Name;

    /// <summary>A node whose fields are empty, null or zero; or null if no class has the name.</summary>
    /// <remarks>Of the classes that have the name, it is one of <paramref name="wanted"/> if any is.</remarks>
    internal AstNode? NewNode(ReadOnlySpan<char> name, Type wanted, out bool isWanted)
    {
        AstNode? node = null;
        foreach (NodeDescriptor namesake in Names.Find(name))
        {
            if (isWanted = wanted.IsInstanceOfType(node = _newNode(namesake.Kind)))
                return node;
        }
        isWanted = false;
        return node;
    }

    /// <summary>Whether a class of node is one of this schema's, or a base of some.</summary>
    internal bool Has(Type type) => Nodes.Any(node => type.IsInstanceOfType(_newNode(node.Kind)));

    internal Array NewArray(FieldDescriptor field, int length) => _newArray(field.Item.Number, length);

    /// <summary>A copy with the field's own type of item, where the original may have a narrower one.</summary>
    internal Array CopyArray(FieldDescriptor field, Array items)
    {
        Array copy = NewArray(field, items.Length);
        Array.Copy(items, copy, items.Length);
        return copy;
    }
}
