using System.Text.RegularExpressions;

namespace PyAst.Analysis.Imports;

/// <summary>The comments and blank lines around import statements, as the file was parsed.</summary>
internal sealed class ImportComments(ParsedSource file)
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Keeps = new(@"noqa(?!\s*:)|\bF401\b|unused-?import|\bW0611\b", Options);
    private static readonly Regex KeepsAll = new(
        @"^#\s*((ruff|flake8)\s*[:=]\s*noqa(?!\s*:)|(ruff|flake8)\s*[:=].*\bF401\b"
        + @"|pylint\s*:.*(disable.*(unused-import|W0611)|skip-file)|pyright\s*:.*reportUnusedImport)",
        Options);

    private static readonly Regex Splits = new(@"isort\s*:\s*(split|off|on|skip)", Options);
    private static readonly Regex ExcusesPlace = new(
        @"\b(E402|PLC0415)\b|wrong-import-position|import-outside-toplevel", Options);

    private Dictionary<int, string> ByLine =>
        field ??= file.Comments.ToDictionary(comment => comment.Lineno, comment => comment.Text);

    /// <summary>Whether a comment of its own line tells linters that the file's unused imports are meant.</summary>
    public bool KeepsEveryImport =>
        file.Comments.Any(comment => KeepsAll.IsMatch(comment.Text) && IsOwnLine(comment.Lineno));

    /// <summary>Whether a comment says that an import is meant to stay, used or not.</summary>
    public bool IsMarked(ImportedName import) =>
        new[] { import.Statement.Lineno, import.Alias.Lineno, import.Statement.EndLineno }
            .Any(line => On(line) is { } comment && Keeps.IsMatch(comment));

    /// <summary>The comment that belongs to one name: on its line, or after a statement that has no other.</summary>
    public string? Of(Stmt statement, Alias alias, bool isLast) => isLast
        ? On(alias.Lineno) ?? On(statement.Lineno) ?? On(statement.EndLineno)
        : alias.Lineno > statement.Lineno && IsAlone(alias) ? On(alias.Lineno) : null;

    /// <summary>The comment that excuses where a statement stands, which one beside it needs as well.</summary>
    public string? ExcuseOf(Stmt statement) =>
        On(statement.Lineno) is { } comment && ExcusesPlace.IsMatch(comment) ? comment : null;

    /// <summary>What stands between a statement and the code before it.</summary>
    public LinesAbove Above(Stmt statement)
    {
        if (statement.Lineno < 1 || statement.Lineno > file.Lines.LineCount || !StartsLine(statement))
            return new LinesAbove([], HasBlank: false, Splits: false, StartsFile: false);

        List<string> own = [];
        bool hasBlank = false, splits = false;
        int line = statement.Lineno - 1;
        for (; line > 0; line--)
        {
            if (string.IsNullOrWhiteSpace(file.Lines.TextOf(line)))
                hasBlank = true;
            else if (!IsOwnLine(line))
                break;
            else if (hasBlank || Splits.IsMatch(On(line)!))
                splits = true;
            else
                own.Add(On(line)!);
        }

        own.Reverse();
        return new LinesAbove([.. own], hasBlank, splits, StartsFile: line == 0 && !splits);
    }

    private string? On(int line) => ByLine.TryGetValue(line, out string? comment) ? comment : null;

    private bool IsOwnLine(int line) => On(line) is { } comment && file.Lines.TextOf(line).Trim() == comment.Trim();

    private bool StartsLine(PythonNode node)
    {
        SourceRange range = node.GetRange();
        int start = file.Lines.StartOf(range.Lineno);
        return start + range.ColOffset <= file.Text.Length && file.Text.AsSpan(start, range.ColOffset).IsWhiteSpace();
    }

    private bool IsAlone(Alias alias) => On(alias.Lineno) is { } comment && StartsLine(alias)
        && file.Lines.TextOf(alias.Lineno).Replace(comment, "").Trim().TrimEnd(',').IndexOf(',') < 0;
}

/// <param name="Comments">The comment lines directly above it.</param>
/// <param name="HasBlank">Whether there is a blank line.</param>
/// <param name="Splits">Whether a comment parts it from what is before: one that stands free, or isort's mark.</param>
/// <param name="StartsFile">Whether nothing else is above <paramref name="Comments"/>.</param>
internal sealed record LinesAbove(string[] Comments, bool HasBlank, bool Splits, bool StartsFile);
