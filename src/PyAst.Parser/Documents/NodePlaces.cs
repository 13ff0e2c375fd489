using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Documents;

/// <summary>Goes between a document's nodes and the spans of its text.</summary>
internal static class NodePlaces
{
    /// <param name="document">The document.</param>
    /// <param name="origin">The node.</param>
    /// <param name="outer">Whether to take in its decorators, or the parentheses that group it.</param>
    public static SourceSpan SpanOf(this Document document, int origin, bool outer)
    {
        (NodeTable nodes, SourceLines lines) = (document.Nodes, document.Lines);
        SourceRange range = nodes.RangeOf(origin);
        if (origin == 0)
            return new SourceSpan(0, document.Text.Length);
        if (nodes[origin] is TypeIgnore)
            return document.Comments[document.Map.CommentFrom(lines.EndOf(range.Lineno)) - 1].Span;

        // Most ranges say it all, and need no tokens.
        if (range.IsComplete && lines.SpanOf(range) is var span
            && (nodes.IsStringPart(origin) || (!outer && span.Length > 0 && document.Text[span.End - 1] != ';')))
        {
            return span;
        }

        return document.Map.SpanOf(outer ? document.Map.OuterTokensOf(origin) : document.Map.TokensOf(origin));
    }

    /// <summary>
    /// The innermost node below the module that holds the character at an offset, or <see cref="NodeTable.None"/>.
    /// </summary>
    public static int OriginAt(this Document document, int offset)
    {
        NodeTable nodes = document.Nodes;
        offset = IntoName(document.Map, offset);
        (int line, int column) = document.Lines.PositionOf(offset, ColumnUnit.Utf8);
        int found = 0;
        // From the last child, since the text that `f"{x=}"` shows overlaps the field after it.
        for (int child = nodes.EndOfChildren(0) - 1; child >= nodes.FirstChildOf(found); child--)
        {
            if (Holds(child))
                (found, child) = (child, nodes.EndOfChildren(child));
        }

        return found > 0 ? found : NodeTable.None;

        bool Holds(int origin)
        {
            SourceRange range = nodes.RangeOf(origin);
            bool mayBeInDecorator = StatementBlock.IsDefinition(nodes[origin]) && line < range.Lineno;
            return range.IsComplete && !mayBeInDecorator
                ? range.Contains(line, column)
                : document.SpanOf(origin, outer: true) is var span && span.Start <= offset && offset < span.End;
        }
    }

    /// <summary>A caret just after a name is on that name, unless another word or a literal starts there.</summary>
    private static int IntoName(CodeMap map, int offset)
    {
        int next = map.TokenFrom(offset);
        bool startsOperand =
            map.StartOf(next) == offset && map.KindOf(next) is >= TokenKind.Number and < TokenKind.LeftParen;
        return map.KindOf(next - 1).IsWord() && map.EndOf(next - 1) == offset && !startsOperand ? offset - 1 : offset;
    }
}
