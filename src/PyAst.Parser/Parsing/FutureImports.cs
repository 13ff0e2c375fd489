using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>
/// The one check that <c>ast.parse</c> makes of a finished tree: its leading <c>__future__</c> imports.
/// </summary>
internal static class FutureImports
{
    public const string Module = "__future__", Diamond = "barry_as_FLUFL";

    public static IEnumerable<(Stmt Import, Fault Fault)> Check(Mod tree)
    {
        Stmt[] body = tree switch { Mod.Module module => module.Body, Mod.Interactive input => input.Body, _ => [] };
        int first = body is [Stmt.Expr { Value: Expr.Constant { Value: PyStr } }, ..] ? 1 : 0;
        return first < body.Length && IsFutureImport(body[first]) ? Check(body, first) : [];
    }

    private static bool IsFutureImport(Stmt statement) => statement is Stmt.ImportFrom { Module: Module, Level: 0 };

    private static IEnumerable<(Stmt Import, Fault Fault)> Check(Stmt[] body, int index)
    {
        for (; index < body.Length && IsFutureImport(body[index]); index++)
        {
            foreach (Alias feature in ((Stmt.ImportFrom)body[index]).Names)
            {
                if (Objection(feature.Name) is { } message)
                    yield return (body[index], Fault.Over(feature.Range, message) with { CountsBytes = true });
            }
        }
    }

    private static string? Objection(string feature) => feature switch
    {
        "nested_scopes" or "generators" or "division" or "absolute_import" or "with_statement" or "print_function"
            or "unicode_literals" or Diamond or "generator_stop" or "annotations" => null,
        "braces" => "not a chance",
        _ => $"future feature {(feature.Length > 100 ? feature[..100] : feature)} is not defined",
    };
}
