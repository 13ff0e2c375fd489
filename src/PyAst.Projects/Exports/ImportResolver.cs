using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>Tells which of the project's modules an import loads.</summary>
internal sealed class ImportResolver(ModuleTable table, ExportTable exports)
{
    /// <summary>The submodules that <c>from package import ...</c> loads besides the package.</summary>
    public IEnumerable<ProjectModule> SubmodulesOf(ProjectModule package, WrittenImport import, ProjectModule importer)
    {
        if (!package.IsPackage || import.Names.Length == 0)
            return [];
        IEnumerable<string> names = import.IsStar
            ? exports.ListOf(package)?.Names.Keys ?? Enumerable.Empty<string>()
            : import.Names.Select(static name => name.Name);
        return names.Select(
            name => table.FindChild(package, name) is { } child && !IsHidden(package, name, importer) ? child : null)
            .OfType<ProjectModule>();
    }

    /// <summary>A module's packages, from the outermost, and then itself.</summary>
    public Stack<ProjectModule> WithParents(ProjectModule module)
    {
        Stack<ProjectModule> chain = [];
        for (ProjectModule? each = module; each is not null; each = table.ParentOf(each))
            chain.Push(each);
        return chain;
    }

    /// <summary>Whether a module is sure to have been loaded by the end of one statement of another.</summary>
    public bool IsLoadedBy(ProjectModule wanted, ProjectModule importer, long statement)
    {
        HashSet<ProjectModule> seen = [.. WithParents(importer)];
        for (var pending = new Queue<ProjectModule>([importer]); pending.Count > 0;)
        {
            ProjectModule each = pending.Dequeue();
            foreach (WrittenImport import in each.File?.Imports ?? [])
            {
                bool counts = each == importer
                    ? import.At == statement || (import.At < statement && import.Kind == ImportKind.Eager)
                    : import.Kind == ImportKind.Eager;
                if (!counts || table.Find(each, import.Target) is not { } module)
                    continue;
                foreach (ProjectModule loaded in WithParents(module).Concat(SubmodulesOf(module, import, each))
                    .Where(seen.Add))
                    pending.Enqueue(loaded);
            }

            if (seen.Contains(wanted))
                return true;
        }

        return false;
    }

    /// <summary>Whether an import in a package is sure to run before the package hides a submodule's name.</summary>
    public bool RunsBeforeHiding(ProjectModule importer, long at, ProjectModule package, string name)
    {
        if (!FullPaths.IsIn(importer.Place.Path, package.Place.Path) || package.File is not { } file
            || file.GlobalOf(name) is not { Changes: [long bound, ..] } global
            || Array.TrueForAll(global.Origins, each => each.Target is { } own && table.Find(package, own) == package)
            || !Array.Exists(importer.File!.Imports, each => each.At == at && each.Kind == ImportKind.Eager))
        {
            return false;
        }

        return !Array.Exists(file.Imports, each => each.IsStar && each.At < bound
                && exports.StarBinds(table.Find(package, each.Target), name) != Certainty.No)
            && (importer == package ? at < bound : IsLoadedBy(importer, package, bound));
    }

    /// <summary>
    /// Whether a package has something else under a submodule's name. Its own modules may run before it has.
    /// </summary>
    private bool IsHidden(ProjectModule package, string name, ProjectModule importer) =>
        package.File is not null && !FullPaths.IsIn(importer.Place.Path, package.Place.Path)
        && exports.Lookup(package, name) is { MayBeUnbound: false } global
        && Array.TrueForAll(global.Origins, origin => origin.Kind != BindingKind.Import
            || (!origin.IsStar && table.Find(package, origin.Target!.Value) != package));
}
