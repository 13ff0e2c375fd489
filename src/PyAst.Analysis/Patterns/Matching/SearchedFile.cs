using PyAst.Text;

namespace PyAst.Analysis.Patterns;

/// <summary>A tree that is being searched, with what all the patterns share while they are tried on it.</summary>
internal sealed class SearchedFile(PythonNode root, ParsedSource? source)
{
    public PythonNode Root => root;

    public FileNames Names { get; } = new(root);

    public Budget Budget { get; } = new();

    public SameCode SameCode => field ??= new SameCode(Budget);

    public SourceSpan? SpanOf(SourceRange range)
    {
        if (source is null || range is not { IsComplete: true, Lineno: > 0, ColOffset: >= 0, EndColOffset: >= 0 })
            return null;
        int start = source.GetOffset(new TextPosition(range.Lineno, range.ColOffset), ColumnUnit.Utf8);
        int end = source.GetOffset(new TextPosition(Math.Max(range.EndLineno, 1), range.EndColOffset), ColumnUnit.Utf8);
        return new SourceSpan(start, Math.Max(end - start, 0));
    }

    public SourceSpan? SpanOf(IReadOnlyList<PythonNode> nodes)
    {
        int start = int.MaxValue, end = 0;
        foreach (PythonNode node in nodes)
        {
            if (SpanOf(node.GetRange()) is not { } span)
                return null;
            (start, end) = (Math.Min(start, span.Start), Math.Max(end, span.End));
        }

        return nodes.Count == 0 ? null : new SourceSpan(start, end - start);
    }

    public string TextOf(IReadOnlyList<PythonNode> nodes) => SpanOf(nodes) is { } span
        ? source!.Text.Substring(span.Start, span.Length)
        : string.Join(nodes is [Stmt, ..] ? "\n" : ", ", nodes.Select(node => node.Unparse()));
}
