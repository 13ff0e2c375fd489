namespace PyAst.PegCompiler;

internal static class Names
{
    /// <summary>Gives <c>TypeComment</c> for both <c>type_comment</c> and <c>TYPE_COMMENT</c>.</summary>
    public static string Pascal(string name) => string.Concat(
        name.Split(['_'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1).ToLowerInvariant()));

    /// <summary>The method that a rule becomes. The prefix keeps it apart from node types and helpers.</summary>
    public static string Method(string rule) => "Parse" + Pascal(rule);
}
