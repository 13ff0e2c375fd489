using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>Has one file follow a module or a package that moves.</summary>
internal sealed class ModuleUser(
    SourceFile file, NamesInFile names, MovedModule moved, Objections objections, LooseNames loose)
    : FileMove(file, names, moved, objections, loose)
{
    /// <summary>The top packages that the file has by <c>import</c> of a name that changes.</summary>
    private readonly HashSet<Variable> _packages = [];

    /// <summary>The variables that were named for the module, each with what is written for it now.</summary>
    private readonly Dictionary<Variable, string?> _renamed = [];

    private bool IsParent => moved.IsHolder(Names.Module);

    protected override void FollowImports(DottedUse[] uses)
    {
        List<ImportedName> dotted = [];
        foreach (IGrouping<Stmt, (ImportedName Import, ImportPlace Place)> statement in FindImports())
        {
            Edit.Retarget(statement.Key,
                [.. statement.Select(each => (each.Import, each.Place, AliasFor(each.Import, each.Place)))]);
            dotted.AddRange(statement.Select(static each => each.Import)
                .Where(static each => each is { Statement: Stmt.Import, Alias.Asname: null }));
        }

        _packages.UnionWith(dotted.Select(static each => each.Variable!));
        foreach (IGrouping<Variable?, ImportedName> imports in moved.KeepsParent
            ? []
            : dotted.GroupBy(static each => each.Variable))
            KeepOldParent(imports, uses);
        foreach (DottedUse use in uses.Where(use => use.Kind != UseKind.Literal && use.Parts[0] == moved.Word))
            FollowBareName(use);
        FollowExports();
        FollowRelativeLiterals();
    }

    protected override string? Respell(DottedUse use, MovedStart start, Expr code)
    {
        if (Dotted.Split(code).Root is Expr.Name root && Names.Model.GetVariable(root) is { } variable
            && _packages.Contains(variable))
            return moved.NewName;
        Redirect(use, start.Count, code);
        return null;
    }

    /// <summary>Imports the deepest module that a use goes through, so that all on the way is loaded.</summary>
    private void Redirect(DottedUse use, int count, Expr code)
    {
        string Below(int end) => string.Join(".", use.Parts, count, end - count);
        int end = count;
        while (end < use.Parts.Length
            && use.Resolve(end + 1).OnlyModule?.FullName == $"{moved.OldName}.{Below(end + 1)}")
            end++;
        Write(use, end, Edit.Imports.Redirect(Edit.CodeOf(use, end) ?? code, Dotted.Join(moved.NewName, Below(end))));
    }

    /// <summary>
    /// A variable that is named for the module gets its new name, unless something needs the old one.
    /// </summary>
    private string? AliasFor(ImportedName import, ImportPlace place)
    {
        if (import.Alias.Asname is { } alias)
            return alias == place.Bound && alias != import.Alias.Name ? null : alias;
        if (import.Variable is not { } variable || variable.Name != moved.Word || !IsTheModule(Names.Resolve(import)))
            return null;

        // After `import old.sub`, the variable is the start of what is imported.
        string name =
            import.Statement is Stmt.Import ? place.Module[..^(import.Module.Length - moved.Word.Length)] : place.Bound;
        if (name == variable.Name)
            return null;
        if (!_renamed.ContainsKey(variable))
            _renamed[variable] = CanRename(variable, Dotted.SplitFirst(name).First) ? name : null;
        return _renamed[variable] is null ? variable.Name : null;
    }

    private bool IsTheModule(Resolution meaning) =>
        meaning.Definitions.Any(each => each.Kind == DefinitionKind.Module && each.Module == moved.Module);

    private bool CanRename(Variable variable, string name)
    {
        // `import old.sub` can have no alias, so there is no choice.
        if (variable.Bindings.Any(
            each => each.Import is { Statement: Stmt.Import } import && import.Alias.Name.Contains('.')))
            return true;

        // The package's own name for it is the one that all others follow.
        bool isShared = variable.Scope.Parent is null
            ? !(IsParent && moved.KeepsParent) && IsOffered(variable)
            : variable.Scope.Kind == ScopeKind.Class || Names.Model.FindDynamicUse(variable) is not null;
        return !isShared && variable.Declarations.Count == 0
            && variable.Bindings.All(
                each => each.Import is { Alias.Asname: null } import && moved.Find(import, Names) is not null)
            && variable.References.Select(static each => each.Scope).Append(variable.Scope).Distinct()
                .All(scope => scope.Lookup(name) is { Kind: not VariableKind.Defined, References: [] })
            && !Names.Model.Imports.Any(star => star.IsStar && Names.StarBinds(star, name) != Certainty.No);
    }

    private bool IsOffered(Variable global) => Names.Module.IsPackage || Names.Model.FindDynamicUse(global) is not null
        || global.References.Any(static each => each.Kind == ReferenceKind.Export)
        || Names.Project.Taken.IsTaken(Names.Module, global.Name) || Doctest.ReadsGlobal(Names, global.Name);

    /// <summary>A name of the module may also come by a star, or be one that loading it gives its package.</summary>
    private void FollowBareName(DottedUse use)
    {
        Variable? variable = use.Variable ?? Names.Model.GetVariable(use.CodeOf(1)!);
        if (variable is not null && _renamed.TryGetValue(variable, out string? name))
        {
            if (name is not null)
                Write(use, 1, name);
        }
        else if (IsLost(use, variable!) && Edit.CodeOf(use, 1) is { } code)
        {
            if (IsParent && moved.KeepsParent)
                Write(use, 1, moved.Name.Last);
            else
                Redirect(use, 1, code);
        }
    }

    /// <summary>Whether a variable has the module from its package, other than by an import of its own.</summary>
    private bool IsLost(DottedUse use, Variable variable) =>
        variable.Scope.Parent is null && variable.Bindings.All(static each => each.Kind == BindingKind.Deletion)
        && use.Resolve(1) is var meaning
        && (meaning.OnlyModule == moved.Module
            ? IsParent || meaning.Steps.Any(step => step.Module is { } each && moved.IsHolder(each))
            : IsParent && meaning.IsMissing);

    /// <summary><c>import a.old</c> also gave the file <c>a</c>, which its other names may still need.</summary>
    private void KeepOldParent(IGrouping<Variable?, ImportedName> imports, DottedUse[] uses)
    {
        string parent = Dotted.SplitLast(moved.OldName).Others;
        if (parent.Length == 0 || _renamed.ContainsKey(imports.Key!)
            || moved.NewName.StartsWith($"{parent}.", StringComparison.Ordinal))
            return;
        HashSet<Expr?> followed =
            [.. uses.Where(use => moved.Find(use, Names) is not null).Select(static use => use.CodeOf(1) ?? use.Node)];
        bool isNeeded = imports.Key!.References.Any(each => !followed.Contains(each.Node))
            || (imports.Key.Scope.Parent is null && Names.Project.Taken.IsTaken(Names.Module, imports.Key.Name));
        bool isLoaded =
            imports.Key.Bindings.Any(each => each.Import is { Statement: Stmt.Import } other && !imports.Contains(other)
            && $"{other.Module}.".StartsWith($"{parent}.", StringComparison.Ordinal)
            && other.Statement.Lineno <= imports.First().Statement.Lineno);
        if (isNeeded && !isLoaded)
            Edit.Imports.Add(parent, beside: imports.First());
    }

    /// <summary>A package's <c>__all__</c> may list its submodules.</summary>
    private void FollowExports()
    {
        if (!IsParent || Names.Resolve(Names.Model.Module.Lookup(moved.Word), "").Definitions.Any(
            each => each.Module != moved.Module || each.Kind != DefinitionKind.Module))
            return;
        Expr.Constant[] listed = [.. new ExportListReader(Names.Model, Names.Parents).Strings.Where(
            each => TextWords.Has(((PyStr)each.Value).Value, moved.Word))];
        Handled.UnionWith(listed);
        if (_renamed.TryGetValue(Names.Model.Module.Lookup(moved.Word), out string? name) && name is null)
            return;
        if (moved.KeepsParent)
        {
            Array.ForEach(listed, text => Edit.ReplaceInString(text, [moved.Word], moved.Name.Last));
        }
        else if (listed.Length > 0 && Names.Model.Module.Find(moved.Word) is null)
        {
            // It goes on offering what it listed.
            ImportPlace place = moved.Place;
            Edit.Imports.Add(place.Module, place.Member, place.Bound == moved.Word ? null : moved.Word);
        }
    }

    /// <summary><c>import_module(".old", __package__)</c> is a relative import like any other.</summary>
    private void FollowRelativeLiterals()
    {
        ModuleName? package = ImportPlace.PackageOf(Names.Code.Options);
        foreach (Expr.Call call in package is null || !Names.Source.Text.Contains("import_module")
            ? []
            : Names.Source.Root.Descendants<Expr.Call>())
        {
            if (DynamicImports.NameOf(call) is not { Value: PyStr { Value: ['.', ..] written } } text
                || DynamicImports.Loaded(call, Names.Model, Names.Module.IsPackage) is not { } target
                || Names.Project.Table.Find(Names.Module, target) is not { } module)
            {
                continue;
            }

            // Its dots start from the file's own package only if the target has as many.
            string name = moved.Apply(module.FullName), from = moved.Apply(package!.ToString());
            if (name == module.FullName && from == package.ToString())
                continue;
            string spelt =
                ImportPlace.Spell(name, ImportTarget.Parse(written) == target ? ModuleName.Parse(from) : null);
            Edit.Later(() => text.Value = new PyStr(spelt));
            Handled.Add(text);
        }
    }
}
