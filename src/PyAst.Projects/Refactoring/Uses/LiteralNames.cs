using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Syntax;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Reads the strings by which well-known functions name a module or something in one.</summary>
internal static class LiteralNames
{
    /// <summary>The name that a call gives in a string; null if it is no such call.</summary>
    public static DottedUse? Of(Expr.Call call, NamesInFile names)
    {
        if (!Array.Exists(call.Args, IsText) && !Array.Exists(call.Keywords, static each => IsText(each.Value)))
            return null;
        if (DynamicImports.Loaded(call, names.Model, names.Module.IsPackage) is { Level: 0 } target
            && DynamicImports.NameOf(call) is { Value: PyStr whole } literal && whole.Value == target.Module)
        {
            return OfPath(literal, names, endsInModule: true);
        }

        Expr? first = DynamicImports.Argument(call, 0, "target") ?? DynamicImports.Argument(call, 0, "in_dict");
        string? patcher = PatcherOf(call.Func, names);
        if (patcher is null || first is null)
            return null;
        if (IsText(first))
            return OfPath((Expr.Constant)first, names, endsInModule: patcher == "multiple");
        Expr? second = DynamicImports.Argument(call, 1, "attribute") ?? DynamicImports.Argument(call, 1, "name");
        if (patcher != "object" || second is not Expr.Constant { Value: PyStr attribute } text)
            return null;
        return new DottedUse(
            UseKind.Literal,
            text,
            ["", attribute.Value],
            index => index == 0 ? names.Source.GetSpan(first) : SpanOfValue(text, names),
            count => count == 1 ? names.ResolveOwner(first) : names.Resolve(first, attribute.Value))
        {
            CodeOf = count => count == 1 ? first : null,
        };
    }

    /// <summary>Takes a string for a dotted name, as <c>mock.patch</c> does; null if it is none.</summary>
    /// <param name="text">The string. A colon may stand for one dot.</param>
    /// <param name="names">Its file.</param>
    /// <param name="endsInModule">Whether its last word is a submodule before it is an attribute.</param>
    public static DottedUse? OfPath(Expr.Constant text, NamesInFile names, bool endsInModule = false)
    {
        string path = ((PyStr)text.Value).Value.Replace(':', '.');
        if (!PythonNames.IsDottedName(path))
            return null;
        string[] parts = path.Split('.');
        return new DottedUse(UseKind.Literal, text, parts, SpanOf, Resolve);

        Resolution Resolve(int count) => count == parts.Length && count > 1 && !endsInModule
            ? names.Project.Follower.Follow(
                names.Module, new ImportTarget(0, string.Join(".", parts, 0, count - 1), ""), parts[^1])
            : names.Project.Follower.Follow(names.Module, string.Join(".", parts, 0, count));

        // The path may be split over several strings, as long as no word is.
        SourceSpan? SpanOf(int index)
        {
            SourceSpan[] found = [.. TextWords.Find(names.Source.Text, names.Source.GetSpan(text), parts[index])];
            return found.Length == parts.Count(part => part == parts[index])
                ? found[parts.Take(index).Count(part => part == parts[index])]
                : null;
        }
    }

    /// <summary>Where the value is of a string that is one word; null if it is not written plainly.</summary>
    public static SourceSpan? SpanOfValue(Expr.Constant text, NamesInFile names) =>
        TextWords.Find(names.Source.Text, names.Source.GetSpan(text), ((PyStr)text.Value).Value)
            .ToArray() is [.., var last]
            ? last
            : null;

    /// <summary>Which kind of patching a function does: "path", "object" or "multiple"; null for none.</summary>
    /// <remarks>A fixture has no import to tell it by, so pytest's are told by their names.</remarks>
    public static string? PatcherOf(Expr function, NamesInFile names)
    {
        string? last = function switch { Expr.Attribute access => access.Attr, Expr.Name name => name.Id, _ => null };
        if (function is Expr.Attribute { Attr: "setattr" or "delattr" or "spy" } method)
            return Dotted.Split(method.Value).Root is Expr.Name or Expr.Call && last != "spy" || IsMocker(method.Value)
                ? "object" : null;
        Expr patch = function is Expr.Attribute { Attr: "object" or "multiple" or "dict" } form ? form.Value : function;
        bool isPatch = patch is Expr.Attribute { Attr: "patch" } member && IsMocker(member.Value)
            || (patch is Expr.Name or Expr.Attribute { Attr: "patch" }
                && names.Resolve(patch).Definitions.Any(IsPatch));
        return !isPatch ? null : patch != function && last is "object" or "multiple" ? last : "path";
    }

    private static bool IsPatch(Definition each) =>
        each is { Kind: DefinitionKind.Outside, Name: "unittest.mock.patch" or "mock.patch" or "mock.mock.patch" };

    private static bool IsMocker(Expr node) =>
        (node switch { Expr.Attribute access => access.Attr, Expr.Name name => name.Id, _ => "" })
        .EndsWith("mocker", StringComparison.Ordinal);

    private static bool IsText(Expr node) => node is Expr.Constant { Value: PyStr };
}
