using PyAst.Analysis;
using PyAst.Syntax;

namespace PyAst.Projects.Modules;

/// <summary>Reads the calls that import a module by a string, such as <c>importlib.import_module("a.b")</c>.</summary>
internal static class DynamicImports
{
    /// <summary>A file that has such a call holds one of these.</summary>
    public static readonly string[] Words = ["import_module", "__import__", "importorskip"];

    /// <summary>Whether a call imports, whatever its arguments are.</summary>
    public static bool IsImport(Expr.Call call, SemanticModel model) => FunctionOf(call, model) is not null;

    /// <summary>The module that a call loads; null if it is no such call, or only a run can tell.</summary>
    public static ImportTarget? Loaded(Expr.Call call, SemanticModel model, bool isPackage)
    {
        if (FunctionOf(call, model) is not { } function || NameOf(call) is not { Value: PyStr text })
            return null;
        var target = ImportTarget.Parse(text.Value);
        if (!PythonNames.IsDottedName(target.Module) && target is not { Level: > 0, Module: "" })
            return null;
        if (function != "import_module")
            return target.Level == 0 && Argument(call, 4, "level") is null ? target : null;
        return target.Level == 0 ? target : Argument(call, 1, "package") switch
        {
            Expr.Name { Id: "__package__" } => target,
            Expr.Name { Id: "__name__" } when isPackage => target,
            Expr.Name { Id: "__name__" } when target.Level > 1 => target with { Level = target.Level - 1 },
            Expr.Constant { Value: PyStr package } => Within(package.Value, target),
            _ => null,
        };
    }

    /// <summary>Whether the call gives the top package, as <c>__import__("a.b")</c> does.</summary>
    public static bool GivesTop(Expr.Call call, SemanticModel model) =>
        FunctionOf(call, model) == "__import__" && Argument(call, 3, "fromlist") is null;

    /// <summary>The literal that names the module.</summary>
    public static Expr.Constant? NameOf(Expr.Call call) =>
        (Argument(call, 0, "name") ?? Argument(call, 0, "modname")) as Expr.Constant;

    public static Expr? Argument(Expr.Call call, int index, string name) =>
        index < call.Args.Length && !call.Args.Take(index + 1).Any(static argument => argument is Expr.Starred)
            ? call.Args[index]
            : Array.Find(call.Keywords, keyword => keyword.Arg == name)?.Value;

    private static string? FunctionOf(Expr.Call call, SemanticModel model)
    {
        if (call.Func is Expr.Attribute access ? !Words.Contains(access.Attr) : call.Func is not Expr.Name)
            return null;
        foreach (string? name in model.GetQualifiedNames(call.Func))
        {
            if (name is "importlib.import_module" or "builtins.__import__" or "importlib.__import__"
                or "pytest.importorskip")
            {
                return Dotted.SplitLast(name).Last;
            }
        }

        return null;
    }

    private static ImportTarget? Within(string package, ImportTarget target)
    {
        for (int level = 1; level < target.Level; level++)
            package = Dotted.SplitLast(package).Others;
        return PythonNames.IsDottedName(package) ? new ImportTarget(0, Dotted.Join(package, target.Module), "") : null;
    }
}
