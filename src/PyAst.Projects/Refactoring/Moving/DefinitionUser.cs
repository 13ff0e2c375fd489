using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>Has one file follow a definition that moves.</summary>
internal sealed class DefinitionUser(
    SourceFile file, NamesInFile names, MovedDefinition moved, Objections objections, LooseNames loose)
    : FileMove(file, names, moved, objections, loose)
{
    /// <summary>In the definition's home, the nodes that move.</summary>
    public HashSet<PythonNode> Moving { get; init; } = [];

    /// <summary>Whether it read the definition as an attribute of its home, and no longer does.</summary>
    public bool HasRespelt { get; private set; }

    private bool IsTarget => Names.Module.Name == moved.Target;

    protected override void FollowImports(DottedUse[] uses)
    {
        foreach (IGrouping<Stmt, (ImportedName Import, ImportPlace Place)> statement in FindImports())
        {
            ILookup<bool, ImportedName> isOwn = statement.Select(static each => each.Import)
                .ToLookup(each => (IsTarget || Moving.Contains(each.Statement)) && each.Variable!.Name == moved.Word);
            foreach (ImportedName import in isOwn[true])
                Edit.Imports.Remove(import);
            if (isOwn[false].Any())
                Edit.Retarget(statement.Key, [.. isOwn[false].Select(each => (each, moved.Place, each.Alias.Asname))]);
        }

        if (moved.IsKept || IsTarget)
            return;
        foreach (ImportedName star in Names.Model.Imports.Where(
            each => each.IsStar && Names.ModuleOf(each) is { } source && moved.IsHolder(source)))
        {
            if (Names.StarBinds(star, moved.Word) != Certainty.No && IsNeeded(star))
                Edit.Imports.Add(
                    moved.Place.Module, moved.Word, Names.Module.Kind == FileKind.Stub ? moved.Word : null, star);
        }
    }

    protected override string? Respell(DottedUse use, MovedStart start, Expr code)
    {
        HasRespelt = true;
        if (!IsTarget && !Moving.Contains(use.Node))
            return Edit.Imports.Redirect(code, moved.Place.Module, moved.Word);
        Edit.Imports.Release(Dotted.Split(code).Root);
        return moved.Word;
    }

    /// <summary>Whether what a star brought is read here, or passed on.</summary>
    private bool IsNeeded(ImportedName star)
    {
        Variable variable = Names.Model.Module.Lookup(moved.Word);
        bool Reaches(Reach reach) => Names.Narrow(reach).Stars.Contains(star);
        return variable.References.Any(read => Reaches(Names.Model.GetReach(read)))
            || (Reaches(Names.Model.GetReachAtEnd(variable))
                && (Names.Module.IsPackage
                    || Names.Project.Taken.IsTaken(Names.Project.Table.Imported(Names.Module), moved.Word)
                    || Names.Model.FindDynamicUse(variable) is not null || Doctest.ReadsGlobal(Names, moved.Word)));
    }
}
