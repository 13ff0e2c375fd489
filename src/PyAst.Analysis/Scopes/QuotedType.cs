namespace PyAst.Analysis.Scopes;

/// <summary>A string that holds a type, and the string that it was itself parsed from, if any.</summary>
internal sealed class Quote(Expr.Constant node, Quote? outer)
{
    public Expr.Constant Node { get; } = node;

    public Quote? Outer { get; } = outer;

    /// <summary>The string that is in the model's tree.</summary>
    public Expr.Constant Outermost { get; } = outer?.Outermost ?? node;
}

/// <summary>Reads the text of a string annotation.</summary>
internal static class QuotedType
{
    /// <summary>The expression in the text, with its positions in that text; null if it is none.</summary>
    public static Expr? Parse(string text)
    {
        try
        {
            // The brackets let the text span lines and start with a star, as typing does.
            if (Ast.ParseExpression($"[\n{text}\n]") is not Expr.List { Elts: [Expr only] })
                return null;
            Ast.IncrementLineno(only, -1);
            return only;
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            return null;
        }
    }
}
