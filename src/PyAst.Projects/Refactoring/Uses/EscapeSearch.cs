using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>A place after which a module's names can be reached in ways that cannot be followed.</summary>
/// <param name="Note">Where and how.</param>
/// <param name="Module">The module; null if it is the definition that gets away.</param>
/// <param name="Kind">What gets away.</param>
/// <param name="Through">For a package, the one of its submodules that is of interest.</param>
internal sealed record ModuleEscape(ProjectNote Note, ProjectModule? Module, EscapeKind Kind, string? Through)
{
    /// <summary>Whether a string, or an attribute after one called <paramref name="through"/>, may use it.</summary>
    public bool Reaches(ProjectNote place, bool isString, string? through) =>
        (Through is null || Through == through) && Kind switch
        {
            EscapeKind.Code => isString && place.Path == Note.Path,
            EscapeKind.Names => isString,
            _ => true,
        };
}

internal enum EscapeKind
{
    /// <summary>The module runs a string as code. Only one of its own strings is taken to be that.</summary>
    Code,

    /// <summary>Its names are looked up by strings.</summary>
    Names,

    /// <summary>It is passed as a value.</summary>
    Value,
}

/// <summary>Finds where some modules escape.</summary>
/// <param name="project">The project.</param>
/// <param name="watched">Each module, with its <see cref="ModuleEscape.Through"/>.</param>
internal sealed class EscapeSearch(ProjectNames project, Dictionary<ProjectModule, string?> watched)
{
    private readonly HashSet<string> _words =
        [.. project.Words.GetSpellings(watched.Keys.Select(each => each.LastName))];

    public ModuleEscape[] Run()
    {
        HashSet<ProjectModule> byTable = [.. project.Words.FindHolders("modules", WordUse.AsAttribute)];
        IEnumerable<ProjectModule> others =
            project.Words.FindHolders(_words).Where(each => byTable.Contains(each) || MayImport(each));
        ProjectModule[] files = [.. others.Union(watched.Keys.Where(static each => each.File is not null))];
        return [.. project.Options.Run(files, each => Search(each).ToArray()).SelectMany(static each => each)];
    }

    /// <summary>Whether code does no more with a module than name one attribute, compare it or reload it.</summary>
    private static bool IsHarmless(Expr module, PythonNode? parent) => parent switch
    {
        Expr.Attribute access => access.Attr != "__dict__",
        Stmt.Expr or Expr.Compare or Stmt.If or Stmt.Assert or Expr.UnaryOp or Expr.FormattedValue => true,
        Expr.Call { Args: [Expr first, ..] } call when first == module => Dotted.LastWord(call.Func) switch
        {
            "reload" or "testmod" or "DocTestSuite" or "getfile" or "getsourcefile" or "print" or "files" => true,
            "getattr" or "hasattr" or "setattr" or "delattr" or "object" or "spy" =>
                call.Args is [_, Expr.Constant, ..],
            _ => false,
        },
        _ => false,
    };

    private static bool IsLookUp(PythonNode? parent) => parent is Expr.Attribute
        or Expr.Call { Func: Expr.Name { Id: "getattr" or "hasattr" or "setattr" or "delattr" or "vars" or "dir" } };

    /// <summary>Whether an import of a file may give it one of the modules as a value.</summary>
    private bool MayImport(ProjectModule module) => Array.Exists(module.File!.Imports, import => import switch
    {
        { Names: [] } => project.Table.Find(module, import.Target) is not null,
        { IsStar: true } => project.Table.Find(module, import.Target) is not null,
        _ => Array.Exists(import.Names, name => _words.Contains(name.Name)
            && project.Follower.Follow(module, import.Target, name.Name).Definitions.Any(IsModule)),
    });

    private static bool IsModule(Definition each) => each.Kind == DefinitionKind.Module;

    private IEnumerable<ModuleEscape> Search(ProjectModule module)
    {
        bool isWatched = watched.TryGetValue(module, out string? own) && own is null;
        bool mayReflect = isWatched && module.File!.Read(bytes => Reflection.Words.MayBeIn(bytes.Span, module.Kind));
        if (isWatched && !mayReflect && !MayImport(module))
            yield break;
        SourceFile file = project.Open(module);
        NamesInFile names = project.NamesIn(module, file);
        foreach (Reflection use in mayReflect ? Reflection.FindAll(names.Model, names.Parents) : [])
        {
            EscapeKind kind = use.Function is "eval" or "exec" ? EscapeKind.Code
                : use is { Function: null, MayBind: true } ? EscapeKind.Value
                : EscapeKind.Names;
            yield return new(ProjectNote.At(file, use.Node, $"{use.Description} reaches {module}"), module, kind, null);
        }

        foreach (Expr node in names.Source.Root.Descendants<Expr>().Where(each => MayBeWatched(each, names)))
        {
            foreach (Definition each in names.Resolve(node).Definitions.Where(IsModule))
            {
                if (!watched.TryGetValue(each.Module!, out string? through) || IsHarmless(node, names.ParentOf(node)))
                    continue;
                bool isLookUp = IsLookUp(names.ParentOf(node));
                string how = isLookUp ? $"names are looked up in {each}" : $"{each} is passed as a value";
                EscapeKind kind = isLookUp && through is null ? EscapeKind.Names : EscapeKind.Value;
                yield return new ModuleEscape(ProjectNote.At(file, node, how), each.Module, kind, through);
            }
        }
    }

    private bool MayBeWatched(Expr node, NamesInFile names) => node switch
    {
        Expr.Name { Ctx: ExprContext.Load } variable => _words.Contains(variable.Id),
        Expr.Attribute { Ctx: ExprContext.Load } access => _words.Contains(access.Attr),
        Expr.Call { Args: [Expr.Constant { Value: PyStr }, ..] } or Expr.Subscript =>
            names.ImportedBy(node) is not null,
        _ => false,
    };
}
