using System.Runtime.CompilerServices;

namespace PyAst.Parsing;

/// <summary>The verdict parser's stand-in for a node: just what the grammar's conditions ask of one.</summary>
[Flags]
internal enum Shape
{
    /// <summary>No node: the rule failed.</summary>
    None = 0,

    Node = 1,

    /// <summary>A list. It has the flags of all its items too.</summary>
    Empty = 2,

    NotAssignable = 4,
    NotDeletable = 8,

    /// <summary>A name, an attribute or a subscript.</summary>
    Single = 16,

    Attribute = 32,
    Star = 64,
    Bytes = 128,
    Text = 256,
    Imaginary = 512,

    /// <summary>Any node of which nothing is asked.</summary>
    Other = Node | NotAssignable | NotDeletable,
}

/// <summary>What the verdict parser has in the place of a list that is being gathered.</summary>
internal readonly struct ShapeList(int count, Shape all)
{
    public readonly int Count = count;

    /// <summary>Each flag that any item has.</summary>
    public readonly Shape All = all;

    public bool IsEmpty => Count == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShapeList With(Shape item) => new(Count + 1, All | item);
}
