using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis.Refactoring;

/// <summary>The reasons to refuse a rename that can be seen before it is made.</summary>
internal static class RenameObstacles
{
    public static RenameResult? Find(Variable variable, string newName)
    {
        if (!PythonNames.IsName(newName) || newName == "__debug__")
            return new RenameResult($"{new PyStr(newName)} is not a name that can be bound", null);
        foreach (Binding binding in variable.Bindings)
        {
            if (binding.Node is Alias { Asname: null } alias && alias.Name != ImportedName.TopPackage(alias.Name))
                return new RenameResult($"with 'as', 'import {alias.Name}' would bind the submodule instead", alias);
            if (binding.Kind == BindingKind.PatternCapture && newName == "_")
                return new RenameResult("'_' captures nothing in a pattern", binding.Node);
        }

        if (FindMangledMember(variable, newName) is { } member)
            return new RenameResult($"the private names of '{variable.Name}' would be mangled differently", member);

        if (variable.Scope.Kind is ScopeKind.Module or ScopeKind.Class
            && Array.Find([variable.Name, newName], static name => name is ['_', '_', _, .., '_', '_']) is { } special)
        {
            return new RenameResult($"Python may give '{special}' a meaning of its own", variable.Bindings[0].Node);
        }

        if (newName == "_" && FindInPattern(variable) is { } read)
            return new RenameResult("'_' is the wildcard in a pattern, and starts no name there", read);
        if (variable.Scope.Model.DynamicAccess.FindFor(variable) is { } use)
            return new RenameResult($"{use.Description} could see that '{variable.Name}' is renamed", use.Node);
        return variable.Scope.Parent is null ? FindForGlobal(variable, newName) : null;
    }

    private static Expr.Name? FindInPattern(Variable variable) => variable.Scope.Model.Module.Node
        .Descendants<Pattern>()
        .SelectMany(pattern => pattern.IterChildNodes<Expr>().SelectMany(Ast.Walk))
        .OfType<Expr.Name>()
        .FirstOrDefault(name => variable.Scope.Model.GetVariable(name) == variable);

    /// <summary>A place that spells out how a class mangles its members, under its old name or its new one.</summary>
    private static PythonNode? FindMangledMember(Variable variable, string newName)
    {
        if (variable.Bindings.FirstOrDefault(static site => site.Node is Stmt.ClassDef)?.Node is not Stmt.ClassDef type)
            return null;
        string[] prefixes = [$"_{type.Name.TrimStart('_')}__", $"_{newName.TrimStart('_')}__"];
        return Ast.Walk(variable.Scope.Model.Module.Node).FirstOrDefault(node =>
            node switch
            {
                Expr.Attribute member => member.Attr,
                Keyword argument => argument.Arg,
                Expr.Constant { Value: PyStr text } => text.Value,
                _ => null,
            } is { } name && Array.Exists(prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal)));
    }

    /// <summary>Until a global is bound, its name finds a built-in, or what an <c>import *</c> brought.</summary>
    private static RenameResult? FindForGlobal(Variable variable, string newName)
    {
        SemanticModel model = variable.Scope.Model;
        string? builtIn = Array.Find([variable.Name, newName], BuiltIns.Contains);
        if (builtIn is null && !model.HasStarImport)
            return null;
        foreach (Reference read in variable.References.Where(static use => use.Kind != ReferenceKind.Export))
        {
            Reach reach = model.GetReach(read);
            if (FindStar(reach, variable, newName) is { } refusal)
                return refusal;

            // A type in a string is read when its module has run, if ever.
            if (builtIn is not null && reach.MayBeUnbound && read.Kind == ReferenceKind.Read)
            {
                return new RenameResult(
                    $"'{variable.Name}' may be read before it is bound, and then mean the built-in '{builtIn}'",
                    read.Node);
            }
        }

        return FindStar(model.GetReachAtEnd(variable), variable, newName);
    }

    private static RenameResult? FindStar(Reach reach, Variable variable, string newName)
    {
        IOtherModules? others = variable.Scope.Model.Options.OtherModules;
        bool MayBind(ImportedName star) =>
            others?.StarBinds(star.Module, variable.Name) != Certainty.No
            || others.StarBinds(star.Module, newName) != Certainty.No;

        return reach.MayBeFromStar && reach.Stars.LastOrDefault(MayBind) is { } found
            ? new RenameResult($"'import *' may bind '{variable.Name}' or '{newName}' too", found.Alias)
            : null;
    }
}
