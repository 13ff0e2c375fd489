using PyAst.Analysis.Imports;

namespace PyAst.Analysis;

/// <summary>
/// Adds or removes one import in the tree of a file. <see cref="ParsedSource.ToSource"/> gives the text.
/// </summary>
/// <remarks>
/// Each call analyses the tree as it is then. For many changes, an <see cref="ImportEditor"/> is quicker.
/// </remarks>
public static class ImportEditing
{
    /// <summary>
    /// Sees to it that a module, or a member of one, is imported, and gives the name to write for it.
    /// </summary>
    /// <remarks>
    /// An import that the file has is used if it is bound on every path. A new one goes among the module's imports, in
    /// isort's order. If its name is taken, it gets another form or an alias.
    /// </remarks>
    /// <param name="file">The file, whose <see cref="ParsedSource.Root"/> may be changed.</param>
    /// <param name="module">Such as <c>os.path</c>, or with a member <c>.sibling</c>.</param>
    /// <param name="member">What to take from it; null for the module itself.</param>
    /// <param name="at">The node at which the name must work; null for anywhere below the module's imports.</param>
    /// <returns>Such as <c>Path</c>; or <c>pl.Path</c>, in a file with <c>import pathlib as pl</c>.</returns>
    /// <exception cref="ArgumentException">The module or the member is not a name.</exception>
    public static string EnsureImport(
        this AnalyzedFile file, string module, string? member = null, PythonNode? at = null)
    {
        var editor = new ImportEditor(Renew(file));
        string name = editor.Ensure(module, member, at);
        editor.Apply();
        return name;
    }

    /// <inheritdoc cref="EnsureImport(AnalyzedFile, string, string?, PythonNode?)"/>
    public static string EnsureImport(
        this ParsedSource file, string module, string? member = null, PythonNode? at = null) =>
        new AnalyzedFile(file).EnsureImport(module, member, at);

    /// <summary>
    /// Removes every import of a module, or of a member of one, under any alias and whether or not it is used.
    /// </summary>
    /// <param name="file">The file, whose <see cref="ParsedSource.Root"/> may be changed.</param>
    /// <param name="module">Such as <c>os.path</c>, or with a member <c>.sibling</c>.</param>
    /// <param name="member">What is taken from it; null for <c>import module</c>.</param>
    /// <returns>Whether there was one.</returns>
    /// <exception cref="ArgumentException">The module or the member is not a name.</exception>
    public static bool RemoveImport(this AnalyzedFile file, string module, string? member = null)
    {
        file = Renew(file);
        var modules = new KnownModules(file.Options);
        ImportName unwanted = modules.ToAbsolute(ImportName.Parse(module, member));
        ImportedName[] found =
        [
            .. file.Model.Imports.Where(import =>
                modules.ToAbsolute(ImportName.Of(import.Statement, import.Alias)) with { Alias = null } == unwanted),
        ];
        var editor = new ImportEditor(file);
        Array.ForEach(found, editor.Remove);
        editor.Apply();
        return found.Length > 0;
    }

    /// <inheritdoc cref="RemoveImport(AnalyzedFile, string, string?)"/>
    public static bool RemoveImport(this ParsedSource file, string module, string? member = null) =>
        new AnalyzedFile(file).RemoveImport(module, member);

    private static AnalyzedFile Renew(AnalyzedFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new AnalyzedFile(file.Source, file.Options);
    }
}
