namespace PyAst.Validation;

/// <summary>What a pattern may hold, in the words of <c>compile()</c>.</summary>
internal static class PatternRules
{
    /// <summary>Returns the first rule that a pattern's own fields break, or null.</summary>
    public static string? Check(Pattern node) => node switch
    {
        Pattern.MatchValue value => CheckValue(value.Value),
        Pattern.MatchSingleton { Value: not (PyNone or PyBool) } =>
            "MatchSingleton can only contain True, False and None",
        Pattern.MatchStar { Name: "_" } or Pattern.MatchAs { Name: "_" } or Pattern.MatchMapping { Rest: "_" } =>
            "can't capture name '_' in patterns",
        Pattern.MatchAs { Pattern: not null, Name: null } => "MatchAs must specify a target name if a pattern is given",
        Pattern.MatchOr { Patterns.Length: < 2 } => "MatchOr requires at least 2 patterns",
        Pattern.MatchMapping mapping when mapping.Keys.Length != mapping.Patterns.Length =>
            "MatchMapping doesn't have the same number of keys as patterns",
        Pattern.MatchMapping mapping => mapping.Keys
            .Where(static key => key is not Expr.Constant { Value: PyNone or PyBool })
            .Select(CheckValue)
            .FirstOrDefault(static fault => fault is not null),
        Pattern.MatchClass instance when instance.KwdAttrs.Length != instance.KwdPatterns.Length =>
            "MatchClass doesn't have the same number of keyword attributes as patterns",
        Pattern.MatchClass instance when RootOf(instance.Cls) is not Expr.Name =>
            "MatchClass cls field can only contain Name or Attribute nodes.",
        _ => null,
    };

    /// <summary>What a chain of attributes starts with, or null if there is a cycle in it.</summary>
    public static Expr? RootOf(Expr? chain)
    {
        const int LongestUsualChain = 64;
        for (int length = 1; chain is Expr.Attribute attribute; length++)
        {
            if (length == LongestUsualChain && Walking.DistinctWalk.From<Expr>(chain).Any(step => step.InsideItself))
                return null;
            chain = attribute.Value;
        }
        return chain;
    }

    private static string? CheckValue(Expr? value) => value switch
    {
        Expr.Constant { Value: PyInt or PyFloat or PyComplex or PyStr or PyBytes } => null,
        Expr.Constant => "unexpected constant inside of a literal pattern",
        // The parser accepts formatted strings here, and only code generation refuses them.
        Expr.Attribute or Expr.JoinedStr or Expr.TemplateStr => null,
        Expr.UnaryOp when NumberIn(value) is PyInt or PyFloat or PyComplex => null,
        Expr.BinOp { Op: Operator.Add or Operator.Sub, Right: Expr.Constant { Value: PyComplex } } sum
            when NumberIn(sum.Left) is PyInt or PyFloat => null,
        _ => "patterns may only match literals and attribute lookups",
    };

    private static PyValue? NumberIn(Expr node) =>
        ((node is Expr.UnaryOp { Op: Unaryop.USub or Unaryop.UAdd } signed ? signed.Operand : node) as Expr.Constant)
        ?.Value;
}
