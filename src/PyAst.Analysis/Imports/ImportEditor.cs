using PyAst.Analysis.Imports;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis;

/// <summary>Plans any number of changes to a file's imports, and then makes them at once.</summary>
/// <remarks>
/// Say all that is to happen while the tree is as the file's model knows it. Then change the rest of the tree, and
/// call <see cref="Apply"/>. A module is given by its full name, or with leading dots.
/// </remarks>
/// <example><code>
/// var imports = new ImportEditor(file);
/// string name = imports.Redirect(call.Func, "shop.sums", "total");
/// call.Func = Ast.ParseExpression(name);
/// imports.Apply();
/// </code></example>
public sealed class ImportEditor
{
    private readonly ImportContext _context;
    private readonly ImportClaims _claims = new();
    private readonly HashSet<string> _explained = [];
    private readonly HashSet<Expr> _dropped = [];
    private readonly HashSet<ImportedName> _unwanted = [];
    private ImportEdit? _edit;
    private bool _isApplied;

    /// <summary>Starts an edit of a file whose tree has not changed since it was analysed.</summary>
    public ImportEditor(AnalyzedFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        _context = new ImportContext(file);
    }

    private ImportEdit Edit => _isApplied
        ? throw new InvalidOperationException("The edit has been applied. Analyse the file again for another.")
        : _edit ??= new ImportEdit(_context, _dropped, _unwanted);

    /// <summary>
    /// Sees to it that a module, or a member of one, is imported, and gives the name to write for it.
    /// </summary>
    /// <inheritdoc cref="ImportEditing.EnsureImport(AnalyzedFile, string, string?, PythonNode?)"/>
    public string Ensure(string module, string? member = null, PythonNode? at = null)
    {
        var import = ImportName.Parse(module, member);
        WantedName wanted = ImportForms.Given(_context.Modules, import, import.FullName[import.Target.Length..], false);
        return Spell(wanted, new ImportUse(at, []));
    }

    /// <summary>Gives the name to write for something else, in the place of a name that is in the tree.</summary>
    /// <remarks>
    /// A new import has the place and the form of the old name's, which goes if nothing else needs it.
    /// </remarks>
    /// <param name="use">A name, or a chain of attributes on one.</param>
    /// <param name="module">The new thing's module.</param>
    /// <param name="member">Its name there; null for the module itself.</param>
    /// <exception cref="ArgumentException">One of them is no such thing.</exception>
    public string Redirect(Expr use, string module, string? member = null)
    {
        ArgumentNullException.ThrowIfNull(use);
        ImportName import = _context.Modules.ToAbsolute(ImportName.Parse(module, member));
        Expr.Name root = Occurrences.RootOf(use, out string attributes)
            ?? throw new ArgumentException("A use is a name, or a chain of attributes on one.", nameof(use));
        Release(root);
        ImportedName[] origins = _context.ImportsAt(root.Id, root);
        WantedName wanted = import.IsRelative
            ? ImportForms.Given(_context.Modules, import, "", isCalled: false)
            : ImportForms.Like(
                _context.Modules, new(import.FullName), origins.FirstOrDefault(), attributes,
                import.Module.Split('.').Length);
        return Spell(wanted, new ImportUse(root, origins));
    }

    /// <summary>Says that some code is to leave the tree, so that the imports which only it needs go as well.</summary>
    public void Release(PythonNode code)
    {
        ArgumentNullException.ThrowIfNull(code);
        Edit.Release(Ast.Walk(code).OfType<Expr>());
    }

    /// <summary>Has one of the file's imports stay, even if all the code that needs it is released.</summary>
    /// <exception cref="ArgumentException">It is another model's.</exception>
    public void Keep(ImportedName import) => _claims.Used.Add(Own(import));

    /// <summary>Adds just this import, whatever its name is now.</summary>
    /// <param name="module">The module.</param>
    /// <param name="member">What to take from it, or <c>*</c>; null for the module itself.</param>
    /// <param name="alias">The name after <c>as</c>, if any.</param>
    /// <param name="beside">
    /// An import of the file, whose block it joins and which it follows in being lazy and relative. If that one is
    /// removed, it takes its place and its comment. Null for the head of the module.
    /// </param>
    /// <exception cref="ArgumentException">One of the texts is not a name.</exception>
    public void Add(string module, string? member = null, string? alias = null, ImportedName? beside = null)
    {
        ImportName import = ImportName.Parse(module, member == "*" ? "_" : member) with
        {
            Member = member,
            Alias = alias is null ? null : DottedName.ParseWord(alias, nameof(alias)),
        };
        Edit.Plan.Reserve(import, beside?.Scope);
        NewImport added = beside is not null
            ? _context.Beside(Own(beside), import)
            : new(import, _context.Head.RunFor(ImportOrder.SectionOf(import, _context.Modules), null)?.Statements[^1]);

        // The order in which a package loads its modules often matters to them.
        bool hasRivals = _context.Model.HasStarImport || beside?.Variable?.Bindings.Count > 1;
        _claims.Added.Add(
            added with { IsAdjacent = beside is not null && (hasRivals || _context.File.Options.IsPackage) });
    }

    /// <summary>Removes one of the file's imports, whether or not it is used.</summary>
    /// <exception cref="ArgumentException">It is another model's.</exception>
    public void Remove(ImportedName import)
    {
        _ = Edit;
        _unwanted.Add(Own(import));
    }

    /// <summary>Changes the tree's import statements. <see cref="ParsedSource.ToSource"/> gives the text.</summary>
    /// <exception cref="InvalidOperationException">
    /// Code that was released is still in the tree, and needs a name that a new import has been given.
    /// </exception>
    public void Apply()
    {
        ImportEdit edit = Edit;
        if (edit.Apply([_claims], _explained).FirstOrDefault() is { } stuck)
            throw new InvalidOperationException(
                $"Released code is still in the tree, and needs the name '{stuck.Name}'.");
        edit.Finish();
        _isApplied = true;
    }

    private string Spell(WantedName wanted, ImportUse use)
    {
        string spelling = Edit.Plan.SpellOrAlias(wanted, use, _claims);
        _explained.Add(ImportedName.TopPackage(spelling));
        return spelling;
    }

    private ImportedName Own(ImportedName import)
    {
        ArgumentNullException.ThrowIfNull(import);
        return _context.ImportOf(import.Alias) == import
            ? import
            : throw new ArgumentException($"The import of {import} is another model's.", nameof(import));
    }
}
