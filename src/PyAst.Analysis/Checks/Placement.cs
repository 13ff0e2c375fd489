namespace PyAst.Analysis.Checks;

/// <summary>The statements and expressions that may stand only in certain scopes or blocks.</summary>
internal sealed class Placement(Findings findings, bool allowTopLevelAwait)
{
    private const string LeavesGroupHandler = "'break', 'continue' and 'return' cannot appear in an except* block";

    public void CheckReturn(Stmt.Return node, Unit unit, in Nesting nesting)
    {
        if (nesting.InFinally)
            findings.Warn(node, "'return' in a 'finally' block");
        if (unit.Kind is UnitKind.Module or UnitKind.Class)
        {
            findings.Refuse(node, "'return' outside function");
            return;
        }

        if (unit.Kind == UnitKind.AsyncFunction && node.Value is not null)
            (unit.ValueReturns ??= []).Add(node);
        if (nesting.InGroupHandler)
        {
            bool marksValue = Literals.ValueOf(node.Value) is not null && node.Value!.Lineno == node.Lineno;
            RefuseExit(marksValue ? node.Value! : node, nesting);
        }
    }

    public void CheckJump(Stmt node, in Nesting nesting)
    {
        if (nesting.InFinally)
            findings.Warn(node, $"'{(node is Stmt.Break ? "break" : "continue")}' in a 'finally' block");
        if (nesting.BreakLeavesGroupHandler)
            RefuseExit(node, nesting);
        else if (!nesting.InLoop)
            findings.Refuse(node, node is Stmt.Break ? "'break' outside loop" : "'continue' not properly in loop");
    }

    public void CheckYield(Expr node, Unit unit)
    {
        unit.Yields = true;
        if (IsDeferred(node, "yield", unit))
            return;
        if (unit.Kind == UnitKind.Comprehension)
            findings.Refuse(node, $"'yield' inside {unit.Description}");
        else if (unit.Kind is UnitKind.Module or UnitKind.Class)
            findings.Refuse(node, $"'{(node is Expr.Yield ? "yield" : "yield from")}' outside function");
        else if (unit.Kind == UnitKind.AsyncFunction && node is Expr.YieldFrom)
            findings.Refuse(node, "'yield from' inside async function");
    }

    public void CheckAwait(Expr node, Unit unit)
    {
        unit.Awaits = true;
        if (IsDeferred(node, "await", unit) || CanAwait(unit) || unit.Kind == UnitKind.Comprehension)
            return;
        bool isFunction = unit.Kind is UnitKind.Function or UnitKind.Lambda;
        findings.Refuse(node, isFunction ? "'await' outside async function" : "'await' outside function");
    }

    public void CheckAsync(Stmt node, string keyword, Unit unit)
    {
        if (!CanAwait(unit))
            findings.Refuse(node, $"'async {keyword}' outside async function");
    }

    public void CheckNamedExpression(Expr node, Unit unit, bool isInIterable)
    {
        if (!IsDeferred(node, "named", unit) && isInIterable)
            findings.Refuse(node, "assignment expression cannot be used in a comprehension iterable expression");
    }

    /// <summary>Checks a comprehension that has been read, as <paramref name="own"/>, in the scope around it.</summary>
    public void CheckComprehension(Expr node, Unit own, Unit around)
    {
        if (own is { Awaits: false, AwaitingInside: { } inner })
            findings.Require(inner, "an asynchronous comprehension inside a synchronous one", 11);
        if (node is Expr.GeneratorExp || !(own.Awaits || own.AwaitingInside is not null))
            return;
        if (around.Kind == UnitKind.Comprehension)
            around.AwaitingInside ??= node;
        else if (!CanAwait(around))
            findings.Refuse(node, "asynchronous comprehension outside of an asynchronous function");
    }

    public void CheckLazyImport(Stmt node, Unit unit, in Nesting nesting)
    {
        string? place = nesting.InTry ? "try/except blocks"
            : unit.Kind == UnitKind.Class ? "classes"
            : unit.Kind != UnitKind.Module ? "functions"
            : null;
        string form = node is Stmt.Import ? "import" : "from ... import";
        if (place is not null)
            findings.Refuse(node, $"lazy {form} not allowed inside {place}");
        else if (node is Stmt.ImportFrom { Names: [{ Name: "*" }] })
            findings.Refuse(node, "lazy from ... import * is not allowed");
    }

    /// <summary>Makes the checks that had to wait until all of a scope was read.</summary>
    public void Finish(Unit unit)
    {
        if (unit is { Yields: true, ValueReturns: { } returns })
        {
            foreach (Stmt.Return node in returns)
                findings.Refuse(node, "'return' with value in async generator");
        }

        if (unit.DeepBlocks is not null)
            Nesting.CheckDepths(unit, findings);
    }

    private bool CanAwait(Unit unit) =>
        unit.Kind == UnitKind.AsyncFunction || (unit.Kind == UnitKind.Module && allowTopLevelAwait);

    private bool IsDeferred(Expr node, string kind, Unit unit)
    {
        if (unit.Kind == UnitKind.Deferred)
            findings.Refuse(node, $"{kind} expression cannot be used within {unit.Description}");
        return unit.Kind == UnitKind.Deferred;
    }

    /// <summary>CPython loses the place of a statement that has to clean up first, and says line -1.</summary>
    private void RefuseExit(PythonNode node, in Nesting nesting) => findings.Errors.Add(
        nesting.HasCleanup && node.GetRange().Lineno is > 0 and int line
            ? new(new(-1, -1, -1, -1), LeavesGroupHandler, $"the statement is on line {line}") { Node = node }
            : new CheckError(node.GetRange(), LeavesGroupHandler) { Node = node });
}
