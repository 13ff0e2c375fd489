using PyAst.Analysis.Imports;

namespace PyAst.Analysis;

/// <summary>
/// Adds and removes imports in the tree of a file. <see cref="ParsedSource.ToSource"/> gives the text.
/// </summary>
public static class ImportEditing
{
    /// <summary>
    /// Sees to it that a module, or a member of one, is imported, and gives the name to write for it.
    /// </summary>
    /// <remarks>
    /// An import that the file has is used if it serves. A new one goes after the docstring and <c>__future__</c>,
    /// among
    /// its like. If its name is taken, it gets another form or an alias.
    /// </remarks>
    /// <param name="file">The file, whose <see cref="ParsedSource.Root"/> may be changed.</param>
    /// <param name="module">Such as <c>os.path</c>, or with a member <c>.sibling</c>.</param>
    /// <param name="member">What to take from it; null for the module itself.</param>
    /// <param name="at">The node of the tree at which the name must work; null for anywhere in the file.</param>
    /// <returns>Such as <c>Path</c>; or <c>pl.Path</c>, in a file with <c>import pathlib as pl</c>.</returns>
    /// <exception cref="ArgumentException">The module or the member is not a name.</exception>
    public static string EnsureImport(
        this ParsedSource file, string module, string? member = null, PythonNode? at = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        ImportName wanted = Checked(module, member);
        var plan = new ImportPlan(file.Root, SemanticModel.For(file.Root));
        var use = new Use(at, at?.GetRange().Lineno ?? SourceRange.Missing);
        List<ImportName> additions = [];
        string? spelling = plan.Spell(wanted.FullName, wanted, use, additions);
        if (spelling is null && ImportPlan.OtherForm(wanted.FullName, wanted) is { } other)
            spelling = plan.Spell(wanted.FullName, other, use, additions);
        for (string alias = $"{new DottedName(wanted.FullName).Last}_"; spelling is null; alias += "_")
            spelling = plan.Spell(wanted.FullName, wanted with { Alias = alias }, use, additions);
        additions.ForEach(import => ImportPlacement.Add(file, import));
        return spelling;
    }

    /// <summary>
    /// Removes every import of a module, or of a member of one, under any alias and whether or not it is used.
    /// </summary>
    /// <param name="file">The file, whose <see cref="ParsedSource.Root"/> may be changed.</param>
    /// <param name="module">Such as <c>os.path</c>, or with a member <c>.sibling</c>.</param>
    /// <param name="member">What is taken from it; null for <c>import module</c>.</param>
    /// <returns>Whether there was one.</returns>
    /// <exception cref="ArgumentException">The module or the member is not a name.</exception>
    public static bool RemoveImport(this ParsedSource file, string module, string? member = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        ImportName unwanted = Checked(module, member);
        bool found = false;
        foreach (KeyValuePair<Stmt, Block> import in Block.OfImports(file.Root))
        {
            foreach (Alias alias in ImportName.AliasesOf(import.Key))
            {
                if (ImportName.Of(import.Key, alias) with { Alias = null } != unwanted)
                    continue;
                UnusedImports.RemoveAlias(import.Key, alias, import.Value);
                found = true;
            }
        }

        return found;
    }

    private static ImportName Checked(string module, string? member)
    {
        ArgumentNullException.ThrowIfNull(module);
        if (member is not null && DottedName.Parse(member, nameof(member)).Parts.Length > 1)
            throw new ArgumentException("A member has no dots: put them in the module.", nameof(member));
        if (member is null || module.Length == 0 || module.TrimStart('.').Length > 0)
            DottedName.Parse(member is null ? module : module.TrimStart('.'), nameof(module));
        return new ImportName(module, member, null);
    }
}
