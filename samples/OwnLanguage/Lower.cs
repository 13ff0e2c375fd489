using Core;

namespace OwnLanguage;

/// <summary>The generated base copies what both languages have. These two are abstract there.</summary>
internal sealed class Lower : FromSurface
{
    protected override Expr MapNeg(Surface.Expr.Neg node) =>
        new Expr.Binary(new Expr.Num(0), Operator.Subtract, Map(node.Of));

    protected override Expr MapSum(Surface.Expr.Sum node) => node.Terms is []
        ? new Expr.Num(0)
        : Map(node.Terms).Aggregate((sum, term) => new Expr.Binary(sum, Operator.Add, term));
}
