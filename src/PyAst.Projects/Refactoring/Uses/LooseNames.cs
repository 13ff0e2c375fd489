using System.Collections.Concurrent;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Decides which of the places that write a global's name, and cannot be followed, may reach it.</summary>
/// <remarks>
/// Such a place is loose: an attribute of something that only types could tell, or a string that is the name. A holder
/// is a module that has the global. It escapes where code treats it as a value, or reaches its names by their
/// spelling. A loose place is a doubt only if some holder escapes. Threads may add places.
/// </remarks>
internal sealed class LooseNames(
    ProjectNames project, string name, Func<ProjectModule, bool> isHolder, Objections objections)
{
    private readonly ConcurrentBag<(ProjectNote Note, bool IsString, string? Through)> _loose = [];
    private readonly ConcurrentDictionary<ProjectModule, ProjectModule?> _mocked = new();

    /// <summary>Takes note of the name as an attribute of some code, unless that is known not to be a holder.</summary>
    /// <param name="owner">The code; it is not simply a holder.</param>
    /// <param name="names">Its file.</param>
    /// <param name="place">Makes a note at the name.</param>
    public void AddAttribute(Expr owner, NamesInFile names, Func<string, ProjectNote> place)
    {
        if (IsComputedImport(owner, names))
        {
            objections.Doubt(place($"'{name}' is read from a module that only a run can tell"));
        }
        else if (MayBeModule(owner, names))
        {
            ProjectNote note = place($"'{name}' is an attribute of something unknown");
            if (_mocked.GetOrAdd(names.Module, _ => FindMocked(names)) is { } mocked)
                objections.Doubt(note with { Message = $"{note.Message}, and this file mocks {mocked}" });
            else
                _loose.Add((note, false, (owner as Expr.Attribute)?.Attr));
        }
    }

    /// <summary>Doubts the name where its module is seen to lack it: something unseen must put it there.</summary>
    /// <returns>Whether it did.</returns>
    public bool DoubtIfMissing(DottedUse use, int index, Func<string, ProjectNote> place)
    {
        if (use.CodeOf(index + 1) is not Expr.Attribute { Ctx: ExprContext.Load } || use.Resolve(1).IsMissing
            || use.Resolve(index + 1) is not { IsMissing: true, Unknown: { } why })
        {
            return false;
        }

        objections.Doubt(place($"{why.Message}, so only a run can tell where this '{name}' comes from"));
        return true;
    }

    /// <summary>Takes note of a string that holds the name, and is neither a docstring nor known to be a use.</summary>
    public void AddString(Expr.Constant text, NamesInFile names, Func<string, ProjectNote> place)
    {
        string value = ((PyStr)text.Value).Value;
        if (value != name)
        {
            if (LiteralNames.OfPath(text, names) is { } path && Enumerable.Range(1, path.Parts.Length - 1).Any(index =>
                path.Parts[index] == name && path.Resolve(index).OnlyModule is { } module && isHolder(module)
                && (index == path.Parts.Length - 1 || project.Table.FindChild(module, name) is null)))
            {
                objections.Doubt(place($"the string '{value}' may be used to import it"));
            }
            else if (value.Split([' ', ',', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries).Contains(name)
                && names.ParentOf(text) is Expr.Attribute { Attr: "split" })
            {
                _loose.Add((place($"'{name}' is in a string that is split"), true, null));
            }
        }
        else if (names.ParentOf(text) is Expr.Call { Func: Expr.Name function, Args: [Expr owner, Expr second, ..] }
            && second == text && function.Id is "getattr" or "hasattr" or "setattr" or "delattr")
        {
            if (names.Resolve(owner)
                .Definitions.Any(each => each.Kind == DefinitionKind.Module && isHolder(each.Module!)))
                objections.Doubt(place($"{function.Id}() names it by a string"));
            else
                AddAttribute(owner, names, place);
        }
        else if (names.Model.Module.Find("__getattr__") is not null && names.Module.IsPackage)
        {
            objections.Doubt(place($"the __getattr__ of {names.Module} may load '{name}' by this string"));
        }
        else if (!IsOptionKey(text, names))
        {
            _loose.Add((place($"'{name}' is a string"), true, null));
        }
    }

    /// <summary>Makes doubts of the loose places, if a holder escapes.</summary>
    /// <param name="registration">A place that may store the global under its own name, as a decorator can.</param>
    public void Settle(ProjectNote? registration = null)
    {
        var namesakes = new Namesakes(project, name, isHolder);
        string[] extensions = CompiledCode.FindHolders(project.Table, name);
        if (_loose.IsEmpty && !namesakes.Exist && extensions.Length == 0)
            return;
        ProjectModule[] candidates = project.WithStarUsers(project.Words.FindHolders(name));
        ProjectModule[] holders = project.Options.Where(candidates, isHolder);
        foreach (string path in extensions)
        {
            if (Array.Find(holders, holder => CompiledCode.MayImport(path, holder)) is { } named)
                objections.Doubt(new(FullPaths.ForUser(path), 0, 0, $"this extension may take '{name}' from {named}"));
        }

        ModuleEscape[] escapes = new EscapeSearch(project, FindWatched(holders)).Run();
        foreach (ProjectNote note in namesakes.FindComparisons(escapes, candidates))
            objections.Doubt(note);
        if (registration is not null)
            escapes = [new ModuleEscape(registration, null, EscapeKind.Value, null)];
        foreach ((ProjectNote note, bool isString, string? through) in _loose)
        {
            ModuleEscape? escape = escapes.Where(each => each.Reaches(note, isString, through))
                .OrderBy(each => each.Note.Path != note.Path).FirstOrDefault();
            if (escape?.Note is { } how)
                objections.Doubt(note with { Message = $"{note.Message}, and {how.Message} at {how.Path}:{how.Line}" });
        }
    }

    /// <summary>A holder in whose place a file patches something else.</summary>
    private ProjectModule? FindMocked(NamesInFile names) => names.Source.Root.Descendants<Expr.Call>()
        .Where(call => LiteralNames.PatcherOf(call.Func, names) is "path" or "object")
        .Select(call => LiteralNames.Of(call, names) is { } use ? use.Resolve(use.Parts.Length).OnlyModule : null)
        .FirstOrDefault(module => module is not null && isHolder(module));

    /// <summary>The holders, and the packages above each whose own name is written before a loose attribute.</summary>
    private Dictionary<ProjectModule, string?> FindWatched(ProjectModule[] holders)
    {
        Dictionary<ProjectModule, string?> watched = holders.ToDictionary(each => each, _ => (string?)null);
        foreach (ProjectModule holder in holders.Where(each => _loose.Any(loose => loose.Through == each.LastName)))
        {
            foreach (ProjectModule package in project.Imports.WithParents(holder))
                watched.TryAdd(package, holder.LastName);
        }

        return watched;
    }

    /// <summary>Whether a string only asks for a keyword argument, as in <c>options.get("name")</c>.</summary>
    private static bool IsOptionKey(Expr text, NamesInFile names)
    {
        Expr? mapping = names.ParentOf(text) switch
        {
            Expr.Call { Func: Expr.Attribute { Attr: "get" or "pop" } method, Args: [Expr key, ..] } when key == text =>
                method.Value,
            Expr.Subscript item => item.Value,
            Expr.Compare { Ops: [Cmpop.In or Cmpop.NotIn], Comparators: [Expr other] } => other,
            _ => null,
        };
        return mapping is Expr.Name variable && names.Model.GetVariable(variable)?.Bindings is [{ Node: Arg only }]
            && names.ParentOf(only) is Arguments parameters && parameters.Kwarg == only;
    }

    private static bool IsComputedImport(Expr node, NamesInFile names) => node switch
    {
        Expr.Name variable => names.Model.GetVariable(variable)?.Bindings
            .Any(each => each.Value is Expr.Call or Expr.Subscript && IsComputedImport(each.Value, names)) == true,
        _ when names.ImportedBy(node) is not null => false,
        Expr.Call call => DynamicImports.IsImport(call, names.Model),
        Expr.Subscript item => names.IsModuleTable(item.Value),
        _ => false,
    };

    private static bool MayBeModule(Expr node, NamesInFile names) => node switch
    {
        Expr.Name { Id: "self" or "cls" } or Expr.Constant or Expr.JoinedStr or Expr.BinOp or Expr.List or Expr.Dict =>
            false,
        Expr.Call call => names.Resolve(call.Func).Definition
            is not ({ Kind: DefinitionKind.Class, Attributes: "" } or { Name: "builtins.super" }),
        _ => names.Resolve(node) is var meaning
            && (meaning.Unknown is not null || meaning.Definitions.Any(static each =>
            each.Kind is DefinitionKind.Local or DefinitionKind.Variable || each.Attributes.Length > 0)),
    };
}
