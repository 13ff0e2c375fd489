using PyAst.Text;

namespace PyAst.Syntax;

/// <summary>The <c>__future__</c> imports that lead a file, which change how the rest is read.</summary>
internal static class FutureImports
{
    public const string Diamond = "barry_as_FLUFL", Annotations = "annotations";

    public static bool IsFuture(string? module, int? level) => module == "__future__" && level is null or 0;

    /// <summary>Whether a statement has <c>barry_as_FLUFL</c> among its names. The parser obeys it anywhere.</summary>
    public static bool AsksForDiamond(Alias[] names) => Array.Exists(names, static alias => alias.Name == Diamond);

    public static bool Enable(Mod tree, string feature) => Features(tree).Any(found => found.Feature.Name == feature);

    /// <summary>The one check that <c>ast.parse</c> makes of a finished tree. Null if all is well.</summary>
    public static List<(Stmt Import, Fault Fault)>? Check(Mod tree)
    {
        List<(Stmt, Fault)>? faults = null;
        foreach ((Stmt import, Alias feature) in Features(tree))
        {
            if (Objection(feature.Name) is { } message)
                (faults ??= []).Add((import, Fault.Over(feature.Range, message) with { CountsBytes = true }));
        }

        return faults;
    }

    private static List<Request> Features(Mod tree)
    {
        Stmt[] body = (tree as Mod.Module)?.Body ?? (tree as Mod.Interactive)?.Body ?? [];
        List<Request> features = [];
        for (int index = Docstrings.Find(body) is null ? 0 : 1; index < body.Length; index++)
        {
            if (body[index] is not Stmt.ImportFrom import || !IsFuture(import.Module, import.Level))
                break;
            foreach (Alias feature in import.Names)
                features.Add(new Request(import, feature));
        }

        return features;
    }

    private static string? Objection(string feature) => feature switch
    {
        "nested_scopes" or "generators" or "division" or "absolute_import" or "with_statement" or "print_function"
            or "unicode_literals" or Diamond or "generator_stop" or Annotations => null,
        "braces" => "not a chance",
        _ => $"future feature {(feature.Length > 100 ? feature[..100] : feature)} is not defined",
    };

    private sealed record Request(Stmt Import, Alias Feature);
}
