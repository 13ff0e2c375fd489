using System.Text;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Notebooks;

/// <summary>A cell in the joined text.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Heading">The comment that stands before it; empty for the first.</param>
/// <param name="Start">Where its code starts.</param>
/// <param name="Code">Its code.</param>
internal sealed record JoinedCell(NotebookCell Cell, string Heading, int Start, DerivedText Code)
{
    public SourceSpan Span => new(Start, Code.Text.Length);

    public CellBody Body => Cell.Code!.Body;

    /// <summary>The rest of each line on which a magic such as <c>%time</c> runs some code.</summary>
    public IReadOnlyList<SourceSpan> TimedCode => field ??=
        [.. MagicCalls.CodeAfterCalls(Code).Select(span => new SourceSpan(Start + span.Start, span.Length))];
}

/// <summary>The valid Python cells of a notebook as one module, with a comment line between each two.</summary>
internal sealed class JoinedCells : ICells
{
    private readonly List<JoinedCell> _parts = [];
    private readonly List<int> _starts = [];
    private readonly PythonParseOptions _options;
    private readonly string _uses = "";

    public JoinedCells(IReadOnlyList<NotebookCell> cells, PythonParseOptions options)
    {
        // The comments must be told from any that the cells have.
        string fence = "%%";
        while (cells.Any(cell => cell.Text.Contains($"# {fence} cell ")))
            fence += fence;

        var text = new StringBuilder();
        foreach (NotebookCell cell in cells.Where(cell => cell.Code is { IsValidPython: true }))
        {
            // Blank lines keep the comments from being taken for a statement's own.
            string heading = _parts.Count == 0 ? "" : $"# {fence} cell {cell.Number} {fence}";
            bool isScope = cell.Code!.Body.IsScope;
            text.Append(_parts.Count == 0 ? "" : $"\n{heading}\n\n").Append(isScope ? $"{CellMarks.Enter}\n" : "");
            DerivedText code = cell.Code.Expose();
            _parts.Add(new JoinedCell(cell, heading, text.Length, code));
            _starts.Add(text.Length);
            text.Append(code.Text).Append(code.Text is [] or [.., '\n'] ? "" : "\n");
            text.Append(isScope ? $"\n{CellMarks.Leave}\n" : "");
        }

        Source = ParsedSource.From(text.ToString(), _options = options);
        if (Mentioned(cells, Source) is [_, ..] names)
        {
            _uses = $"{CellMarks.UseNames}({string.Join(", ", names)})";
            Source = ParsedSource.From($"{text}\n{_uses}\n", options);
        }

        Cells.Add(Source, this);
    }

    public ParsedSource Source { get; }

    public CellSpan? Locate(SourceSpan span)
    {
        if (PartAt(span.Start) is not { } part)
            return null;

        var inside = new SourceSpan(span.Start - part.Start, span.Length);
        return inside.End > part.Code.Text.Length || part.Code.IsMadeUp(inside)
            ? null
            : new CellSpan(part.Cell, part.Code.ToCell(inside));
    }

    /// <summary>The cells that a new text of the module changes, each with its new text.</summary>
    /// <exception cref="InvalidOperationException">The cells cannot hold it.</exception>
    public List<(StoredCell Cell, string Text)> Write(string text) => CellSplitter.Split(text, _parts, _uses)
        .ConvertAll(change => (change.Part.Cell.Stored, CellRewrite.Apply(change.Part.Cell, change.Code, _options)));

    public bool IsTimed(int line) => PartAt(Source.Lines.StartOf(line)) is { } part
        && part.TimedCode.Any(code => Source.Lines.LineOf(code.Start) == line);

    public string? FindObstacle(SourceSpan span, IReadOnlyList<PythonNode> replacement)
    {
        if (Locate(span) is null)
            return "it takes in a magic, or lies in two cells";

        JoinedCell part = PartAt(span.Start)!;
        if (replacement.Count == 0 && part.Body.Headers.Count > 0
            && Source.Text.AsSpan(span.Start, span.Length).SequenceEqual(part.Code.Text.AsSpan().Trim()))
        {
            return $"it would leave nothing under {part.Body.Headers[^1].Split()[0]}";
        }

        bool splits = replacement is [] or [Stmt, _, ..];
        return part.TimedCode.Any(line => line.Start < span.End && span.Start < line.End
            && (splits || span.Start < line.Start || span.End > line.End))
            ? "the magic on its line would run other statements than it does"
            : null;
    }

    public List<(string Reason, SourceSpan Cell)> FindFaults()
    {
        List<(JoinedCell Part, string Code)> changed = [];
        try
        {
            if (RefusalOf(() => changed = CellSplitter.Split(Source.ToSource(), _parts, _uses)) is { } general)
                return [(general, default)];
        }
        catch (InvalidTreeException)
        {
            // No module could hold that either, which is for others to find.
            return [];
        }

        return
        [
            .. from change in changed
               let reason = RefusalOf(() => CellRewrite.Apply(change.Part.Cell, change.Code, _options))
               where reason is not null
               select (reason, change.Part.Span),
        ];
    }

    private static string? RefusalOf(Action write)
    {
        try
        {
            write();
            return null;
        }
        catch (InvalidOperationException refusal)
        {
            return char.ToLowerInvariant(refusal.Message[0]) + refusal.Message[1..].TrimEnd('.');
        }
    }

    /// <summary>The module's variables that are named where the tree cannot show it.</summary>
    private static List<string> Mentioned(IReadOnlyList<NotebookCell> cells, ParsedSource source)
    {
        List<string> words = [.. cells.SelectMany(cell => cell.Code?.Mentions ?? []).Distinct()];
        if (words.Count == 0)
            return words;

        Scope module = SemanticModel.For(source.Root).Module;
        return words.FindAll(word => module.Find(word) is { Bindings.Count: > 0 });
    }

    private JoinedCell? PartAt(int offset) =>
        _starts.BinarySearch(offset) is var found && (found < 0 ? ~found - 1 : found) is >= 0 and int index
            ? _parts[index]
            : null;
}
