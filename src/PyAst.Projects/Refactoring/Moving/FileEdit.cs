using System.Text.RegularExpressions;
using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>The changes that a move makes in one file. They wait until its model has been asked all.</summary>
internal sealed class FileEdit(NamesInFile names)
{
    private readonly List<Action> _changes = [];
    private readonly Dictionary<Expr, Expr> _replaced = [];

    /// <summary>The full name of the module that each of some <c>from</c> imports is to name.</summary>
    private readonly Dictionary<Stmt, string> _sources = [];

    /// <summary>The names that those imports have now.</summary>
    private readonly HashSet<Alias> _retargeted = [];

    private ImportEditor? _imports;

    public ImportEditor Imports => _imports ??= new ImportEditor(names.Code);

    public bool IsEmpty => _imports is null && _changes.Count + _replaced.Count + _sources.Count == 0;

    public void Later(Action change) => _changes.Add(change);

    public void Replace(Expr node, string dottedName) => _replaced[node] = Ast.ParseExpression(dottedName);

    /// <summary>
    /// Has the names of one statement come from other places. It stays where it is, as its order may count.
    /// </summary>
    /// <param name="statement">The statement.</param>
    /// <param name="moved">Those that move, each with its place and the name that it is to bind.</param>
    public void Retarget(Stmt statement, List<(ImportedName Import, ImportPlace Place, string? Alias)> moved)
    {
        var from = statement as Stmt.ImportFrom;
        bool isWhole = moved.Count == from?.Names.Length
            && moved.TrueForAll(each => each.Place.Member is not null && each.Place.Module == moved[0].Place.Module);
        if (isWhole)
        {
            _sources[statement] = moved[0].Place.Module;
            _retargeted.UnionWith(from!.Names);
        }

        foreach ((ImportedName import, ImportPlace place, string? alias) in moved)
        {
            if (from is null || isWhole || (place.Member is not null && place.Module == import.Module))
            {
                Later(() => (import.Alias.Name, import.Alias.Asname) = (place.Member ?? place.Module, alias));
                continue;
            }

            Imports.Add(place.Module, place.Member, alias, import);
            Imports.Remove(import);
        }
    }

    /// <summary>
    /// Replaces a dotted name in the value of a string, wherever it starts one. A colon counts as a dot.
    /// </summary>
    public void ReplaceInString(Expr.Constant text, IEnumerable<string> words, string replacement)
    {
        string pattern = $@"(?<![\w.]){string.Join("[.:]", words.Select(Regex.Escape))}(?!\w)";
        Later(() => text.Value = new PyStr(Regex.Replace(((PyStr)text.Value).Value, pattern, found =>
            found.Value.Contains(':') && replacement.LastIndexOf('.') is >= 0 and int dot
                ? $"{replacement[..dot]}:{replacement[(dot + 1)..]}"
                : replacement)));
    }

    /// <summary>Changes a string by edits of its source text.</summary>
    public void EditString(Expr.Constant text, TextEdits edits)
    {
        SourceSpan span = names.Source.GetSpan(text);
        var own = new TextEdits();
        foreach ((SourceSpan place, string replacement) in edits.All)
            own.Replace(new SourceSpan(place.Start - span.Start, place.Length), replacement);
        if (!own.IsEmpty && Ast.TryLiteralEval($"({own.Apply(names.Source.GetText(text))})", out PyValue? value))
            Later(() => text.Value = value);
    }

    /// <summary>The code for the first words of a use, in the file's tree or in that of a quoted annotation.</summary>
    public Expr? CodeOf(DottedUse use, int count) => use.CodeOf(count)
        ?? (use.Node is Expr.Constant text && names.Model.GetQuotedType(text) is { } type
            ? Ast.Walk(type).OfType<Expr>().FirstOrDefault(each => each is Expr.Name or Expr.Attribute
                && Ast.Unparse(each) == string.Join(".", use.Parts, 0, count))
            : null);

    /// <summary>Changes the tree.</summary>
    /// <param name="packageOf">The package in which an import statement is to be, if that is not the file's.</param>
    public void Apply(Func<Stmt, ModuleName?> packageOf)
    {
        if (_replaced.Count > 0)
            new Replacer(_replaced).Visit(names.Source.Root);
        _imports?.Apply();
        if (_imports is not null && _sources.Count > 0)
            new Splitter(_retargeted).Visit(names.Source.Root);
        _changes.ForEach(static change => change());
        ModuleName? old = ImportPlace.PackageOf(names.Code.Options);
        foreach (Stmt.ImportFrom statement in names.Source.Root.Descendants<Stmt.ImportFrom>())
        {
            ModuleName? package = statement.Level > 0 ? packageOf(statement) : null;
            if ((_sources.GetValueOrDefault(statement) ?? ImportPlace.ModuleOf(statement, old)) is { } module
                && module != ImportPlace.ModuleOf(statement, package))
            {
                ImportPlace.SetModule(statement, ImportPlace.Spell(module, package));
            }
        }
    }

    /// <summary>Gives its own statement to a new import that has joined one which is to name another module.</summary>
    private sealed class Splitter(HashSet<Alias> retargeted) : NodeTransformer
    {
        protected override Replacement<Stmt> VisitImportFrom(Stmt.ImportFrom node)
        {
            ILookup<bool, Alias> goes = node.Names.ToLookup(retargeted.Contains);
            if (goes.Count < 2)
                return node;
            node.Names = [.. goes[true]];
            return [new Stmt.ImportFrom(node.Module, [.. goes[false]], node.Level) { IsLazy = node.IsLazy }, node];
        }
    }

    private sealed class Replacer(Dictionary<Expr, Expr> replaced) : NodeTransformer
    {
        protected override Replacement<Expr> VisitName(Expr.Name node) => replaced.GetValueOrDefault(node) ?? node;

        protected override Replacement<Expr> VisitAttribute(Expr.Attribute node) =>
            replaced.GetValueOrDefault(node) ?? GenericVisit(node);
    }
}
