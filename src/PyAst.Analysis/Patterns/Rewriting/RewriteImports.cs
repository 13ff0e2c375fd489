using PyAst.Analysis.Imports;
using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>The imports that one attempt at a rewrite adds and removes.</summary>
internal sealed class RewriteImports
{
    private readonly AnalyzedFile _file;
    private readonly HashSet<Variable> _endangered = [];
    private readonly List<Action> _undo = [];
    private PlannedMatch[] _done = [];

    public RewriteImports(AnalyzedFile file, PlannedMatch[] plans)
    {
        _file = file;
        ImportPlan? imports = null;
        foreach (PlannedMatch plan in plans.Where(plan => plan.Fault is null))
        {
            plan.Fault =
                plan.Match.Rule!.Names!.Resolve(plan, () => imports ??= new ImportPlan(file.Source.Root, file.Model));
            if (plan.Match.Pattern.FollowsImports)
                FindEndangered(plan.Match);
        }
    }

    public bool HasChanges => _undo.Count > 0;

    public IReadOnlyList<PlannedMatch> Apply(PlannedMatch[] done)
    {
        _done = done;
        ImportName[] added = [.. done.SelectMany(plan => plan.Imports).Distinct()];
        if (done.Length == 0 || added.Length + _endangered.Count == 0)
            return [];
        foreach (PythonNode node in Ast.Walk(_file.Source.Root))
        {
            foreach ((StatementBlock block, Stmt[] statements) in StatementBlock.Of(node)
                .Select(one => (one, one.Statements)))
                _undo.Add(() => block.Statements = statements);
            if (node is Stmt.Import or Stmt.ImportFrom && ImportName.AliasesOf((Stmt)node) is var aliases)
                _undo.Add(() => ImportName.SetAliases((Stmt)node, aliases));
        }

        Array.ForEach(added, import => ImportPlacement.Add(_file.Source, import));
        UnusedImports.Remove(_file.Source, _file.Model, _endangered);
        return [];
    }

    public IEnumerable<PlannedMatch> CausesOf(string name) =>
        _done.Where(plan => plan.Imports.Exists(import => import.Bound == name));

    public void Undo() => _undo.ForEach(undo => undo());

    public void Finish() => _undo.Clear();

    private void FindEndangered(CodeMatch match)
    {
        foreach ((_, int register) in match.Pattern.Compiled.Names)
        {
            if (Scopes.Occurrences.RootOf(match.InRegister(register) as Expr, out _) is { } root
                && _file.Model.GetVariable(root) is { Bindings: [{ Import: not null }, ..] } variable)
            {
                _endangered.Add(variable);
            }
        }
    }
}
