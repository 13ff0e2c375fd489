using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using PyAst.Copying;
using PyAst.Dumping;

namespace PyAst;

/// <summary>A node of any schema, like <c>ast.AST</c>. Its subclasses are generated from an ASDL file.</summary>
/// <remarks>Nodes are mutable and compare by reference. <see cref="AstTree"/> has the operations on trees.</remarks>
[DebuggerDisplay("{Preview,nq}")]
[SuppressMessage("Naming", "CA1707", Justification = "No schema can give a property a name with an underscore.")]
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.NodeJsonConverter))]
#endif
public abstract class AstNode
{
    /// <summary>The schema's own names for this class of node and its fields.</summary>
    public abstract NodeDescriptor Descriptor { get; }

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    internal SourceRange Location
    {
        get => SlotRange;
        set => SlotRange = value;
    }

    /// <summary>For generated code: the node's position, if its type has one.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    protected virtual SourceRange SlotRange
    {
        get => SourceRange.None;
        set { }
    }

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    internal string Preview => NodeRepr.Write(this, depth: 2);

    /// <summary>The top three levels of the tree, with long lists shortened, like Python's <c>repr(node)</c>.</summary>
    public override string ToString() => NodeRepr.Write(this, depth: 3);

    internal object? Get(int index) => GetSlot(index);

    internal void Set(int index, object? value) => SetSlot(index, value);

    internal void AddChildrenTo(NodeCollector children) => CollectChildren(children);

    internal AstNode ShallowCopy() => Copy_Shallow();

    internal void CopySlots(NodeCopier copier) => Copy_Slots(copier);

    /// <summary>For generated code: a field, or past the fields an attribute that is not a position.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual object? GetSlot(int index) => null;

    /// <summary>For generated code: sets what <see cref="GetSlot"/> gets.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void SetSlot(int index, object? value)
    {
    }

    /// <summary>For generated code: adds the node's children in field order.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void CollectChildren(NodeCollector children)
    {
    }

    /// <summary>For generated code: a node that shares this one's children and arrays.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual AstNode Copy_Shallow() => (AstNode)MemberwiseClone();

    /// <summary>For generated code: replaces each node and array that this one holds with a copy.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void Copy_Slots(NodeCopier copier) => copier.CopyByDescriptor(this);
}
