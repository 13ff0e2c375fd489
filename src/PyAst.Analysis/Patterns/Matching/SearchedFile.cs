using PyAst.Text;

namespace PyAst.Analysis.Patterns;

/// <summary>A tree that is being searched, with what all the patterns share while they are tried on it.</summary>
internal sealed class SearchedFile(PythonNode root, AnalyzedFile? file)
{
    public SearchedFile(AnalyzedFile file)
        : this(file.Source.Root, file)
    {
    }

    public AnalyzedFile? File => file;

    /// <summary>A rewrite must ask for it before it changes the tree, or not at all.</summary>
    public SemanticModel Model => field ??= file?.Model ?? SemanticModel.For(root);

    public PythonNode Root => root;

    public FileNames Names => field ??= new FileNames(this);

    public Budget Budget { get; } = new();

    public SameCode SameCode => field ??= new SameCode(Budget);

    public SourceSpan? SpanOf(SourceRange range)
    {
        if (file?.Source is not { } source
            || range is not { IsComplete: true, Lineno: > 0, ColOffset: >= 0, EndColOffset: >= 0 })
        {
            return null;
        }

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
        ? file!.Source.Text.Substring(span.Start, span.Length)
        : string.Join(nodes is [Stmt, ..] ? "\n" : ", ", nodes.Select(node => node.Unparse()));
}
