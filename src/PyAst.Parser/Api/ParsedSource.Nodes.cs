using PyAst.Documents;
using PyAst.Editing;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst;

// The text, tokens and comments of a node. All describe the source as it was parsed, whatever has changed since.
public sealed partial class ParsedSource
{
    private CodeMap Map => Document.Map;

    /// <summary>Where a node is in <see cref="Text"/>, even one that has no position, like a <c>case</c>.</summary>
    /// <param name="node">A node that was parsed from this source. It may have been changed or removed since.</param>
    /// <param name="outer">Whether to take in its decorators, or the parentheses that group it.</param>
    /// <exception cref="ArgumentException">The node was not parsed from this source.</exception>
    public SourceSpan GetSpan(PythonNode node, bool outer = false) => Document.SpanOf(OriginOf(node), outer);

    /// <summary>A node's exact text, with the comments and line ends inside it.</summary>
    /// <inheritdoc cref="GetSpan"/>
    public string GetText(PythonNode node, bool outer = false)
    {
        SourceSpan span = GetSpan(node, outer);
        return Text.Substring(span.Start, span.Length);
    }

    /// <summary>A node's tokens, with the comments and line ends between them.</summary>
    /// <inheritdoc cref="GetSpan"/>
    public IReadOnlyList<PythonToken> GetTokens(PythonNode node, bool outer = false)
    {
        SourceSpan span = GetSpan(node, outer);
        int first = TokensEndingBy(span.Start);
        int end = Sorted.CountBefore(Tokens, span.End, static (token, offset) => token.Span.Start < offset);
        return [.. Enumerable.Range(first, span.Length == 0 ? 0 : end - first).Select(index => Tokens[index])];
    }

    /// <summary>A node's first token; null if it has none, like the parameters of <c>def f():</c>.</summary>
    /// <inheritdoc cref="GetSpan"/>
    public PythonToken? GetFirstToken(PythonNode node, bool outer = false) =>
        TokensOf(node, outer) is { IsEmpty: false } tokens ? TokenAt(Map.StartOf(tokens.First)) : null;

    /// <summary>A node's last token, which is never a comment or a line end; null if it has none.</summary>
    /// <inheritdoc cref="GetSpan"/>
    public PythonToken? GetLastToken(PythonNode node, bool outer = false) =>
        TokensOf(node, outer) is { IsEmpty: false } tokens ? TokenAt(Map.StartOf(tokens.Last)) : null;

    /// <summary>The comment lines directly above a node, or above its decorators, if it starts its line.</summary>
    /// <returns>Those below any blank line, in order. A <c>#!</c> line and a coding line are left out.</returns>
    /// <inheritdoc cref="GetSpan"/>
    public IReadOnlyList<PythonToken> GetLeadingComments(PythonNode node)
    {
        Extent tokens = TokensOf(node, outer: true);
        if (tokens.IsEmpty
            || (tokens.First > 0 && Map.LineEndAt(Map.EndOf(tokens.First - 1)) > Map.StartOf(tokens.First)))
        {
            return [];
        }

        int first = Map.CommentFrom(new Margins(Map).StartOfCommentsAbove(tokens.First));
        int end = Map.CommentFrom(Map.StartOf(tokens.First));
        return [.. Enumerable.Range(first, end - first).Select(index => Comments[index])];
    }

    /// <summary>The comment on the line where a node ends; for one with a block, where its header ends.</summary>
    /// <returns>The comment, or null if that line has none.</returns>
    /// <inheritdoc cref="GetSpan"/>
    public PythonToken? GetTrailingComment(PythonNode node)
    {
        Extent tokens = TokensOf(node, outer: false);
        if (tokens.IsEmpty)
            return null;
        int end = Map.EndOf(StatementBlock.IsCompound(node) ? Map.LineOf(tokens.First).Last : tokens.Last);
        return Map.HasComment(end, Map.LineEndAt(end)) ? Comments[Map.CommentFrom(end)] : null;
    }

    /// <summary>The token that holds a character, or null if that is a space or lies outside the text.</summary>
    /// <param name="offset">The character's index in <see cref="Text"/>.</param>
    public PythonToken? TokenAt(int offset) =>
        TokensEndingBy(offset) is var index
        && index < Tokens.Count && Tokens[index].Span.Start <= offset
            ? Tokens[index]
            : null;

    /// <summary>The token at a position as nodes give it, or null if that is a space or outside the text.</summary>
    /// <param name="lineno">The line, from 1.</param>
    /// <param name="colOffset">The column, in UTF-8 bytes from 0.</param>
    public PythonToken? TokenAt(int lineno, int colOffset) =>
        lineno >= 1 && colOffset >= 0
        && Document.Lines.OffsetOf(lineno, colOffset) is var offset && offset < Document.Lines.StartOf(lineno + 1)
            ? TokenAt(offset)
            : null;

    private Extent TokensOf(PythonNode node, bool outer) =>
        outer ? Map.OuterTokensOf(OriginOf(node)) : Map.TokensOf(OriginOf(node));

    private int OriginOf(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Document.Nodes.OriginOf(node) is >= 0 and int origin
            ? origin
            : throw new ArgumentException($"This {node.Descriptor} was not parsed from this source.", nameof(node));
    }

    private int TokensEndingBy(int offset) =>
        Sorted.CountBefore(Tokens, offset, static (token, end) => token.Span.End <= end);
}
