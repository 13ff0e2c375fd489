using System.Collections.Concurrent;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Renaming;

/// <summary>The global that is being renamed, and the modules that carry it.</summary>
/// <remarks>
/// Its home is the module that defines it. Another module carries it if that has it under the same name and from
/// nowhere else, and so has the new name afterwards.
/// </remarks>
/// <param name="project">The project.</param>
/// <param name="definition">The global.</param>
/// <param name="newName">The name that it is to have.</param>
/// <param name="keepers">
/// The modules that have been found to need the old name after all, and so keep it by <c>as</c>.
/// </param>
internal sealed class RenamedGlobal(
    ProjectNames project, Definition definition, string newName, HashSet<ProjectModule> keepers)
{
    private readonly ConcurrentDictionary<ProjectModule, bool> _carries = new();

    public Definition Definition => definition;

    public ProjectModule Home => definition.Module!;

    public string OldName => definition.Name;

    public string NewName => newName;

    public bool IsCarriedBy(ProjectModule? module) =>
        module is not null && _carries.GetOrAdd(project.Table.Imported(module), Decide);

    private bool Decide(ProjectModule first)
    {
        bool reachesHome = false;
        HashSet<ProjectModule> seen = [first];
        for (var pending = new Stack<ProjectModule>([first]); pending.Count > 0;)
        {
            ProjectModule module = pending.Pop();
            if (module == Home || (_carries.TryGetValue(module, out bool carries) && carries))
            {
                reachesHome = true;
                continue;
            }

            GlobalSource[] origins = project.Exports.Lookup(module, OldName).Origins;
            if (keepers.Contains(module) || origins.Length == 0)
                return false;
            foreach (GlobalSource origin in origins)
            {
                ProjectModule? source = origin.Target is { } target ? project.Table.Find(module, target) : null;
                if (!origin.IsStar && (source is null || origin.Target!.Value.Attribute != OldName))
                    return false;
                if (source is not null && seen.Add(source))
                    pending.Push(source);
            }
        }

        return reachesHome;
    }
}
