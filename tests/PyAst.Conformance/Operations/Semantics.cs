using PyAst.Analysis;

namespace PyAst.Conformance;

/// <summary>The operations on names and on what <c>compile()</c> finds.</summary>
internal static class Semantics
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["names"] = Names,
    };

    private static List<string> Names(Request request)
    {
        Mod tree = request.Parse();
        var model = SemanticModel.For(tree);
        Dictionary<Variable, int> numbers = model.Variables.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return [.. Occurrences(model).Select(v => $"{(v.Scope == model.Module ? "global" : "local")} {numbers[v]}")];
    }

    private static IEnumerable<Variable> Occurrences(SemanticModel model) =>
        Ast.Walk(model.Module.Node).Select(model.GetVariable).OfType<Variable>();
}
