using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Tells when the two dearest checks of a result can find nothing.</summary>
internal static class PlainCode
{
    /// <summary>Whether a template's node has the right shape with any operands, and is in every Python.</summary>
    public static bool IsPlain(PythonNode node) => node is Stmt.Expr or Expr.Name or Expr.Constant or Expr.Attribute
        or Expr.Call or Keyword or Expr.BinOp or Expr.BoolOp or Expr.UnaryOp or Expr.Compare or Expr.IfExp
        or Expr.List or Expr.Tuple or Expr.Dict or Expr.Subscript;

    /// <summary>Whether only values were replaced, by plain expressions.</summary>
    public static bool HasSoundShape(RewriteAttempt attempt) =>
        Array.TrueForAll(attempt.Done, plan => plan.Match.Template is { IsPlain: true } && plan.Match.Node is Expr
            && Targets.ContextOf(plan.Match.Node) is null or ExprContext.Load)
        && !attempt.Pass.Entered.Any(node => node is Pattern);

    /// <summary>Whether nothing has changed of which the quotes or the parentheses decide the version.</summary>
    public static bool HasPlainText(RewriteAttempt attempt, MatchedCode old)
    {
        RewritePass pass = attempt.Pass;
        int stars = 0;
        foreach (PythonNode node in pass.Entered)
        {
            switch (node)
            {
                case Expr.Name or Expr.Constant or Expr.Attribute:
                    break;
                case Expr.Call call when pass.OwnerOf(call) is not null:
                    stars -= call.Args.OfType<Expr.Starred>().Distinct().Count();
                    break;
                case Expr.Starred when pass.OwnerOf(node) is not null:
                    stars++;
                    break;
                case Expr.JoinedStr or Expr.TemplateStr when old.IsAbove(node) || !old.Holds(node):
                case Expr.NamedExpr when pass.OwnerOf(node) is not null:
                case ExceptHandler { Type: Expr.Tuple types } when pass.OwnerOf(types) is not null:
                case IFunctionDef function when Array.Exists(function.DecoratorList, pass.HasMet):
                case Stmt.ClassDef type when Array.Exists(type.DecoratorList, pass.HasMet):
                    return false;
            }
        }

        return stars == 0 && Array.TrueForAll(attempt.Done, plan => plan.Code!.Texts.Count > 0);
    }
}
