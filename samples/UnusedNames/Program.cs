using System.CommandLine;
using PyAst.Analysis;

Argument<string[]> paths = new("PATH") { Description = "Files and folders.", Arity = ArgumentArity.OneOrMore };

return Tool.Run(new RootCommand("Reports unused imports and undefined names.") { paths }, args, line =>
{
    PythonFiles files = new();
    bool foundAny = false;
    foreach ((string path, ParsedSource source) in files.Read(line.GetRequiredValue(paths)))
    {
        SemanticModel model = SemanticModel.For(source.Root);
        var findings = UnusedImports(model).Concat(UndefinedNames(model, path))
            .Select(found => (Place: source.GetPosition(source.GetSpan(found.Node).Start), found.Message))
            .OrderBy(found => (found.Place.Lineno, found.Place.Column));
        foreach (((int lineno, int column), string message) in findings)
        {
            Tool.Print($"{path}:{lineno}:{column + 1}: {message}");
            foundAny = true;
        }
    }
    return Math.Max(files.Status, foundAny ? Tool.BadInput : 0);
});

// An import in a class makes an attribute, and `import a as a` is how a module says that it passes a name on.
static IEnumerable<(PythonNode Node, string Message)> UnusedImports(SemanticModel model) =>
    from import in model.Imports
    where import is { Variable: { References: [], Scope.Kind: not ScopeKind.Class }, Module: not "__future__" }
    where import.Alias.Asname != import.Alias.Name
    where !import.Variable!.Bindings.Any(binding => binding.Kind == BindingKind.Deletion)
    select ((PythonNode)import.Alias, $"'{import.QualifiedName}' imported but unused");

// A package's __all__ may list its submodules.
static IEnumerable<(PythonNode Node, string Message)> UndefinedNames(SemanticModel model, string path)
{
    ParentMap<PythonNode>? parents = null;
    return
        from variable in model.Variables
        where variable.Kind == VariableKind.Undefined
        from use in variable.References
        where use.Kind != ReferenceKind.Export || Path.GetFileName(path) != "__init__.py"
        where !IsProbe(use.Node, parents ??= model.Module.Node.GetParents())
        select ((PythonNode)use.Node, $"undefined name '{variable.Name}'");
}

// Whether a name stands in the body of a `try` that expects it to be missing.
static bool IsProbe(Expr name, ParentMap<PythonNode> parents) => parents.Ancestors(name)
    .TakeWhile(node => node is not IFunctionDef)
    .Any(node => parents.GetParent(node) is Stmt.Try attempt && attempt.Body.Contains(node)
        && attempt.Handlers.Any(CatchesNameError));

static bool CatchesNameError(ExceptHandler handler) =>
    handler.Type?.Walk<Expr.Name>().Any(type => type.Id == "NameError") == true;
