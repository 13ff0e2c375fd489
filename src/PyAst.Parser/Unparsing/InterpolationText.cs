namespace PyAst.Unparsing;

/// <summary>Decides whether the source text that an interpolation remembers still says what its value does.</summary>
internal static class InterpolationText
{
    /// <summary>Returns the remembered text, or null if there is none or it is stale.</summary>
    public static string? Of(Expr.Interpolation node)
    {
        if (node.Str is not PyStr { Value: string text } || node.Value is null)
            return null;
        if (node.Value is Expr.Name name && name.Id == text)
            return null;

        // It is read as a whole t-string, so that text which would end the field or the string is found out.
        string spaced = text is ['{', ..] ? " " + text : text;
        try
        {
            return Ast.ParseExpression("t'''{" + spaced + "}'''") is Expr.TemplateStr
            {
                Values: [Expr.Interpolation { Conversion: -1, FormatSpec: null, Str: PyStr same } reread],
            } && same.Value == spaced && Ast.Compare(reread.Value, node.Value) ? spaced : null;
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            return null;
        }
    }
}
