using PyAst.Text;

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
    // The brackets let the text span lines and start with a star, as typing does.
    private const string Opening = "[\n", Closing = "\n]";

    /// <summary>The expression in the text; null if it is none.</summary>
    public static Expr? Parse(string text)
    {
        try
        {
            return Ast.ParseExpression(Opening + text + Closing) is Expr.List { Elts: [Expr only] } ? only : null;
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            return null;
        }
    }

    /// <summary>Makes a function that tells where a node that <see cref="Parse"/> made is in the text.</summary>
    public static Func<Expr, SourceSpan> Locator(string text)
    {
        var source = ParsedSource.From(Opening + text + Closing);
        return node =>
        {
            int start = source.GetOffset(new TextPosition(node.Lineno, node.ColOffset), ColumnUnit.Utf8);
            int end = source.GetOffset(new TextPosition(node.EndLineno, node.EndColOffset), ColumnUnit.Utf8);
            return new SourceSpan(start - Opening.Length, end - start);
        };
    }
}
