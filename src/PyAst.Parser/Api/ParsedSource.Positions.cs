using PyAst.Documents;
using PyAst.Text;

namespace PyAst;

// What an editor asks: lines and columns, the node under a caret, and where a name stands.
public sealed partial class ParsedSource
{
    /// <summary>The lines of <see cref="Text"/>.</summary>
    public SourceLines Lines => Document.Lines;

    /// <inheritdoc cref="SourceLines.GetPosition"/>
    public TextPosition GetPosition(int offset, ColumnUnit unit = ColumnUnit.Utf16) => Lines.GetPosition(offset, unit);

    /// <inheritdoc cref="SourceLines.GetOffset"/>
    public int GetOffset(TextPosition position, ColumnUnit unit = ColumnUnit.Utf16) => Lines.GetOffset(position, unit);

    /// <summary>
    /// The innermost node at a caret, in the tree as it was parsed. At a name's end, that is the name's.
    /// </summary>
    /// <param name="offset">An index in <see cref="Text"/>, or its length.</param>
    /// <returns>Null between the module's statements, and outside the text.</returns>
    public PythonNode? NodeAt(int offset) =>
        (uint)offset <= (uint)Text.Length && Document.OriginAt(offset) is >= 0 and int origin
            ? Document.Nodes[origin]
            : null;

    /// <summary>
    /// Where the name stands of a <c>def</c>, class, parameter, keyword, attribute, import, handler, pattern or other
    /// node that has one.
    /// </summary>
    /// <returns>
    /// The first of <see cref="GetNameSpans"/>, or null if there is none, as for <c>**options</c> in a call.
    /// </returns>
    /// <inheritdoc cref="GetSpan"/>
    public SourceSpan? GetNameSpan(PythonNode node) => GetNameSpans(node) is [var first, ..] ? first : null;

    /// <summary>Where each name stands that a node holds as a string, in source order.</summary>
    /// <returns>
    /// Several for <c>global a, b</c>, for <c>a.b as c</c> in an import (a dotted name is one) and for a class
    /// pattern's keywords. That of a <c>from</c> import is its module.
    /// </returns>
    /// <inheritdoc cref="GetSpan"/>
    public IReadOnlyList<SourceSpan> GetNameSpans(PythonNode node) =>
        new NameFinder(Map, Document.Nodes).Find(OriginOf(node));
}
