using PyAst.Parsing;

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

        // It is read as a whole t-string, so that text which would end the field or the string is found out. It may
        // hold its '=', where CPython missed a comment after that.
        string spaced = text is ['{', ..] ? " " + text : text;
        Expr? whole = TextParser.TryParseExpression(
            "t'''{" + spaced + "}'''", PythonParseOptions.Default, out bool isUntokenizable);
        if (whole is null)
            return isUntokenizable && MayBeCutAtHash(node) ? spaced : null;
        return whole is Expr.TemplateStr
        {
            Values: [.., Expr.Interpolation { FormatSpec: null, Str: PyStr same } reread],
        } && same.Value == spaced && AstTree.Compare(reread.Value, node.Value) ? spaced : null;
    }

    /// <summary>
    /// CPython can take a <c>#</c> in a nested string for a comment, as in <c>t"{f'{'#'}'}"</c>, and cut the text
    /// there. Source made that tree, so it gets CPython's text, broken as that is.
    /// </summary>
    private static bool MayBeCutAtHash(Expr.Interpolation node) => node.Value.Walk<Expr.Constant>().Any(
        constant => constant.Value is PyStr or PyBytes && constant.Value.ToString().AsSpan().IndexOf('#') >= 0);
}
