using PyAst.Text;

namespace PyAst.Analysis.Patterns;

/// <summary>A tree that is being searched, with what all the patterns share while they are tried on it.</summary>
internal sealed class SearchedFile(PythonNode root, AnalyzedFile? file)
{
    private Dictionary<object, object>? _notes;

    public SearchedFile(AnalyzedFile file)
        : this(file.Source.Root, file)
    {
    }

    public AnalyzedFile? File => file;

    /// <summary>A rewrite must ask for it before it changes the tree, or not at all.</summary>
    public SemanticModel Model => field ??= file?.Model ?? SemanticModel.For(root);

    public PythonNode Root => root;

    public IOtherModules? OtherModules => file?.Options.OtherModules;

    /// <summary>A search of the whole tree sets this, as it passes the imports anyway.</summary>
    public ImportedWords Imports
    {
        get => field ??= file is null ? ImportedWords.Of(root) : ImportedWords.Of(file);
        set;
    }

    public Budget Budget { get; init; } = new();

    public SameCode SameCode => field ??= new SameCode(Budget);

    public CodeTexts Code => field ??= new CodeTexts();

    /// <summary>The file at which the search began.</summary>
    private SearchedFile First { get => field ?? this; init; }

    /// <summary>Whether the project passes a name on under another word.</summary>
    public bool HasSpelling(string name, string word) =>
        OtherModules is { } project && Note(name, () => project.GetSpellings(name)).Contains(word);

    /// <summary>Another file of the project, into which a condition looks at this search's cost.</summary>
    public SearchedFile Beside(AnalyzedFile other) =>
        First.Note(other, () => new SearchedFile(other) { Budget = Budget, First = First });

    /// <summary>What a condition has worked out about this file, made when it is first asked for.</summary>
    public T Note<T>(object key, Func<T> make)
        where T : notnull
    {
        if (!(_notes ??= []).TryGetValue(key, out object? note))
            _notes[key] = note = make();
        return (T)note;
    }

    public SourceSpan? SpanOf(SourceRange range) =>
        file is not null && range is { IsComplete: true, Lineno: > 0, ColOffset: >= 0, EndColOffset: >= 0 }
            ? file.Source.Lines.SpanOf(range)
            : null;

    /// <summary>A <c>case</c> has no position of its own, so only its file knows where it is.</summary>
    public SourceRange RangeOf(MatchCase clause)
    {
        if (file?.Source is not { } source || !clause.Pattern.Range.IsComplete)
            return clause.Pattern.Range;

        SourceSpan span;
        try
        {
            span = source.GetSpan(clause);
        }
        catch (ArgumentException)
        {
            // An edit has made it.
            return clause.Pattern.Range;
        }

        TextPosition start = source.GetPosition(span.Start, ColumnUnit.Utf8);
        TextPosition end = source.GetPosition(span.End, ColumnUnit.Utf8);
        return new SourceRange(start.Lineno, start.Column, end.Lineno, end.Column);
    }

    public SourceSpan? SpanOf(IReadOnlyList<PythonNode> nodes)
    {
        int start = int.MaxValue, end = 0;
        foreach (PythonNode node in nodes)
        {
            if (SpanOf(node is MatchCase clause ? RangeOf(clause) : node.GetRange()) is not { } span)
                return null;
            (start, end) = (Math.Min(start, span.Start), Math.Max(end, span.End));
        }

        return nodes.Count == 0 ? null : new SourceSpan(start, end - start);
    }

    public string TextOf(IReadOnlyList<PythonNode> nodes) => SpanOf(nodes) is { } span
        ? file!.Source.Text.Substring(span.Start, span.Length)
        : string.Join(nodes is [Stmt, ..] ? "\n" : ", ", nodes.Select(node => node.Unparse()));
}
