using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>Has one file follow a move: its imports, its dotted names, and the strings that stand for them.</summary>
internal abstract class FileMove(
    SourceFile file, NamesInFile names, Relocation moved, Objections objections, LooseNames loose)
{
    public FileEdit Edit { get; } = new(names);

    protected NamesInFile Names => names;

    /// <summary>The strings that have been seen to, and so are no doubts.</summary>
    protected HashSet<Expr> Handled { get; } = [];

    public void Plan()
    {
        var finder = new UseFinder(names, [moved.Word]);
        FollowImports(finder.Uses);
        foreach (DottedUse use in finder.Uses)
        {
            if (moved.Find(use, names) is { } start)
                Follow(use, start);
            else if (!moved.StillWorks)
                DoubtUse(use);
        }

        var text = new TextEdits();
        Expr.Constant[] strings = [.. finder.Strings.Where(each => !Handled.Contains(each))];
        foreach (Expr.Constant each in strings)
            new MovedString(file, names, moved, objections, loose).Follow(each, Edit, text);
        objections.DoubtIfBroken(names.Module);
        foreach (ProjectNote note in moved.StillWorks ? [] : Mentions.InCode(file, strings, moved.OldName, text))
            objections.Mention(note);
    }

    /// <summary>Plans the changes of the file's imports.</summary>
    /// <param name="uses">Its dotted names that hold the last word of what moves.</param>
    protected abstract void FollowImports(DottedUse[] uses);

    /// <summary>What to write for the start of a use in code or in a quoted annotation; null to leave it.</summary>
    protected abstract string? Respell(DottedUse use, MovedStart start, Expr code);

    protected ProjectNote Note(PythonNode node, string message) => ProjectNote.At(file, node, message);

    /// <summary>The imports that name what moves, by statement.</summary>
    protected IEnumerable<IGrouping<Stmt, (ImportedName Import, ImportPlace Place)>> FindImports() =>
        names.Model.Imports
        .Select(import => (Import: import, Place: moved.Find(import, names)!))
        .Where(static each => each.Place is not null)
        .GroupBy(static each => each.Import.Statement);

    /// <summary>Writes another name for the first words of a use.</summary>
    protected void Write(DottedUse use, int count, string name)
    {
        if (use.CodeOf(count) is { } code)
            Edit.Replace(code, name);
        else
            Edit.ReplaceInString((Expr.Constant)use.Node, use.Parts.Take(count), name);
    }

    private void Follow(DottedUse use, MovedStart start)
    {
        string last = Dotted.SplitLast(start.FullName).Last;
        string[] words = [.. use.Parts.Take(start.Count).Where(static part => part.Length > 0)];
        if (start.IsRenamed && use.CodeOf(start.Count) is Expr.Attribute access)
            Edit.Later(() => access.Attr = last);
        else if (start.IsRenamed && use.Node is Expr.Constant text)
            Edit.ReplaceInString(text, words, string.Join(".", words.Take(words.Length - 1).Append(last)));
        else if (use.Parts[0].Length == 0)
            objections.Refuse(
                Note(use.Node, $"'{moved.Word}' is read here from a module that would no longer have it"));
        else if (use.Kind == UseKind.Literal)
            Write(use, start.Count, start.FullName);
        else if (Edit.CodeOf(use, start.Count) is { } code && Respell(use, start, code) is { } name)
            Write(use, start.Count, name);
    }

    private void DoubtUse(DottedUse use)
    {
        for (int index = 1; index < use.Parts.Length; index++)
        {
            if (use.Parts[index] != moved.Word)
                continue;
            SourceSpan place = use.SpanOf(index) ?? names.Source.GetSpan(use.Node);
            if (loose.DoubtIfMissing(use, index, message => ProjectNote.At(file, place, message))
                || use.Resolve(index) is not { OnlyModule: null } owner)
            {
                continue;
            }

            if (owner.Definitions.Any(each => each.Kind == DefinitionKind.Module && moved.IsHolder(each.Module!)))
                objections.Doubt(ProjectNote.At(file, place, $"'{moved.Word}' may be read from {owner}"));
            else if (use.CodeOf(index) is { } code)
                loose.AddAttribute(code, names, message => ProjectNote.At(file, place, message));
        }
    }
}
