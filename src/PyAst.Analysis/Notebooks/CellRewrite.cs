using PyAst.Syntax;

namespace PyAst.Analysis.Notebooks;

/// <summary>Turns a cell's changed Python back into a cell.</summary>
internal static class CellRewrite
{
    /// <summary>Code without the blank lines above it, and with nothing after its last character.</summary>
    public static string Trim(string code) => code.Substring(Core(code).Start, Core(code).Length);

    /// <summary>The cell's new text, with its magics, its <c>%%</c> lines, its margin and its last <c>;</c>.</summary>
    /// <exception cref="InvalidOperationException">IPython would not read that text as this code.</exception>
    public static string Apply(NotebookCell cell, string code, PythonParseOptions options)
    {
        CellBody body = cell.Code!.Body;
        if (cell.Code.HasPrompts)
            throw new InvalidOperationException($"Cell {cell.Number} has a console's prompts: remove them first.");

        // IPython refuses a cell magic with nothing under it.
        var meant = ParsedSource.From(code.Length == 0 && body.Headers.Count > 0 ? "pass" : code, options);
        if (meant.Errors is [PythonSyntaxError error, ..])
            throw new InvalidOperationException($"The change would break cell {cell.Number}: {error.Message}.");

        string restored = MagicCalls.Restore(KeepLastSemicolon(cell.Code.Parsed, meant));
        string indented = string.Concat(
            from line in TextLine.AllOf(restored)
            select (line.IsBlank ? "" : body.Margin) + restored[line.Start..line.Next]);

        SourceSpan old = Core(body.Code.Text);
        string text = old.Length == 0
            ? (string.IsNullOrWhiteSpace(cell.Text) ? "" : $"{cell.Text.TrimEnd()}\n") + indented
            : Replace(cell.Text, body.Code.ToCell(old), body.Margin.Length, indented);

        if (CellCode.Read(text, cell.Dialect, options) is not { IsValidPython: true } again
            || MagicCalls.AreIn(restored)
            || !Ast.Compare(meant.Root, ParsedSource.From(again.Expose().Text, options).Root))
        {
            throw new InvalidOperationException($"The change would alter a magic in cell {cell.Number}.");
        }

        return text;
    }

    /// <summary>New code with the <c>;</c> at the end that kept the old cell's last value from being shown.</summary>
    private static string KeepLastSemicolon(ParsedSource old, ParsedSource now)
    {
        if (!old.Text.Contains(';') || LineEnds(old) is not [.., { Text: ";" }] before
            || LineEnds(now) is not [.., { Text: not ";" } end] after
            || now.Root.Body is not [.., Stmt last] || StatementBlock.IsCompound(last)
            || MagicCalls.AreIn(now.Lines.TextOf(last.Lineno)))
        {
            return now.Text;
        }

        // Where one statement has become several, the old one has stayed with the first of them.
        List<PythonToken> kept = after.FindAll(token => token.Text == ";");
        string text = now.Text.Insert(end.Span.End, ";");
        return kept.Count == before.Count(token => token.Text == ";") ? text.Remove(kept[^1].Span.Start, 1) : text;
    }

    /// <summary>The last token of each logical line, comments aside.</summary>
    private static List<PythonToken> LineEnds(ParsedSource code)
    {
        PythonToken[] tokens = [.. code.Tokens.Where(token => token.Kind != PythonTokenKind.Comment)];
        return [.. tokens.Where((_, at) => at + 1 < tokens.Length && tokens[at + 1].Kind == PythonTokenKind.Newline)];
    }

    private static string Replace(string text, SourceSpan old, int margin, string code) => code.Length == 0
        ? text[..old.Start].TrimEnd()
        : text[..(old.Start - margin)] + code + text[old.End..];

    private static SourceSpan Core(string code)
    {
        int start = TextLine.AllOf(code).FirstOrDefault(line => !line.IsBlank).Start;
        return new SourceSpan(start, code.AsSpan(start).TrimEnd().Length);
    }
}
