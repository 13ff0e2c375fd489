namespace PyAst.Analysis.Scopes;

/// <summary>The text of a string annotation, parsed.</summary>
internal static class QuotedType
{
    /// <summary>The expression in the text; null if it is none. Its lines count from 2, and its columns from 0.</summary>
    public static Expr? Parse(string text)
    {
        try
        {
            // The brackets let the text span lines and start with a star, as typing does.
            return Ast.ParseExpression($"[\n{text}\n]") is Expr.List { Elts: [Expr only] } ? only : null;
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            return null;
        }
    }
}
