using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;
using PyAst.Syntax;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>
/// Sees to a string that holds the last word of what moves: its examples follow, and the rest is judged.
/// </summary>
internal sealed class MovedString(
    SourceFile file, NamesInFile names, Relocation moved, Objections objections, LooseNames loose)
{
    /// <param name="text">The string.</param>
    /// <param name="edit">Gets its change.</param>
    /// <param name="done">Gets the places in the file that are seen to, and so are no mentions.</param>
    public void Follow(Expr.Constant text, FileEdit edit, TextEdits done)
    {
        if (Doctest.Of(names, text) is { } doctest)
        {
            var edits = new TextEdits();
            FollowExamples(doctest, edits);
            edit.EditString(text, edits);
            foreach (SourceSpan span in edits.All.SelectMany(
                each => FindOldName(each.Span.Length < moved.OldName.Length ? LineOf(each.Span) : each.Span)))
                done.Replace(span, "");
            foreach (SourceSpan span in moved.OldName == moved.Word ? [] : doctest.Output.SelectMany(FindOldName))
                Doubt(span, $"an example expects the name {moved.OldName}");
        }
        else if (!Doctest.IsStatement(names, text))
        {
            Judge(text, ((PyStr)text.Value).Value);
        }
    }

    private IEnumerable<SourceSpan> FindOldName(SourceSpan within) =>
        TextWords.Find(names.Source.Text, within, moved.OldName);

    private SourceSpan LineOf(SourceSpan span)
    {
        Text.SourceLines lines = names.Source.Lines;
        int line = lines.LineOf(span.Start);
        return new SourceSpan(lines.StartOf(line), lines.EndOf(line) - lines.StartOf(line));
    }

    private void Doubt(SourceSpan span, string message) => objections.Doubt(ProjectNote.At(file, span, message));

    private void Judge(Expr.Constant text, string value)
    {
        SourceSpan whole = names.Source.GetSpan(text);
        SourceSpan place = TextWords.Find(names.Source.Text, whole, moved.Word).DefaultIfEmpty(whole).First();
        string path = value.Replace(':', '.');
        bool isFull = moved.OldName != moved.Word && TextWords.Has(path, moved.OldName);
        if (isFull && IsExpected(text))
        {
            Doubt(place, $"the name {moved.OldName} changes, and this string may be compared with it");
        }
        else if (moved.StillWorks)
        {
            return;
        }
        else if (value == moved.Word)
        {
            loose.AddString(text, names, message => ProjectNote.At(file, place, message));
            if (moved is MovedModule && names.Source.Root.Descendants<Expr.Call>().Any(IsComputedImport))
                Doubt(place, $"'{value}' is a string, in a file that imports modules by computed names");
        }
        else if (IsPathToIt(text, path, isFull))
        {
            Doubt(place, $"the string '{value}' may be used to import it");
        }
        else if (ImportsIt(value))
        {
            Doubt(place, $"this string may be run as code that imports {moved.OldName}");
        }
    }

    private bool IsComputedImport(Expr.Call call) =>
        DynamicImports.IsImport(call, names.Model) && DynamicImports.NameOf(call) is null;

    /// <summary>Whether a string is a dotted name that leads through what moves, or is the start of one.</summary>
    private bool IsPathToIt(Expr.Constant text, string path, bool isFull)
    {
        if (path is ['.', ..])
            return moved is MovedModule && Dotted.SplitFirst(path.TrimStart('.')).First == moved.Word
                && names.Module.IsPackage;
        return isFull
            ? PythonNames.IsDottedName(path.TrimEnd('.')) && path.StartsWith(moved.OldName, StringComparison.Ordinal)
            : LiteralNames.OfPath(text, names) is { } use && moved.Find(use, names) is not null
                && use.Resolve(use.Parts.Length).Unknown is null;
    }

    private bool ImportsIt(string value)
    {
        if (!TextWords.Has(value, "import"))
            return false;

        // The block lets the code be indented, and a tree is recovered from a part of a template.
        string code = value.TrimStart('\n', '\r') is [' ' or '\t', ..] ? $"if True:\n{value}" : value;
        var script =
            new NamesInFile(names.Project, names.Module, new AnalyzedFile(ParsedSource.From(code), names.Code.Options))
            {
                IsExample = true,
            };
        return script.Model.Imports.Any(import => moved.Find(import, script) is not null);
    }

    /// <summary>
    /// Whether a string is in an assertion or a comparison, where a repr or a message may be expected.
    /// </summary>
    private bool IsExpected(Expr text) => names.Parents.Value.Ancestors(text).Any(static node => node switch
    {
        Stmt.Assert or Expr.Compare or Keyword { Arg: "match" } => true,
        Expr.Call { Func: Expr.Attribute method } => method.Attr.StartsWith("assert", StringComparison.Ordinal),
        _ => false,
    });

    /// <summary>Examples are edited as text, since what lies between their lines is not code.</summary>
    private void FollowExamples(Doctest doctest, TextEdits edits)
    {
        NamesInFile code = doctest.Names;
        SourceSpan InFile(SourceSpan span) => doctest.ToFile(span).Start is var start
            ? new SourceSpan(start, doctest.ToFile(new SourceSpan(span.End - 1, 1)).End - start)
            : default;

        HashSet<Variable?> respelt = [];
        foreach (IGrouping<Stmt,
            ImportedName> statement in code.Model.Imports.GroupBy(static import => import.Statement))
        {
            if (statement.All(import => moved.Find(import, code) is null))
                continue;
            SourceSpan span = InFile(code.Source.GetSpan(statement.Key));
            string margin =
                names.Source.Text[names.Source.Lines.StartOf(names.Source.Lines.LineOf(span.Start))..span.Start];
            string newLine = names.Source.Text.Contains("\r\n") ? "\r\n" : "\n";
            edits.Replace(
                span, string.Join(margin.Trim() == ">>>" ? newLine + margin : "; ", Rewrite([.. statement], code)));
            respelt.UnionWith(statement.Where(import => import is { Statement: Stmt.Import, Alias.Asname: null }
                && moved.Find(import, code) is not null).Select(static import => import.Variable));
        }

        foreach (DottedUse use in new UseFinder(code, [moved.Word]).Uses)
        {
            bool isRespelt = use.CodeOf(1) is Expr.Name root && respelt.Contains(code.Model.GetVariable(root));
            MovedStart? start = moved.Find(use, code)
                ?? (isRespelt && use.Parts[0] == moved.OldName ? new MovedStart(1, new(moved.NewName, null), false)
                    : null);
            if (start is null || (moved.StillWorks && use.Kind != UseKind.Literal))
                continue;
            if (use.SpanOf(0) is not { } first || use.SpanOf(start.Count - 1) is not { } last)
                continue;
            if (start.IsRenamed)
                edits.Replace(InFile(last), Dotted.SplitLast(start.FullName).Last);
            else if (isRespelt || (use.Kind == UseKind.Literal && use.Parts[0].Length > 0))
                edits.Replace(InFile(new SourceSpan(first.Start, last.End - first.Start)), start.FullName);
            else
                Doubt(InFile(last), $"this example would need an import of {moved.NewName}");
        }
    }

    /// <summary>The statements that bind the same names once some of them have moved.</summary>
    private IEnumerable<string> Rewrite(ImportedName[] imports, NamesInFile code) => imports
        .Select(import =>
        {
            var old = new ImportPlace(import.Module, import.Statement is Stmt.ImportFrom ? import.Alias.Name : null);
            ImportPlace place = moved.Find(import, code) ?? old;
            string? alias =
                import.Alias.Asname ?? (old.Member is not null && place.Bound != old.Bound ? old.Bound : null);
            return (Head: place.Member is null ? "import" : $"from {place.Module} import",
                Name: (place.Member ?? place.Module) + (alias is null ? "" : $" as {alias}"));
        })
        .GroupBy(static each => each.Head,
            static (head, all) => $"{head} {string.Join(", ", all.Select(static each => each.Name))}");
}
