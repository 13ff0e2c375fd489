using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;
using PyAst.Syntax;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>A global that moving code reads, and the import that gives it to that code elsewhere.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Place">What to import.</param>
/// <param name="Alias">The name after <c>as</c>, if any.</param>
/// <param name="Meaning">What it is.</param>
internal sealed record Need(string Name, ImportPlace Place, string? Alias, Resolution Meaning)
{
    /// <summary>Whether its import is relative; null if it had none, being the home's own.</summary>
    public bool? IsRelative { get; init; }

    public bool IsFromHome => IsRelative is null;

    public bool IsLazy { get; init; }

    /// <summary>Whether only a type checker imports it.</summary>
    public bool IsForTyping { get; init; }

    /// <summary>Whether it is read outside any function's body, and so when the definition runs.</summary>
    public bool IsReadAtOnce { get; init; }
}

/// <summary>
/// The statements that define a global in a module or its stub, and what they need from the rest of it.
/// </summary>
internal sealed class MovingCode
{
    private readonly NamesInFile _names;
    private readonly Objections _objections;
    private readonly Variable _variable;

    public MovingCode(SourceFile file, NamesInFile names, string name, Objections objections)
    {
        (File, _names, _objections, _variable) = (file, names, objections, names.Model.Module.Lookup(name));
        Statements = [.. names.Source.Root.Body.Where(each => TopLevel.DefinedBy(each) == name)];
        Nodes = [.. Statements.SelectMany(Ast.Walk)];
    }

    public SourceFile File { get; }

    public NamesInFile Names => _names;

    public Stmt[] Statements { get; }

    public HashSet<PythonNode> Nodes { get; }

    /// <summary>Whether the code that stays behind needs the name, or offers it.</summary>
    public bool IsStillNeeded =>
        _variable.References.Any(read => !Nodes.Contains(read.Node) && _names.Model.GetReach(read) is var reach
            && (reach.Bindings.Count == 0 || reach.Bindings.Any(each => Nodes.Contains(each.Node))))
        || _variable.Bindings.Any(each => !Nodes.Contains(each.Node))
        || _names.Model.Imports.Any(star => star.IsStar && _names.ModuleOf(star) is not null
            && _names.StarBinds(star, _variable.Name) != Certainty.No)
        || _names.Model.FindDynamicUse(_variable) is not null
        || _names.Project.Exports.ListOf(_names.Module) is { } list
        && (list.Computed is not null || list.Names.ContainsKey(_variable.Name))
        || Doctest.ReadsGlobal(_names, _variable.Name, Nodes);

    /// <summary>Whether its annotations count on not being evaluated.</summary>
    public bool NeedsLazyAnnotations => FutureImports.Enable(_names.Source.Root, FutureImports.Annotations)
        && Nodes.Any(static node =>
            node is Stmt.AnnAssign or Arg { Annotation: not null } or IFunctionDef { Returns: not null });

    /// <summary>Refuses or doubts what ties the code to its module.</summary>
    public void Examine()
    {
        foreach (Binding binding in _variable.Bindings.Where(each => !Nodes.Contains(each.Node)))
        {
            if (binding.Import is null || Statements.Length == 0
                || Moment.Before(binding.Node) > Moment.Before(Statements[0]))
                Refuse(binding.Node, $"'{_variable.Name}' is bound here too, or by more than a plain definition");
        }

        foreach (Stmt.Global declaration in Nodes.OfType<Stmt.Global>())
            Refuse(declaration, $"this would bind '{declaration.Names[0]}' in another module");
        foreach (Reflection use in Reflection.FindAll(_names.Model, _names.Parents)
            .Where(each => Nodes.Contains(each.Node)))
            _objections.Doubt(
                ProjectNote.At(File, use.Node, $"{use.Description} would reach the names of another module"));
        foreach (Reference read in Reads().Where(each =>
            each.Variable is { Kind: VariableKind.Implicit, Name: not ("__class__" or "__debug__" or "__builtins__") }))
            _objections.Doubt(ProjectNote.At(File, read.Node, $"{read.Variable.Name} would be that of another module"));
    }

    public List<Need> FindNeeds()
    {
        List<Need> needs = [];
        foreach (IGrouping<Variable, Reference> reads in Reads().GroupBy(static each => each.Fallback ?? each.Variable))
        {
            Variable variable = reads.Key;
            if (variable == _variable || variable.Kind is not (VariableKind.Defined or VariableKind.Unknown))
                continue;
            Reach[] reaches = [.. reads.Select(read => _names.Narrow(_names.Model.GetReach(read)))];
            if (variable.Declarations.Count > 0
                && variable.Bindings.FirstOrDefault(static each => each.Scope.Parent is not null) is { } late)
                Refuse(late.Node,
                    $"'{variable.Name}' is bound anew here, which an import of it in the moved code would miss");
            bool isEarly = reads.Any(static each => !IsInFunction(each.Scope));
            needs.AddRange(ImportsOf(variable, reaches, reads).Select(need => need with { IsReadAtOnce = isEarly }));
        }

        // Examples run among the globals of their module.
        HashSet<string> known = [_variable.Name, .. needs.Select(static each => each.Name)];
        foreach (Expr.Constant text in Nodes.OfType<Expr.Constant>())
        {
            foreach (Variable free in Doctest.Of(_names, text)?.FreeNames ?? [])
            {
                if (_names.Model.Module.Lookup(
                    free.Name) is { Kind: VariableKind.Defined or VariableKind.Unknown } global && known.Add(free.Name))
                    needs.AddRange(ImportsOf(global, [_names.Narrow(_names.Model.GetReachAtEnd(global))], []));
            }
        }

        return needs;
    }

    private static bool IsInFunction(Scope? scope)
    {
        while (scope is { Kind: not ScopeKind.Function })
            scope = scope.Parent;
        return scope is not null;
    }

    private static bool IsInAnnotation(Reference read) =>
        read.Kind == ReferenceKind.StringAnnotation || read.Scope.Kind == ScopeKind.Annotation;

    private void Refuse(PythonNode node, string message) => _objections.Refuse(ProjectNote.At(File, node, message));

    private IEnumerable<Reference> Reads() => _names.Model.Variables.Where(static each => each.Scope.Parent is null)
        .SelectMany(static each => each.References).Where(each => Nodes.Contains(each.Node));

    /// <summary>One plain import is repeated. What is made or chosen in any other way is taken from the home.</summary>
    private IEnumerable<Need> ImportsOf(Variable variable, Reach[] reaches, IEnumerable<Reference> reads)
    {
        Binding[] bindings =
            [.. reaches.SelectMany(static each => each.Bindings).Where(each => each.Variable == variable).Distinct()];
        ImportedName[] stars = [.. reaches.SelectMany(static each => each.Stars).Distinct()];
        Resolution meaning = _names.Resolve(variable, "");
        if (bindings.Length + stars.Length == 0 || (bindings.Length == 0 && SemanticModel.IsBuiltIn(variable.Name)
            && stars.All(each => _names.StarBinds(each, variable.Name) != Certainty.Yes)))
            return [];

        bool IsPlain(ImportedName? import) => import is not null
            && (_names.ParentOf(import.Statement) is Mod || _names.Model.IsTypeCheckingOnly(import.Statement));
        Need Repeat(ImportedName import) => new(variable.Name, new(import.Module, import.Statement is Stmt.Import
            ? null
            : import.IsStar ? variable.Name : import.Alias.Name), import.Alias.Asname, meaning)
        {
            IsRelative = import.Statement is Stmt.ImportFrom { Level: > 0 },
            IsLazy = import.IsLazy,
            IsForTyping = _names.Model.IsTypeCheckingOnly(import.Statement),
        };

        ImportedName?[] all = [.. variable.Bindings.Select(static each => each.Import)];
        if (stars.Length == 0
            && Array.TrueForAll(all, each => IsPlain(each) && each is { Statement: Stmt.Import, Alias.Asname: null }))
        {
            // Of `import a.b` and `import a.c`, those that the code goes through.
            string[] paths = [.. reads.Select(read => $"{PathFrom(read.Node)}.")];
            ImportedName[] used = [.. all.OfType<ImportedName>().Where(
                each => Array.Exists(paths, path => path.StartsWith($"{each.Module}.", StringComparison.Ordinal)))];
            return (used.Length > 0 ? used : all).Select(each => Repeat(each!)).Distinct();
        }

        if (bindings.Select(static each => each.Import).Concat(stars).ToArray() is [{ } only] && IsPlain(only)
            && (!only.IsStar || _names.StarBinds(only, variable.Name) == Certainty.Yes))
        {
            return [Repeat(only)];
        }

        // The same import is often repeated under `if __name__ == "__main__"`.
        if (stars.Length == 0 && Array.Find(all, IsPlain) is { } plain
            && Array.TrueForAll(all, each => each?.QualifiedName == plain.QualifiedName && each.Module == plain.Module)
            && (!_names.Model.IsTypeCheckingOnly(plain.Statement) || reads.All(IsInAnnotation)))
        {
            return [Repeat(plain)];
        }

        if (reaches.Any(static each => each.MayBeUnbound)
            && variable.Bindings.Any(each => each.Statement is { } statement && _names.ParentOf(statement) is not Mod))
            _objections.Doubt(ProjectNote.At(File, bindings.FirstOrDefault()?.Node
                ?? Statements[0], $"'{variable.Name}' is not bound in every run, and the moved code would import it"));
        return [new Need(variable.Name, new(_names.Module.FullName, variable.Name), null, meaning)];
    }

    private string PathFrom(Expr name)
    {
        while (_names.ParentOf(name) is Expr.Attribute access)
            name = access;
        return Dotted.Split(name) is (Expr.Name root, var rest) ? Dotted.Join(root.Id, rest) : "";
    }
}
