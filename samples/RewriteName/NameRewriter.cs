namespace RewriteName;

/// <summary>Turns each name <c>x</c> into <c>data['x']</c>, wherever Python's grammar allows a subscript.</summary>
internal sealed class NameRewriter : NodeTransformer
{
    protected override Replacement<Expr> VisitName(Expr.Name node) =>
        new Expr.Subscript(new Expr.Name("data", ExprContext.Load), new Expr.Constant(node.Id), node.Ctx);

    protected override Replacement<Stmt> VisitAnnAssign(Stmt.AnnAssign node)
    {
        node.Simple = 0; // It says that the target is a bare name.
        GenericVisit(node);
        return node;
    }

    protected override Replacement<Expr> VisitNamedExpr(Expr.NamedExpr node)
    {
        node.Value = Visit(node.Value);
        return node;
    }

    protected override Replacement<Stmt> VisitTypeAlias(Stmt.TypeAlias node)
    {
        Expr name = node.Name;
        GenericVisit(node);
        node.Name = name;
        return node;
    }

    protected override Replacement<Pattern> VisitMatchValue(Pattern.MatchValue node) => node;

    protected override Replacement<Pattern> VisitMatchClass(Pattern.MatchClass node) => node;

    protected override Replacement<Pattern> VisitMatchMapping(Pattern.MatchMapping node) => node;
}
