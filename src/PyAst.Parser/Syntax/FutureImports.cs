using PyAst.Text;

namespace PyAst.Syntax;

/// <summary>The <c>from __future__</c> imports that lead a file, which change how the rest is read.</summary>
public static class FutureImports
{
    /// <summary>The name of the module.</summary>
    public const string Module = "__future__";

    /// <summary>The feature under which annotations are kept as text.</summary>
    public const string Annotations = "annotations";

    /// <summary>The feature under which <c>&lt;&gt;</c> takes the place of <c>!=</c>.</summary>
    public const string Diamond = "barry_as_FLUFL";

    internal const string LazyMessage = "lazy from __future__ import is not allowed";

    /// <summary>Whether a node is a <c>from __future__ import</c>, wherever it stands.</summary>
    public static bool IsFuture(PythonNode? node) =>
        node is Stmt.ImportFrom import && IsFuture(import.Module, import.Level);

    /// <summary>Those that open a module, after any docstring. They alone count, and they alone compile.</summary>
    public static IReadOnlyList<Stmt.ImportFrom> Leading(PythonNode? tree)
    {
        Stmt[] body = (tree as Mod.Module)?.Body ?? (tree as Mod.Interactive)?.Body ?? [];
        int first = Docstrings.Find(body) is null ? 0 : 1, end = first;
        while (end < body.Length && IsFuture(body[end]))
            end++;
        Stmt.ImportFrom[] imports = end == first ? [] : new Stmt.ImportFrom[end - first];
        Array.Copy(body, first, imports, 0, imports.Length);
        return imports;
    }

    /// <summary>Whether a module's leading imports ask for a feature, such as <see cref="Annotations"/>.</summary>
    public static bool Enable(PythonNode? tree, string feature) =>
        Leading(tree).Any(import => Array.Exists(import.Names ?? [], alias => alias?.Name == feature));

    /// <summary>Python's message for one name of a future import, or null if it is allowed.</summary>
    public static string? ErrorOf(Stmt.ImportFrom import, Alias feature)
    {
        ArgumentNullException.ThrowIfNull(import);
        ArgumentNullException.ThrowIfNull(feature);
        return import.IsLazy is 0 or null ? Objection(feature.Name) : LazyMessage;
    }

    internal static bool IsFuture(string? module, int? level) => module == Module && level is null or 0;

    /// <summary>Whether a statement has <c>barry_as_FLUFL</c> among its names. The parser obeys it anywhere.</summary>
    internal static bool AsksForDiamond(Alias[] names) => Array.Exists(names, static alias => alias.Name == Diamond);

    /// <summary>The one check that <c>ast.parse</c> makes of a finished tree. Null if all is well.</summary>
    internal static List<(Stmt Import, Fault Fault)>? Check(Mod tree)
    {
        List<(Stmt, Fault)>? faults = null;
        foreach (Stmt.ImportFrom import in (Stmt.ImportFrom[])Leading(tree))
        {
            foreach (Alias feature in import.Names)
            {
                if (Objection(feature.Name) is { } message)
                    (faults ??= []).Add((import, Fault.Over(feature.Range, message) with { CountsBytes = true }));
            }
        }

        return faults;
    }

    internal static string? Objection(string feature) => feature switch
    {
        "nested_scopes" or "generators" or "division" or "absolute_import" or "with_statement" or "print_function"
            or "unicode_literals" or Diamond or "generator_stop" or Annotations => null,
        "braces" => "not a chance",
        _ => $"future feature {(feature.Length > 100 ? feature[..100] : feature)} is not defined",
    };
}
