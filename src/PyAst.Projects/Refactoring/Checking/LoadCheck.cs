using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Checking;

/// <summary>Finds the definitions that may register themselves, and that an import would no longer run.</summary>
/// <param name="before">The project.</param>
/// <param name="after">The changed project.</param>
/// <param name="change">A move.</param>
internal sealed class LoadCheck(Project before, Project after, NameChange change)
{
    private readonly ConcurrentDictionary<ProjectModule, ProjectNote?> _unnamed = new();

    /// <param name="old">A module that changes.</param>
    /// <param name="now">What it becomes.</param>
    public IEnumerable<ProjectNote> Compare(ProjectModule old, ProjectModule now)
    {
        if (now.Kind == FileKind.Stub)
            yield break;
        if (NameChange.KeyOf(old, change.OldWord) == change.Old && FindIn(old, change.OldWord) is { } moved
            && !Loads(now, change.New.Split(':')[0]))
        {
            yield return moved with { Message = $"{moved.Message}, and importing {now} would no longer do that" };
        }

        HashSet<string> kept = [.. ImportsOf(after, now).Select(static each => each.FullName)];
        foreach (ProjectModule other in ImportsOf(before, old))
        {
            string name = change.Apply(other.FullName);
            if (!kept.Contains(name) && _unnamed.GetOrAdd(other, FindUnnamed) is { } note && !Loads(now, name))
                yield return note with { Message = $"{note.Message}, and {now} would no longer import {name}" };
        }
    }

    private static IEnumerable<ProjectModule> ImportsOf(Project project, ProjectModule module) =>
        project.Graph.GetImports(module).Where(static edge => edge.Kind != ImportKind.Typing)
            .Select(static edge => edge.Module).OfType<ProjectModule>().Where(static each => each.File is not null);

    private bool Loads(ProjectModule importer, string name) => after.FindModule(name) is not { } wanted
        || after.Names.Imports.WithParents(importer)
            .Any(each => after.Names.Imports.IsLoadedBy(wanted, each, long.MaxValue));

    /// <summary>A definition that no code names is there only to register itself. pytest finds its own.</summary>
    private ProjectNote? FindUnnamed(ProjectModule module) =>
        module.IsTest ? null
            : before.Names.OpenShared(module).Analyzed.Model.Module.Variables
                .Where(each => each.References.Count == 0 && NameChange.KeyOf(module, each.Name) != change.Old)
                .Select(each => FindIn(module, each.Name) is { } note && !before.Names.Taken.IsTaken(module, each.Name)
                    ? note
                    : null)
                .FirstOrDefault(static note => note is not null);

    private ProjectNote? FindIn(ProjectModule module, string name)
    {
        SourceFile file = before.Names.OpenShared(module);
        return Registration.Find(before.Names.NamesIn(module, file), name) is { } node
            ? ProjectNote.At(file, node, $"this may register '{name}'")
            : null;
    }
}
