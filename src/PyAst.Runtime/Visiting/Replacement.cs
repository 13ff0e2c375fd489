using System.Collections;
using System.Runtime.CompilerServices;

namespace PyAst;

/// <summary>What a transformer puts in a node's place: a node, <see langword="null"/>, or <c>[a, b]</c>.</summary>
/// <typeparam name="T">The type of node that fits the place.</typeparam>
[CollectionBuilder(typeof(Replacement), nameof(Replacement.Of))]
public readonly struct Replacement<T> : IReadOnlyList<T>
    where T : AstNode
{
    internal Replacement(object? content) => Content = content;

    /// <summary>How many nodes there are. None means that the old node is deleted.</summary>
    public int Count => Content switch { null => 0, AstNode[] several => several.Length, _ => 1 };

    /// <summary>Null, a node, or an array of two or more. One field lets the struct travel in a register.</summary>
    internal object? Content { get; }

    /// <inheritdoc/>
    public T this[int index] => (uint)index >= Count
        ? throw new ArgumentOutOfRangeException(nameof(index))
        : (T)(Content is AstNode[] several ? several[index] : Content!);

    /// <summary>One node, or none for null.</summary>
    public static implicit operator Replacement<T>(T? node) => new(node);

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Makes a <see cref="Replacement{T}"/> of several nodes, as a collection expression does.</summary>
public static class Replacement
{
    /// <summary>The nodes in order.</summary>
    /// <exception cref="ArgumentException">One of them is null.</exception>
    public static Replacement<T> Of<T>(ReadOnlySpan<T> nodes)
        where T : AstNode
    {
        foreach (T node in nodes)
        {
            if (node is null)
                throw new ArgumentException("A list of replacements cannot hold null.", nameof(nodes));
        }
        return new(nodes.Length switch { 0 => null, 1 => nodes[0], _ => nodes.ToArray() });
    }

    /// <inheritdoc cref="Of{T}(ReadOnlySpan{T})"/>
    public static Replacement<T> Of<T>(params T[] nodes)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(nodes);
        return Of(new ReadOnlySpan<T>(nodes));
    }
}
