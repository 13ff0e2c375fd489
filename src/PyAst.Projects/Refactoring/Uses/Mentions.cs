using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Text;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Finds where an old name is still written outside code, so that the user can look at it.</summary>
internal static class Mentions
{
    private const int LargestFile = 4 << 20;

    private static readonly string[] Extensions = [".toml", ".cfg", ".ini", ".md", ".rst", ".txt", ".yaml", ".yml"];

    /// <summary>The lines of a file whose comments, or some of whose strings, keep a word.</summary>
    public static IEnumerable<ProjectNote> InCode(
        SourceFile file, IEnumerable<Expr.Constant> strings, string word, TextEdits edits)
    {
        ParsedSource source = file.Source;
        return source.Comments.Select(static each => each.Span).Concat(strings.Select(each => source.GetSpan(each)))
            .SelectMany(span => TextWords.Find(source.Text, span, word)).Where(span => !edits.HasAt(span.Start))
            .Select(span => ProjectNote.At(file, span, TextWords.LineAround(source.Text, span)))
            .GroupBy(static note => (note.Cell, note.Line), static (_, notes) => notes.First());
    }

    /// <summary>
    /// The lines that hold a word in the settings and documents at the roots, and in their <c>docs</c>.
    /// </summary>
    public static IEnumerable<ProjectNote> InOtherFiles(ProjectNames project, string word) =>
        !project.Table.IsOnDisk ? []
        : project.Table.Roots.Main.Where(root => !project.Table.Modules.All(each => each.Place.IsInPackage)
            || File.Exists(Path.Combine(root, "pyproject.toml"))
                || Directory.Exists(Path.Combine(root, ".git")))
            .SelectMany(root => List(root, SearchOption.TopDirectoryOnly)
                .Concat(List(Path.Combine(root, "docs"), SearchOption.AllDirectories))
                .Concat(List(Path.Combine(root, "doc"), SearchOption.AllDirectories)))
            .Distinct().SelectMany(path => InFile(path, word));

    private static string[] List(string folder, SearchOption depth) => OtherFiles.List(folder, depth, Extensions);

    private static IEnumerable<ProjectNote> InFile(string path, string word)
    {
        using Files.FileBytes? file = OtherFiles.Read(path, LargestFile);
        using var reader = new StreamReader(new MemoryStream(file?.Memory.ToArray() ?? []));
        string text = reader.ReadToEnd();
        var lines = new Lazy<SourceLines>(() => new SourceLines(text));
        return TextWords.Find(text, new SourceSpan(0, text.Length), word)
            .Select(span => (Span: span, At: lines.Value.GetPosition(span.Start, ColumnUnit.CodePoints)))
            .GroupBy(static each => each.At.Lineno, static (_, all) => all.First())
            .Select(each => new ProjectNote(
                FullPaths.ForUser(path), each.At.Lineno, each.At.Column + 1, TextWords.LineAround(text, each.Span)));
    }
}
