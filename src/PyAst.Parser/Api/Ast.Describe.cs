using PyAst.Syntax;

namespace PyAst;

public static partial class Ast
{
    /// <summary>Names an expression as Python's error messages do.</summary>
    /// <returns>Words such as <c>function call</c>, <c>list comprehension</c> or <c>None</c>.</returns>
    /// <example><code>string message = $"cannot assign to {Ast.Describe(target)}";</code></example>
    public static string Describe(Expr node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Descriptions.Of(node);
    }
}
