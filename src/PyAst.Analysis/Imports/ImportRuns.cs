using PyAst.Syntax;

namespace PyAst.Analysis.Imports;

/// <summary>Import statements that follow each other in a block, and so are sorted together.</summary>
/// <param name="block">The block.</param>
/// <param name="start">Where they start in it. A run that is yet to be written has no statements.</param>
internal sealed class ImportRun(StatementBlock block, int start)
{
    public StatementBlock Block => block;

    public int Start => start;

    public List<Stmt> Statements { get; } = [];

    /// <summary>Whether the code around it may catch its failure, and so act on whether it imports.</summary>
    public bool IsProbe { get; init; }

    /// <summary>The block that holds the owner of <see cref="Block"/>; null for the module's.</summary>
    public StatementBlock? Around { get; init; }

    /// <summary>The <c>if TYPE_CHECKING:</c> that holds the run and nothing else.</summary>
    public Stmt.If? TypingGuard =>
        Block.Owner is Stmt.If { Orelse: [] } guard && guard.Body.Length == Statements.Count
        && DottedName.Of(guard.Test) is { Last: "TYPE_CHECKING" }
            ? guard
            : null;
}

/// <summary>The runs of imports that a tree has now.</summary>
internal sealed class ImportRuns
{
    private readonly Dictionary<Stmt, ImportRun> _runs = [];

    public ImportRuns(Mod.Module root, ImportComments comments)
    {
        Body = StatementBlock.Of(root)[0];
        HashSet<PythonNode> seen = [];
        var pending = new Stack<(StatementBlock, StatementBlock?, bool)>([(Body, null, false)]);
        while (pending.Count > 0)
        {
            (StatementBlock block, StatementBlock? around, bool isProbe) = pending.Pop();
            Stmt[] statements = block.Statements;
            ImportRun? run = null;
            for (int index = 0; index < statements.Length; index++)
            {
                Stmt statement = statements[index];
                if (statement is Stmt.Import or Stmt.ImportFrom)
                {
                    if (run is null || comments.Above(statement).Splits)
                        run = new ImportRun(block, index) { IsProbe = isProbe, Around = around };
                    (_runs[statement] = run).Statements.Add(statement);
                    continue;
                }

                run = null;
                if (!StatementBlock.IsCompound(statement) || !seen.Add(statement))
                    continue;
                bool probes = Catches(statement) || (isProbe && statement is not IFunctionDef);
                foreach (StatementBlock inner in StatementBlock.Of(statement))
                    pending.Push((inner, block, probes));
            }
        }
    }

    /// <summary>The module's own statements.</summary>
    public StatementBlock Body { get; }

    public IEnumerable<Stmt> Statements => _runs.Keys;

    /// <summary>The run of a statement; null if it is no import, or is not in the tree.</summary>
    public ImportRun? Of(Stmt statement) => _runs.TryGetValue(statement, out ImportRun? run) ? run : null;

    private static bool Catches(Stmt statement) => statement switch
    {
        Stmt.Try { Handlers: [_, ..] } or Stmt.TryStar => true,
        Stmt.With with => Array.Exists(
            with.Items, item => DottedName.Of((item.ContextExpr as Expr.Call)?.Func) is { Last: "suppress" }),
        _ => false,
    };
}
