using System.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>The valid Python cells of a notebook as one module, with a comment line between each two.</summary>
internal sealed class JoinedCells
{
    private readonly List<Part> _parts = [];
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
            // Blank lines keep the comment from being taken for a statement's own.
            string heading = _parts.Count == 0 ? "" : $"# {fence} cell {cell.Number} {fence}";
            text.Append(_parts.Count == 0 ? "" : $"\n{heading}\n\n");
            DerivedText code = cell.Code!.Expose();
            _parts.Add(new Part(cell, heading, text.Length, code));
            text.Append(code.Text).Append(code.Text is [] or [.., '\n'] ? "" : "\n");
        }

        Source = ParsedSource.From(text.ToString(), options);
        if (Mentioned(cells, Source) is [_, ..] names)
        {
            _uses = StandIns.Using(names);
            Source = ParsedSource.From($"{text}\n{_uses}\n", options);
        }
    }

    public ParsedSource Source { get; }

    public CellSpan? Locate(SourceSpan span)
    {
        if (_parts.Count == 0)
            return null;

        Part part = _parts[Sorted.LastAtOrBefore(_parts, span.Start, each => each.Start)];
        var inside = new SourceSpan(span.Start - part.Start, span.Length);
        return inside.End > part.Code.Text.Length || part.Code.IsMadeUp(inside)
            ? null
            : new CellSpan(part.Cell, part.Code.ToCell(inside));
    }

    /// <summary>Cuts a new text of the module into cells, and gives those whose code has changed.</summary>
    public List<(NotebookCell Cell, string Code)> Split(string text)
    {
        if (_uses.Length > 0)
        {
            int at = text.LastIndexOf(_uses, StringComparison.Ordinal);
            text = at >= 0 ? text.Remove(at, _uses.Length) : throw new InvalidOperationException(
                "The change would alter a name that is also used in a magic, or in a cell that is not valid Python.");
        }

        if (_parts.Count == 0 && !string.IsNullOrWhiteSpace(text))
            throw new InvalidOperationException("The notebook has no valid Python cell to hold the new code.");

        List<(NotebookCell, string)> changed = [];
        for (int index = 0, start = 0; index < _parts.Count; index++)
        {
            Part part = _parts[index];
            string heading = index + 1 < _parts.Count ? _parts[index + 1].Heading : "";
            int end = heading.Length == 0 ? text.Length : text.IndexOf(heading, start, StringComparison.Ordinal);
            if (end < 0)
                throw new InvalidOperationException($"The change would join cell {part.Cell.Number} to the next.");

            string code = CellRewrite.Trim(text[start..end]);
            if (code != CellRewrite.Trim(part.Code.Text))
                changed.Add((part.Cell, code));
            start = end + heading.Length;
        }

        return changed;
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

    private sealed record Part(NotebookCell Cell, string Heading, int Start, DerivedText Code);
}
