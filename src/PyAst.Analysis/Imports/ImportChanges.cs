using PyAst.Syntax;

namespace PyAst.Analysis.Imports;

/// <summary>Adds and removes names in a tree's import statements, all at once, in a way that can be undone.</summary>
/// <remarks>It finds the statements where they are now, so the rest of the tree may have changed.</remarks>
internal sealed class ImportChanges(ImportContext context)
{
    private readonly Stack<Action> _undo = [];
    private readonly List<Action<ParsedSource>> _requests = [];

    public ImportRuns Runs { get; } = new(context.File.Source.Root, context.Comments);

    public bool HasChanges => _undo.Count > 0;

    /// <param name="additions">The new imports.</param>
    /// <param name="removals">The names to take out, each with its statement.</param>
    /// <param name="guards">The <c>if TYPE_CHECKING:</c> statements to take out, each as the run within it.</param>
    public void Apply(
        IEnumerable<NewImport> additions, IEnumerable<(Stmt Statement, Alias Alias)> removals,
        IEnumerable<ImportRun> guards)
    {
        HashSet<Alias> removed = [.. removals.Select(each => each.Alias)];
        ILookup<ImportRun, NewImport> added = Distribute(additions);
        HashSet<ImportRun> dropped = [.. guards];
        List<Splice> splices =
        [
            .. dropped.GroupBy(run => run.Around!)
                .SelectMany(block => Cuts(block.Key, [.. block.Select(run => run.Block.Owner)])),
        ];
        foreach (ImportRun run in added.Select(each => each.Key)
            .Union(removals.Select(each => Runs.Of(each.Statement)).OfType<ImportRun>()).Except(dropped))
        {
            var edit = new RunEdit(context, run, removed);
            List<ImportLine> lines = edit.Arrange(added[run]);
            lines.ForEach(line => SetNames(line.Statement, line.ToAliases()));
            _requests.AddRange(edit.Requests);
            splices.Add(
                new Splice(run.Block, run.Start, run.Statements.Count, [.. lines.Select(line => line.Statement)]));
        }

        foreach (IGrouping<StatementBlock, Splice> block in splices.GroupBy(splice => splice.Block))
            Rebuild(block.Key, block.OrderBy(splice => splice.Start).ThenBy(splice => splice.Count)
                .ThenBy(splice => !FutureImports.IsFuture(splice.Statements.FirstOrDefault())));
    }

    public void Undo()
    {
        _requests.Clear();
        while (_undo.Count > 0)
            _undo.Pop()();
    }

    /// <summary>Asks for the comments and blank lines that go with the change. That cannot be undone.</summary>
    public void Finish()
    {
        _requests.ForEach(request => request(context.File.Source));
        _requests.Clear();
    }

    private static IEnumerable<Splice> Cuts(StatementBlock block, HashSet<PythonNode> statements) => block.Statements
        .Select((statement, index) => statements.Contains(statement) ? new Splice(block, index, 1, []) : null)
        .OfType<Splice>();

    private ILookup<ImportRun, NewImport> Distribute(IEnumerable<NewImport> additions)
    {
        Dictionary<int, ImportRun> fresh = [];
        ImportRun RunOf(NewImport import)
        {
            if (import.Anchor is not null && Runs.Of(import.Anchor) is { } run)
                return run;
            int start = ModuleHead.StartOfNewRun(
                Runs.Body.Statements, ImportOrder.SectionOf(import.Name, context.Modules));
            return fresh.TryGetValue(start, out run) ? run : fresh[start] = new ImportRun(Runs.Body, start);
        }

        // The first run of a block that gets an import gets it for the later ones too, unless a star comes between.
        Dictionary<(StatementBlock, ImportName, bool), ImportRun> first = [];
        return additions.Distinct().Select(import => (Run: RunOf(import), Import: import))
            .OrderBy(each => each.Run.Start)
            .Where(each => each.Import.IsAdjacent || context.Model.HasStarImport
                || first.TryAdd((each.Run.Block, each.Import.Name, each.Import.IsLazy), each.Run)
                || first[(each.Run.Block, each.Import.Name, each.Import.IsLazy)] == each.Run)
            .ToLookup(each => each.Run, each => each.Import);
    }

    private void SetNames(Stmt statement, Alias[] names)
    {
        Alias[] old = ImportName.AliasesOf(statement);
        if (old.SequenceEqual(names))
            return;
        ImportName.SetAliases(statement, names);
        _undo.Push(() => ImportName.SetAliases(statement, old));
    }

    private void Rebuild(StatementBlock block, IEnumerable<Splice> splices)
    {
        Stmt[] old = block.Statements;
        List<Stmt> statements = new(old.Length);
        int done = 0;
        foreach (Splice splice in splices)
        {
            statements.AddRange(new ArraySegment<Stmt>(old, done, Math.Max(splice.Start - done, 0)));
            statements.AddRange(splice.Statements);
            done = Math.Max(splice.Start + splice.Count, done);
        }

        statements.AddRange(old.Skip(done));
        bool gainsDocstring = Docstrings.BodyOf(block.Owner) == old && statements is [var first, ..]
            && Docstrings.IsString(first) && first != old[0];
        if (gainsDocstring || (statements.Count == 0 && block.IsRequired))
            statements.Insert(0, new Stmt.Pass());
        if (statements.SequenceEqual(old))
            return;
        block.Statements = [.. statements];
        _undo.Push(() => block.Statements = old);
    }

    /// <summary>The statements that take the place of some of a block's.</summary>
    private sealed record Splice(StatementBlock Block, int Start, int Count, Stmt[] Statements);
}
