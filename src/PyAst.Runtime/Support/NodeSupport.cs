using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using PyAst.Copying;

namespace PyAst;

/// <summary>For generated code: what the visitors, transformers and folders of every schema have in common.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NodeSupport
{
    /// <summary>Refuses a null node.</summary>
    public static void ThrowIfNull([NotNull] AstNode? node) => ArgumentNullException.ThrowIfNull(node);

    /// <summary>A new array, or the shared empty one.</summary>
    public static Array NewArray<T>(int length) => length == 0 ? Array.Empty<T>() : new T[length];

    /// <summary>A node that shares the children, arrays and attributes of <paramref name="node"/>.</summary>
    public static T CopyShallowly<T>(T node)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(node);
        return (T)node.ShallowCopy();
    }

    /// <summary>Goes on with a visit of <paramref name="node"/> for which the thread's stack has no room.</summary>
    public static T ContinueOnNewStack<T>(AstVisitor visitor, AstNode node, Func<T> visit)
    {
        ArgumentNullException.ThrowIfNull(visitor);
        if (visitor.StayOnCallingThread)
            throw new AstLimitException("The tree is too deep for this thread, and StayOnCallingThread is set.");
        return StackGuard.RunOnNewStack(node, visit);
    }

    /// <summary>Copies a tree from the leaves up, and lets <paramref name="finish"/> replace each copy.</summary>
    public static AstNode Fold(AstNode node, Func<AstNode, AstNode, AstNode> finish)
    {
        ArgumentNullException.ThrowIfNull(node);
        return TreeFolder.Fold(node, finish);
    }

    /// <summary>Maps each item of a sequence. A null array is empty.</summary>
    public static TTo[] MapAll<TFrom, TTo>(TFrom[]? items, Func<TFrom, TTo> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        if (items is null or [])
            return [];
        var mapped = new TTo[items.Length];
        for (int i = 0; i < mapped.Length; i++)
            mapped[i] = map(items[i]);
        return mapped;
    }

    /// <summary>A transformer's result without its type: null, a node, or an array of two or more.</summary>
    public static object? Unwrap<T>(Replacement<T> replacement)
        where T : AstNode => replacement.Content;

    /// <summary>The inverse of <see cref="Unwrap"/>.</summary>
    public static Replacement<T> Wrap<T>(object? result)
        where T : AstNode => new(result);

    /// <summary>The node that replaces the one on which a transformer was called.</summary>
    public static T OneRoot<T>(object? result, AstNode node)
        where T : AstNode => result as T ?? throw new InvalidOperationException(
            $"Visit returns one node, but the transformer gave {Count(result)} for {node.Descriptor.Describe(node)}. "
            + "Call Replace to get any number.");

    /// <summary>The node, or null, that replaces the child in a field that is not a sequence.</summary>
    public static AstNode? OneChild(object? result, AstNode parent, int field)
    {
        FieldDescriptor slot = parent.Descriptor.Slots[field];
        if (result is AstNode || (result is null && slot.IsOptional))
            return (AstNode?)result;
        string what = result is null ? "deleted the required" : $"gave {Count(result)} nodes for the single";
        throw new InvalidOperationException($"The transformer {what} field {slot}{NodeDescriptor.At(parent)}.");
    }

    /// <summary>Adds what replaces one item of a sequence to the changed copy, which it starts if need be.</summary>
    public static List<T> Splice<T>(List<T>? changed, T[] items, int index, object? result, AstNode parent, int field)
        where T : AstNode?
    {
        if (changed is null)
        {
            changed = new List<T>(items.Length);
            changed.AddRange(new ArraySegment<T>(items, 0, index));
        }

        if (result is T[] several)
            changed.AddRange(several);
        else if (result is not null || parent.Descriptor.Slots[field].IsOptional)
            changed.Add((T)result!);
        return changed;
    }

    private static int Count(object? result) => result is Array several ? several.Length : 0;
}
