using PyAst.Analysis.Refactoring;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis;

/// <summary>Renames a variable throughout its file, or refuses where that could change what the file does.</summary>
/// <example><code>
/// ParsedSource file = ParsedSource.From("import json\nprint(json.dumps(1))\n");
/// RenameResult result = Renamer.Rename(SemanticModel.For(file.Root).Module.Lookup("json"), "codec");
/// Console.Write(file.ToSource()); // import json as codec ...
/// </code></example>
public static class Renamer
{
    /// <summary>
    /// Changes every occurrence of a variable in its model's tree, with <c>global</c> and <c>nonlocal</c>, string
    /// annotations and <c>__all__</c>. An import gains an <c>as</c>.
    /// </summary>
    /// <param name="variable">The variable. One model serves for any number of renames.</param>
    /// <param name="newName">The name that it is to have.</param>
    /// <returns>The outcome. After a refusal the tree is as it was.</returns>
    public static RenameResult Rename(Variable variable, string newName)
    {
        ArgumentNullException.ThrowIfNull(variable);
        ArgumentNullException.ThrowIfNull(newName);
        if (variable.Bindings is not [Binding first, ..])
            return new RenameResult($"'{variable.Name}' is not bound in this file", null);

        // The tree may have changed since the variable's own model was made.
        var before = variable.Scope.Model.Renew();
        if (before.GetVariable(first.Node) is not { } current)
            return new RenameResult($"the binding of '{variable.Name}' is no longer in the tree", first.Node);
        string oldName = Occurrences.NameOf(first.Node)!;
        if (oldName == newName)
            return new RenameResult([]);
        if (RenameObstacles.Find(current, newName) is { } obstacle)
            return obstacle;

        var respelling = new Respelling(current, newName);
        RenameResult? refusal = respelling.Apply() ?? FindChange(before, before.Renew());
        if (refusal is null)
            return new RenameResult([.. Caveats(current, oldName)]);
        respelling.Undo();
        return refusal;
    }

    /// <summary>
    /// Renames a global of a file. In a project, what each <c>import *</c> binds is known, and so is whether other
    /// files take the name. For any other variable, pass that of <see cref="AnalyzedFile.Model"/>.
    /// </summary>
    /// <inheritdoc cref="Rename(Variable, string)" path="/returns"/>
    public static RenameResult Rename(AnalyzedFile file, string oldName, string newName)
    {
        ArgumentNullException.ThrowIfNull(file);
        return Rename(file.Model.Renew().Module.Lookup(oldName), newName);
    }

    private static RenameResult? FindChange(SemanticModel before, SemanticModel after)
    {
        if (new MeaningComparison(before, after).FindChanges() is [MeaningChange change, ..])
            return new RenameResult(change.Reason, change.Node);
        List<ScopeFault> faults = after.Table.Faults;
        return faults.Count > before.Table.Faults.Count
            ? new RenameResult($"the file would not compile: {faults[^1].Message}", faults[^1].Node)
            : null;
    }

    private static bool MayBeImported(Variable variable) => variable.Scope.Parent is null
        && variable.Scope.Model.Options switch
        {
            { Kind: FileKind.Notebook } => false,
            { OtherModules: { } others, ModuleName: { } name } => others.IsTaken(name, variable.Name),
            _ => true,
        };

    private static IEnumerable<RenameCaveat> Caveats(Variable variable, string oldName)
    {
        PythonNode tree = variable.Scope.Model.Module.Node;
        bool isMember = variable.Scope.Kind == ScopeKind.Class;
        if (MayBeImported(variable))
            yield return new RenameCaveat(RenameCaveatKind.OtherFiles, oldName, []);
        if (variable.Bindings.Any(site => IsNamedParameter(site) || (isMember && site.Statement is Stmt.AnnAssign)))
        {
            PythonNode[] keywords = [.. tree.Descendants<Keyword>().Where(use => use.Arg == oldName)];
            yield return new RenameCaveat(RenameCaveatKind.KeywordArguments, oldName, keywords);
        }

        if (isMember)
        {
            PythonNode[] attributes = [.. tree.Descendants<Expr.Attribute>().Where(use => use.Attr == oldName)];
            yield return new RenameCaveat(RenameCaveatKind.Attributes, oldName, attributes);
        }

        if (variable.Bindings.Any(NamesItsObject))
            yield return new RenameCaveat(RenameCaveatKind.ObjectName, oldName, []);
    }

    private static bool NamesItsObject(Binding binding) =>
        binding.Kind is BindingKind.Function or BindingKind.Class or BindingKind.TypeAlias or BindingKind.TypeParameter;

    private static bool IsNamedParameter(Binding binding) =>
        binding.Node is Arg parameter
        && ((binding.Scope.Node as IFunctionDef)?.Args ?? ((Expr.Lambda)binding.Scope.Node).Args) is var args
        && (args.Args.Contains(parameter) || args.Kwonlyargs.Contains(parameter));
}
