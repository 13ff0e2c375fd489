namespace PyAst.Syntax;

/// <summary>What a compound statement, a handler or a case holds besides its header.</summary>
/// <param name="Body">The block under the header. That of a <c>match</c> holds cases.</param>
/// <param name="Decorators">The lines above the header.</param>
/// <param name="Handlers">The <c>except</c> clauses.</param>
/// <param name="Orelse">The block under <c>else</c>, or the <c>elif</c> clause.</param>
/// <param name="Final">The block under <c>finally</c>.</param>
internal sealed record Suites(
    PythonNode[] Body, PythonNode[] Decorators, PythonNode[] Handlers, PythonNode[] Orelse, PythonNode[] Final)
{
    public static Suites Empty { get; } = new([], [], [], [], []);

    public PythonNode[][] All => [Decorators, Body, Handlers, Orelse, Final];

    /// <summary>Null for a node that has no block.</summary>
    public static Suites? Of(PythonNode node) => node switch
    {
        Expr => null,
        IFunctionDef def => new(def.Body, def.DecoratorList, [], [], []),
        Stmt.ClassDef def => new(def.Body, def.DecoratorList, [], [], []),
        Stmt.If branch => new(branch.Body, [], [], branch.Orelse, []),
        Stmt.While loop => new(loop.Body, [], [], loop.Orelse, []),
        Stmt.For loop => new(loop.Body, [], [], loop.Orelse, []),
        Stmt.AsyncFor loop => new(loop.Body, [], [], loop.Orelse, []),
        Stmt.Try attempt => new(attempt.Body, [], attempt.Handlers, attempt.Orelse, attempt.Finalbody),
        Stmt.TryStar attempt => new(attempt.Body, [], attempt.Handlers, attempt.Orelse, attempt.Finalbody),
        Stmt.With block => new(block.Body, [], [], [], []),
        Stmt.AsyncWith block => new(block.Body, [], [], [], []),
        Stmt.Match match => new(match.Cases, [], [], [], []),
        ExceptHandler handler => new(handler.Body, [], [], [], []),
        MatchCase matchCase => new(matchCase.Body, [], [], [], []),
        Stmt.Return or Stmt.Delete or Stmt.Assign or Stmt.TypeAlias or Stmt.AugAssign or Stmt.AnnAssign or Stmt.Raise
            or Stmt.Assert or Stmt.Import or Stmt.ImportFrom or Stmt.Global or Stmt.Nonlocal or Stmt.Expr or Stmt.Pass
            or Stmt.Break or Stmt.Continue or not Stmt => null,
    };
}
