using PyAst;

namespace Quickstart;

/// <summary>Deletes assertions and turns <c>DEBUG</c> off.</summary>
internal sealed class ReleaseBuild : NodeTransformer
{
    protected override Replacement<Stmt> VisitAssert(Stmt.Assert node) => null;

    protected override Replacement<Expr> VisitName(Expr.Name node) =>
        node is { Id: "DEBUG", Ctx: ExprContext.Load } ? new Expr.Constant(false) : node;
}
