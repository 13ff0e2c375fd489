using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Notebooks;

/// <summary>Cuts a new text of the joined module into cells.</summary>
/// <remarks>
/// A new import may stand just outside the marks of a <c>%%timeit</c> cell, where no cell can hold it. It is carried on
/// to the next ordinary cell, and each timed cell on the way gets a copy if it needs one.
/// </remarks>
internal static class CellSplitter
{
    /// <param name="text">The module.</param>
    /// <param name="parts">The cells from which it was first joined.</param>
    /// <param name="uses">Its last statement, which no cell has; or nothing.</param>
    /// <returns>The cells whose code has changed.</returns>
    /// <exception cref="InvalidOperationException">The cells cannot hold it.</exception>
    public static List<(JoinedCell Part, string Code)> Split(string text, List<JoinedCell> parts, string uses)
    {
        if (uses.Length > 0)
        {
            int at = text.LastIndexOf(uses, StringComparison.Ordinal);
            text = at >= 0 ? text.Remove(at, uses.Length) : throw new InvalidOperationException(
                "The change would alter a name that is also used in a magic, or in a cell that is not valid Python.");
        }

        if (parts.Count == 0 && !string.IsNullOrWhiteSpace(text))
            throw new InvalidOperationException("The notebook has no valid Python cell to hold the new code.");

        List<(JoinedCell, string)> changed = [];
        var names = new Lazy<HashSet<string>>(() => [.. NamesIn($"{text}\n{uses}"), .. NamesBoundBy(text)]);
        string carried = "";
        for (int index = 0, start = 0; index < parts.Count; index++)
        {
            JoinedCell part = parts[index];
            string heading = index + 1 < parts.Count ? parts[index + 1].Heading : "";
            int end = heading.Length == 0 ? text.Length : text.IndexOf(heading, start, StringComparison.Ordinal);
            if (end < 0)
                throw new InvalidOperationException($"The change would join cell {part.Cell.Number} to the next.");

            string code = CellRewrite.Trim(text[start..end]), old = CellRewrite.Trim(part.Code.Text);
            (code, carried) = part.Body.IsScope ? Unmark(code, carried, part.Cell) : (Join(carried, code), "");

            // Imports that went for being unused do no harm, and are better than an empty magic.
            bool keepsImports = code.Length == 0 && part.Body.Headers.Count > 0
                && NamesImportedBy(old) is { } imported && !names.Value.Overlaps(imported);
            if (code != old && !keepsImports)
                changed.Add((part, code));
            start = end + heading.Length;
        }

        return changed;
    }

    private static (string Code, string Carried) Unmark(string text, string carried, NotebookCell cell)
    {
        int enter = text.IndexOf(CellMarks.Enter, StringComparison.Ordinal);
        int leave = text.LastIndexOf(CellMarks.Leave, StringComparison.Ordinal);
        if (enter < 0 || leave < enter)
            throw new InvalidOperationException($"The change would alter a magic in cell {cell.Number}.");

        string above = Join(carried, CellRewrite.Trim(text[..enter]));
        string code = CellRewrite.Trim(text[(enter + CellMarks.Enter.Length)..leave]);
        carried = Join(above, CellRewrite.Trim(text[(leave + CellMarks.Leave.Length)..]));
        if (NamesImportedBy(carried) is null)
            throw new InvalidOperationException($"No cell can hold the new code beside cell {cell.Number}.");
        bool needsCopy =
            above.Length > 0 && NamesIn(code).Except(NamesBoundBy(code)).Intersect(NamesBoundBy(above)).Any();
        return (needsCopy ? Join(above, code) : code, carried);
    }

    /// <returns>Null unless the code is nothing but imports of names.</returns>
    private static string[]? NamesImportedBy(string code)
    {
        if (code.Length == 0)
            return [];
        var source = ParsedSource.From(code);
        return source.Errors.Count == 0
            && Array.TrueForAll(
                source.Root.Body, each => each is Stmt.Import or Stmt.ImportFrom { Names: not [{ Name: "*" }] })
            ? [.. NamesBoundBy(code)]
            : null;
    }

    private static IEnumerable<string> NamesIn(string code) =>
        ParsedSource.From(code).Root.Descendants<Expr.Name>().Select(name => name.Id);

    private static IEnumerable<string> NamesBoundBy(string code) =>
        SemanticModel.For(ParsedSource.From(code).Root).Module.Variables.Select(variable => variable.Name);

    private static string Join(string above, string below) =>
        above.Length == 0 || below.Length == 0 ? above + below : $"{above}\n{below}";
}
