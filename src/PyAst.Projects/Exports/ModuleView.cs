using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>The project as one of its files sees it. Two files may mean different modules by one name.</summary>
internal sealed class ModuleView(ProjectNames project, ProjectModule viewer) : IOtherModules
{
    public NameChain Follow(string module, string qualifiedName)
    {
        NameChain chain = project.Follower
            .Follow(viewer, ImportTarget.Parse(module), qualifiedName[module.Length..].TrimStart('.')).Chain;
        return chain.Certain.Contains(qualifiedName)
            ? chain : chain with { Certain = [qualifiedName, .. chain.Certain] };
    }

    public Certainty StarBinds(string module, string name) =>
        project.Exports.StarBinds(project.Table.Find(viewer, ImportTarget.Parse(module)), name);

    public bool IsTaken(ModuleName module, string name) =>
        Find(module) is { } found && project.Taken.IsTaken(project.Table.Imported(found), name);

    public IReadOnlyCollection<string> GetSpellings(string name) => project.Words.GetSpellings(name);

    public AnalyzedFile? Open(ModuleName module) =>
        Find(module) is { File: not null } found ? project.OpenShared(found).Analyzed : null;

    private ProjectModule? Find(ModuleName name) =>
        name == viewer.Name ? viewer : project.Table.Find(viewer, new ImportTarget(0, name.ToString(), ""));
}
