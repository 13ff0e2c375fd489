using PyAst.Unparsing;

namespace PyAst;

public static partial class Ast
{
    /// <summary>Writes any node as Python source, like <c>ast.unparse</c>. It needs no positions.</summary>
    /// <param name="node">A whole tree, or any part of one.</param>
    /// <param name="options">Limits other than the usual ones.</param>
    /// <returns>
    /// CPython's text, for a tree that source can produce. For any other, text that means what the tree means: a
    /// negative constant gets its parentheses, an empty body gets <c>pass</c>, and an interpolation whose <c>Str</c> is
    /// stale is written from its <c>Value</c>. Contexts are ignored.
    /// </returns>
    /// <exception cref="InvalidTreeException">No text means this tree, as when a name holds a space.</exception>
    /// <exception cref="AstLimitException">The tree contains itself, or a limit in the options was passed.</exception>
    /// <example><code>string code = Ast.Unparse(Ast.Parse("x  =  ( 1 )")); // x = 1</code></example>
    public static string Unparse(this PythonNode node, UnparseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Unparser.Unparse(node, Slot.Root, null, options);
    }

    /// <summary>Writes any node as Python source to a writer. Lines end in <c>\n</c>.</summary>
    /// <param name="node">A whole tree, or any part of one.</param>
    /// <param name="writer">Where the text goes. After an exception it may hold a part of it.</param>
    /// <param name="options">Limits other than the usual ones.</param>
    /// <exception cref="InvalidTreeException">No text means this tree, as when a name holds a space.</exception>
    /// <exception cref="AstLimitException">The tree contains itself, or a limit in the options was passed.</exception>
    public static void Unparse(this PythonNode node, TextWriter writer, UnparseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(writer);
        Unparser.Unparse(node, Slot.Root, writer, options);
    }
}
