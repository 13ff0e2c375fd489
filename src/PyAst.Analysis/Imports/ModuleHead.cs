using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis.Imports;

/// <summary>Chooses the run at the head of a module for an import that takes the place of no other.</summary>
/// <remarks>
/// A statement that does something, such as <c>sys.path.insert(0, lib)</c>, may be what the imports after it wait for.
/// It starts a new stage, and so does a star, which may bind any name. An import goes in the last stage before its use.
/// </remarks>
internal sealed class ModuleHead
{
    private readonly Stmt[] _body;
    private readonly List<(ImportRun Run, int Stage, ImportSection Last)> _runs = [];
    private readonly int _firstDefinition;

    public ModuleHead(ImportRuns runs, KnownModules modules)
    {
        _body = runs.Body.Statements;
        _firstDefinition = Array.FindIndex(_body, StatementBlock.IsDefinition) is >= 0 and int at ? at : _body.Length;
        HashSet<Stmt> own = [.. CellMarks.Outside(_body)];
        int stage = 0, end = 0;
        for (int index = 0; index < _body.Length; index++)
        {
            if (runs.Of(_body[index]) is not { } run || run.Start != index || !own.Contains(_body[index]))
                continue;

            // Imports further down, below the definitions, are there for reasons of their own.
            if (index > _firstDefinition && _runs.Exists(earlier => earlier.Last != ImportSection.Future))
                break;
            ImportName[] names = [.. run.Statements.SelectMany(ImportName.AllIn)];
            if (Array.Exists(names, name => name.Member == "*")
                || new ArraySegment<Stmt>(_body, end, index - end).Any(HasEffect))
                stage++;
            _runs.Add((run, stage, names.Select(name => ImportOrder.SectionOf(name, modules)).DefaultIfEmpty().Max()));
            end = index + run.Statements.Count;
        }
    }

    /// <summary>For each node above the last run, the index of the module's statement that holds it.</summary>
    private Dictionary<PythonNode, int> Holders => field ??= FindHolders();

    /// <summary>Where a module that has no fitting run gets one: below what must or should come first.</summary>
    public static int StartOfNewRun(Stmt[] body, ImportSection section)
    {
        int index = Docstrings.Find(body) is null ? 0 : 1;
        while (section != ImportSection.Future && index < body.Length
            && (FutureImports.IsFuture(body[index]) || IsMetadata(body[index]) || IsLoneMagic(body, index)))
        {
            index++;
        }

        return index;
    }

    /// <param name="section">That of the import.</param>
    /// <param name="use">The node that needs it; null for any below the module's imports.</param>
    /// <returns>Null if a new run must be made.</returns>
    public ImportRun? RunFor(ImportSection section, PythonNode? use)
    {
        if (section == ImportSection.Future)
            return _runs is [var (first, _, _), ..] && first.Start == StartOfNewRun(_body, section) ? first : null;

        int limit = use is null ? _firstDefinition : Holders.TryGetValue(use, out int holder) ? holder : _body.Length;
        int last = _runs.FindLastIndex(each => each.Run.Start < limit);
        if (last < 0)
            return null;
        int chosen = _runs.FindIndex(0, last, each => each.Stage == _runs[last].Stage && each.Last >= section);
        return _runs[chosen < 0 ? last : chosen].Run;
    }

    /// <summary>Whether a binding is made above the module's definitions.</summary>
    public bool Holds(Binding binding) =>
        _firstDefinition == _body.Length || binding.Node.GetRange().Lineno < _body[_firstDefinition].Lineno;

    private static bool HasEffect(Stmt statement) => Ast.Walk(statement).Any(node => node is Expr.Call
        or Expr.Attribute { Ctx: not ExprContext.Load } or Expr.Subscript { Ctx: not ExprContext.Load }
        or Stmt.Delete or Alias { Name: "*" });

    /// <summary>Whether it is like <c>__version__ = "1"</c>, which PEP 8 puts before the imports.</summary>
    private static bool IsMetadata(Stmt statement) =>
        statement is Stmt.Assign { Targets: [Expr.Name { Id: ['_', '_', .., '_', '_'] }] } assignment
        && Ast.TryLiteralEval(assignment.Value, out _);

    /// <summary>
    /// A notebook's <c>!pip install</c> must stay before the imports, and <c>%time</c> with what it times.
    /// </summary>
    private static bool IsLoneMagic(Stmt[] body, int index) =>
        body[index] is Stmt.Expr { Value: Expr.Call { Func: Expr.Attribute { Value: Expr.Call shell } } }
        && shell.Func is Expr.Name { Id: CellMarks.Shell } && !CellMarks.IsEnter(body[index])
        && body.ElementAtOrDefault(index + 1)?.Lineno != body[index].Lineno;

    private Dictionary<PythonNode, int> FindHolders()
    {
        Dictionary<PythonNode, int> holders = [];
        for (int index = (_runs.Count > 0 ? _runs[^1].Run.Start : 0) - 1; index >= 0; index--)
        {
            foreach (PythonNode node in Ast.Walk(_body[index]))
                holders[node] = index;
        }

        return holders;
    }
}
