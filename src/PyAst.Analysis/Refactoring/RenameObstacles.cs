using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Refactoring;

/// <summary>The reasons to refuse a rename that can be seen before it is made.</summary>
internal static class RenameObstacles
{
    public static RenameResult? Find(Variable variable, string newName)
    {
        if (!IsName(newName))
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

        SemanticModel model = variable.Scope.Model;
        if (new DynamicAccess(model, new(model.Module.Node.GetParents)).FindFor(variable) is { } use)
            return new RenameResult($"{use.Description} could see that '{variable.Name}' is renamed", use.Node);
        return variable.Scope.Parent is null ? FindForGlobal(variable, newName) : null;
    }

    private static bool IsName(string text) =>
        text != "__debug__" && QuotedType.Parse(text) is Expr.Name name && name.Id == text;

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
        if (Lifetimes.FindLaterStar(variable) is { } star)
            return new RenameResult($"'import *' may bind '{variable.Name}' or '{newName}' too", star);
        string? rival = Array.Find([variable.Name, newName], BuiltIns.Contains) is { } name ? $"the built-in '{name}'"
            : variable.Scope.Model.HasStarImport ? "what 'import *' binds"
            : null;
        Reference? early = variable.References
            .FirstOrDefault(use => use.Kind == ReferenceKind.Read && !Lifetimes.IsBoundAt(use, variable));
        return rival is null || early is null
            ? null
            : new RenameResult($"'{variable.Name}' may be read before it is bound, and then mean {rival}", early.Node);
    }
}
