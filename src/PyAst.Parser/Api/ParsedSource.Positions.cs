using PyAst.Documents;
using PyAst.Text;

namespace PyAst;

// What an editor asks: lines and columns, the node under a caret, and where a name stands.
public sealed partial class ParsedSource
{
    /// <summary>The line and column of an offset.</summary>
    /// <param name="offset">
    /// An index in <see cref="Text"/>, or its length. One inside a character or a CRLF counts as its start.
    /// </param>
    /// <param name="unit">What the column counts.</param>
    /// <exception cref="ArgumentOutOfRangeException">The offset is outside the text.</exception>
    public TextPosition GetPosition(int offset, ColumnUnit unit = ColumnUnit.Utf16) => (uint)offset <= (uint)Text.Length
        ? Document.Lines.PositionOf(offset, unit)
        : throw new ArgumentOutOfRangeException(nameof(offset), offset, $"The text has {Text.Length} characters.");

    /// <summary>The index in <see cref="Text"/> of a line and column.</summary>
    /// <param name="position">
    /// As in the Language Server Protocol, a column past its line's end means that end, and a line past the last means
    /// the text's. A column inside a character means its start.
    /// </param>
    /// <param name="unit">What the column counts.</param>
    /// <exception cref="ArgumentOutOfRangeException">The line is below 1, or the column below 0.</exception>
    public int GetOffset(TextPosition position, ColumnUnit unit = ColumnUnit.Utf16) =>
        position is { Lineno: > 0, Column: >= 0 }
            ? Document.Lines.OffsetOf(position, unit)
            : throw new ArgumentOutOfRangeException(nameof(position), position, "Lines count from 1, columns from 0.");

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
