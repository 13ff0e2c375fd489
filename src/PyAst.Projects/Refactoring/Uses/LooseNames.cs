using System.Collections.Concurrent;
using PyAst.Analysis;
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

    /// <summary>Takes note of the name as an attribute of some code, unless that is known not to be a holder.</summary>
    /// <param name="owner">The code; it is not simply a holder.</param>
    /// <param name="names">Its file.</param>
    /// <param name="place">Makes a note at the name.</param>
    public void AddAttribute(Expr owner, NamesInFile names, Func<string, ProjectNote> place)
    {
        if (IsComputedImport(owner, names))
            objections.Doubt(place($"'{name}' is read from a module that only a run can tell"));
        else if (MayBeModule(owner, names))
            _loose.Add(
                (place($"'{name}' is an attribute of something unknown"), false, (owner as Expr.Attribute)?.Attr));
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
        else
        {
            _loose.Add((place($"'{name}' is a string"), true, null));
        }
    }

    /// <summary>Makes doubts of the loose places, if a holder escapes.</summary>
    public void Settle()
    {
        if (_loose.IsEmpty)
            return;
        project.Options.Run(project.Table.Modules, static each => each.File!.Imports);
        HashSet<ProjectModule> named = [.. project.Words.FindHolders(name)];
        HashSet<ProjectModule> holders =
            [.. project.Table.Modules.Where(
                each => (named.Contains(each) || Array.Exists(each.File!.Imports, static import => import.IsStar))
                && isHolder(each))];

        // A package that escapes leads to a holder only where the holder's own name is written.
        Dictionary<ProjectModule, string?> watched =
            holders.ToDictionary(static each => each, static _ => (string?)null);
        foreach (ProjectModule holder in holders.Where(
            each => _loose.Any(loose => loose.Through == Dotted.SplitLast(each.FullName).Last)))
        {
            foreach (ProjectModule package in project.Imports.WithParents(holder)
                .Where(each => !watched.ContainsKey(each)))
                watched[package] = Dotted.SplitLast(holder.FullName).Last;
        }

        string[] words = [.. watched.Keys.Select(static each => Dotted.SplitLast(each.FullName).Last).Distinct()];
        project.Words.Prepare(words);
        words = [.. words.SelectMany(project.Words.GetSpellings).Distinct()];
        ProjectModule[] candidates =
            [.. project.Words.FindHolders(words).Where(each => MayHave(each, words)).Union(holders)];
        Escape[] escapes =
            [.. project.Options.Run(candidates, each => FindEscapes(each, watched, words).ToArray())
            .SelectMany(static each => each)];
        foreach ((ProjectNote note, bool isString, string? through) in _loose)
        {
            Escape[] fitting = Array.FindAll(
                escapes, each => (isString || each.IsValue) && (each.Through is null || each.Through == through));
            if ((Array.Find(fitting, each => each.Note.Path == note.Path) ?? fitting.FirstOrDefault()) is { } escape)
                objections.Doubt(
                    note with { Message =
                    $"{note.Message}, and {escape.Note.Message} at {escape.Note.Path}:{escape.Note.Line}" });
        }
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

    /// <summary>Whether code does no more with a module than name one attribute, compare it or reload it.</summary>
    private static bool IsHarmless(Expr module, PythonNode? parent) => parent switch
    {
        Expr.Attribute access => access.Attr != "__dict__",
        Stmt.Expr or Expr.Compare or Stmt.If or Stmt.Assert or Expr.UnaryOp or Expr.FormattedValue => true,
        Expr.Call { Args: [Expr first, ..] } call when first == module =>
            (Dotted.Split(call.Func) is var (root, rest)
                && (rest.Length > 0 ? Dotted.SplitLast(rest).Last : (root as Expr.Name)?.Id) is var last)
            && (last is "reload" or "testmod" or "DocTestSuite" or "getfile" or "getsourcefile" or "print" or "ismodule" or "files"
                || (call.Args is [_, Expr.Constant, ..]
                    && last is "getattr" or "hasattr" or "setattr" or "delattr" or "object" or "spy")),
        _ => false,
    };

    private bool MayHave(ProjectModule module, string[] words) => Array.Exists(module.File!.Imports, import =>
        import.Names.Length == 0
            ? project.Table.Find(module, import.Target) is not null
            : import.IsStar || Array.Exists(import.Names, each => words.Contains(each.Name)))
        || project.Words.FindHolders("modules", WordUse.AsAttribute).Contains(module);

    private IEnumerable<Escape> FindEscapes(
        ProjectModule module, Dictionary<ProjectModule, string?> watched, string[] words)
    {
        SourceFile file = project.Open(module);
        NamesInFile names = project.NamesIn(module, file);
        foreach (Reflection use in watched.TryGetValue(module, out string? own) && own is null
            ? Reflection.FindAll(names.Model, names.Parents) : [])
        {
            ProjectNote note = ProjectNote.At(file, use.Node, $"{use.Description} reaches the names of {module}");
            yield return new Escape(note, IsValue: use.Node is Expr.Subscript && use.MayBind, null);
        }

        foreach (Expr node in names.Source.Root.Descendants<Expr>())
        {
            bool mayBeWatched = node switch
            {
                Expr.Name { Ctx: ExprContext.Load } variable => words.Contains(variable.Id),
                Expr.Attribute { Ctx: ExprContext.Load } access => words.Contains(access.Attr),
                _ => names.ImportedBy(node) is not null,
            };
            if (!mayBeWatched || IsHarmless(node, names.ParentOf(node)))
                continue;
            bool isLookUp = names.ParentOf(node) is Expr.Attribute
                or Expr.Call { Func: Expr.Name { Id: "getattr" or "hasattr" or "setattr" or "delattr" or "vars" or "dir" } };
            foreach (Definition each in names.Resolve(node).Definitions)
            {
                if (each.Kind == DefinitionKind.Module && watched.TryGetValue(each.Module!, out string? through))
                {
                    string how = isLookUp ? $"names are looked up in {each}" : $"{each} is passed as a value";
                    yield return new Escape(ProjectNote.At(file, node, how), !isLookUp || through is not null, through);
                }
            }
        }
    }

    /// <param name="Note">Where and how.</param>
    /// <param name="IsValue">Whether the module itself gets away, and not only the names that strings give.</param>
    /// <param name="Through">For a package above a holder, the holder's last name.</param>
    private sealed record Escape(ProjectNote Note, bool IsValue, string? Through);
}
