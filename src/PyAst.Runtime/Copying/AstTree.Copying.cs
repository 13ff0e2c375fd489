using PyAst.Copying;

namespace PyAst;

public static partial class AstTree
{
    /// <summary>A copy of a tree, positions included, that shares no node and no array with it.</summary>
    /// <remarks>Values of bound types, and fields that your own part of a class adds, are copied shallowly.</remarks>
    public static T Clone<T>(this T node)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(node);
        return (T)NodeCopier.Clone(node);
    }

    /// <summary>Whether two trees have the same nodes and values, like <c>ast.compare</c>.</summary>
    /// <param name="a">One tree.</param>
    /// <param name="b">The other.</param>
    /// <param name="compareAttributes">Whether attributes, such as positions, must be equal too.</param>
    /// <remarks>Constants compare as by <see cref="PyValue.StrictlyEquals"/>: <c>1</c> is not <c>1.0</c>.</remarks>
    public static bool Compare(this AstNode a, AstNode b, bool compareAttributes = false)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        return new TreeComparer(a, compareAttributes).Matches(b);
    }
}
