using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>Where a module that does not exist yet is to be.</summary>
/// <param name="Stem">Its full path without an extension; for a package, its folder.</param>
/// <param name="NewPackages">
/// The folders on the way that are yet to be made, each of which gets an <c>__init__.py</c>.
/// </param>
internal sealed record Destination(string Stem, string[] NewPackages)
{
    /// <param name="project">The project.</param>
    /// <param name="name">The module's name.</param>
    /// <param name="source">The module that it is made of, whose root it shares unless its package has another.</param>
    /// <param name="destination">The place.</param>
    /// <returns>Why it can have none; null if it has.</returns>
    public static string? Find(Project project, ModuleName name, ProjectModule source, out Destination destination)
    {
        destination = null!;
        Stack<string> missing = [];
        ProjectModule? holder = null;
        for (ModuleName? each = name; each is not null; each = each.Parent)
        {
            if ((holder = project.FindModule($"{each}")) is not null)
                break;
            missing.Push(each.Last);
        }

        if (missing.Count == 0)
            return $"{name} exists already";
        if (holder is { IsPackage: false })
            return $"{holder} is a module, and only a package can hold others";
        if (holder is null && Analysis.Imports.StandardLibrary.Contains(missing.Peek()))
            return $"{missing.Peek()} is a module of the standard library";
        if (missing.FirstOrDefault(static part => part is "__init__" or "__main__" or "__pycache__") is { } special)
            return $"Python gives '{special}' a meaning of its own";
        if (holder is not null && project.Names.Exports.Lookup(holder, missing.Peek()).Origins.FirstOrDefault(
            each => !each.IsStar || project.Names.Table.Find(holder, each.Target!.Value) is not null) is not null)
        {
            return $"{holder} has a '{missing.Peek()}' already, which a submodule of that name would replace";
        }

        string folder = holder is null ? source.Place.Root
            : holder.Folders.FirstOrDefault(each => FullPaths.IsIn(each, source.Place.Root)) ?? holder.Folders[0];
        List<string> folders = [];
        foreach (string part in missing)
            folders.Add(folder = Path.Combine(folder, part));
        if (project.Names.Table.IsOnDisk
            && Array.Find([$"{folder}.py", $"{folder}.pyi", $"{folders[0]}.py",
                Path.Combine(folders[0], "__init__.py")], File.Exists) is { } file)
        {
            return $"{FullPaths.ForUser(file)} exists already, and was not searched";
        }

        destination = new Destination(folder, [.. folders.Take(folders.Count - 1)]);
        return null;
    }

    public void MakePackages(ChangeSet changes)
    {
        foreach (string folder in NewPackages)
            changes.Create(Path.Combine(folder, "__init__.py"), "");
    }
}
