using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>Tells which modules others may take a name from, so that an import which passes it on must stay.</summary>
internal sealed class TakenNames(ProjectNames project)
{
    private readonly ConcurrentDictionary<string, Lazy<HashSet<ProjectModule>>> _givers = new();

    public bool IsTaken(ProjectModule module, string name) => MayBeImported(module)
        && _givers.GetOrAdd(name, _ => new(() => FindGivers(name))).Value.Contains(module);

    /// <summary>Some other file must name a module that is no package, which spares a search for each name.</summary>
    private bool MayBeImported(ProjectModule module) => module.IsPackage
        || project.Words.FindHolders(Dotted.SplitLast(module.FullName).Last).Any(each => each != module);

    private static bool EndsIn(string text, string name) => text.EndsWith(name, StringComparison.Ordinal)
        && (text.Length == name.Length || text[text.Length - name.Length - 1] is '.' or ':');

    private HashSet<ProjectModule> FindGivers(string name)
    {
        HashSet<ProjectModule> givers = [], spellers = [.. project.Words.FindHolders(name, WordUse.AsAttribute)];
        foreach (ProjectModule taker in project.Words.FindHolders(name))
        {
            IEnumerable<Resolution> taken = FindImports(taker, name);
            if (spellers.Contains(taker))
                taken = taken.Concat(FindAttributes(taker, name));
            foreach (Step step in taken.SelectMany(static each => each.Steps))
            {
                if (step.Module is { } giver && giver != taker && Dotted.SplitFirst(step.Attributes).First == name)
                    givers.Add(giver);
            }
        }

        return givers;
    }

    private IEnumerable<Resolution> FindImports(ProjectModule taker, string name)
    {
        foreach (WrittenImport import in taker.File!.Imports)
        {
            bool takes = import.IsStar
                ? project.Table.Find(taker, import.Target) is { } source
                    && project.Exports.StarBinds(source, name) != Certainty.No && MayReadStar(taker, name)
                : Array.Exists(import.Names, each => each.Name == name);
            if (takes)
                yield return project.Follower.Follow(taker, import.Target, name);
        }
    }

    private bool MayReadStar(ProjectModule taker, string name)
    {
        SourceFile file = project.OpenShared(taker);
        NamesInFile names = project.NamesIn(taker, file);
        return names.Model.Module.Lookup(name).References.Any(read =>
                read.Node is not Expr.Name node || names.Narrow(names.Model.GetReach(node)).MayBeFromStar
                    || read.Fallback is not null)
            || file.Source.Root.Descendants<Expr.Constant>()
                .Any(each => each.Value is PyStr text && text.Value.Contains(name));
    }

    /// <summary>
    /// An attribute or a string that cannot be followed may be read from any module that the file has.
    /// </summary>
    private IEnumerable<Resolution> FindAttributes(ProjectModule taker, string name)
    {
        NamesInFile names = project.NamesIn(taker, project.OpenShared(taker));
        bool isLoose = false;
        foreach (Expr node in names.Source.Root.Descendants<Expr>())
        {
            if (node is Expr.Attribute access && access.Attr == name)
            {
                yield return names.Resolve(access);
                isLoose |= access.Value is not Expr.Name { Id: "self" or "cls" }
                    && names.Resolve(access.Value) is var owner
                    && (owner.Unknown is not null || owner.Definitions.Any(
                        static each => each.Kind is DefinitionKind.Local or DefinitionKind.Variable));
            }
            else if (node is Expr.Constant { Value: PyStr { Value: var text } } && text.Contains(name))
            {
                isLoose |= text == name;
                string path = text.Replace(':', '.');
                if (Syntax.PythonNames.IsDottedName(path) && text != name
                    && (EndsIn(text, name) || path.Contains($".{name}.")))
                    yield return project.Follower.Follow(taker, path);
            }
        }

        foreach (WrittenImport import in isLoose ? taker.File!.Imports : [])
        {
            foreach (string attribute in import.Names.Select(static each => each.Name).DefaultIfEmpty(""))
            {
                if (project.Follower.Follow(taker, import.Target, attribute).OnlyModule is { } module)
                    yield return project.Follower.Follow(new Step(module, name));
            }
        }
    }
}
