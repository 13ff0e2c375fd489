using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using PyAst.Analysis;

namespace PyAst.Hosts;

/// <summary>Shows a line of PASS or FAIL for each use. The browser gives .NET one thread, and a small stack.</summary>
public sealed class Results : ComponentBase
{
    private static readonly (string Name, Func<object?> Use, string Expected)[] Uses =
    [
        ("parse and unparse", () => Ast.Unparse(Ast.Parse("x=f'{a!r}'+0x10")), "x = f'{a!r}' + 16"),
        ("Unicode's tables", () => Ast.Unparse(Ast.Parse("ﬁ = '\\N{BULLET}'")), "fi = '•'"),
        ("a coding line", () => Ast.Unparse(Ast.Parse([.. "# coding: cp1252\n'"u8, 0x80, .. "',"u8])), "('€',)"),
        ("literals", () => Ast.LiteralEval("{'a': [1.5, 2]}").ToJson(), """{"a":[1.5,2]}"""),
        ("a syntax error", () => ParsedSource.From("f(a b)\nx = 1").Errors[0].Message,
            "invalid syntax. Perhaps you forgot a comma?"),
        ("a rewrite", Rewrite, "x = (a + 1) * 2  # kept"),
        ("a long chain", () => Ast.Unparse(Ast.Parse("a" + Repeat(" + a", 2000))).Length, "8001"),
        ("nested brackets with an error", () => EndsInErrors(depth => Repeat("(", depth) + "a b" + Repeat(")", depth)),
            "True"),
        ("nested calls that are left open", () => EndsInErrors(depth => Repeat("f([", depth / 2) + "a $"), "True"),
    ];

    protected override void BuildRenderTree(RenderTreeBuilder builder) =>
        builder.AddContent(0, string.Join('\n', Uses.Select(Try)));

    private static string Try((string Name, Func<object?> Use, string Expected) use)
    {
        try
        {
            string? seen = use.Use()?.ToString();
            return seen == use.Expected ? $"PASS {use.Name}" : $"FAIL {use.Name}: {seen}";
        }
        catch (Exception thrown)
        {
            return $"FAIL {use.Name}: {thrown}";
        }
    }

    private static string Rewrite()
    {
        var file = ParsedSource.From("x = twice(a + 1)  # kept");
        CodePattern.Parse("twice($X)").Rewrite(file, "$X * 2");
        return file.ToSource();
    }

    /// <summary>However deep it is, broken code gets its error or a limit's, and nothing is thrown.</summary>
    private static bool EndsInErrors(Func<int, string> code) =>
        Enumerable.Range(1, 20).All(tens => ParsedSource.From(code(10 * tens)).Errors.Count > 0);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
