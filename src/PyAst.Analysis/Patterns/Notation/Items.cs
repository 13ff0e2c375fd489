using PyAst.Analysis.Imports;
using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>One entry of a dict display. The key is null after <c>**</c>.</summary>
internal sealed record DictEntry(Expr? Key, Expr Value);

/// <summary>One parameter with its default.</summary>
internal sealed record Parameter(Arg Node, ParameterKind Kind, Expr? Default)
{
    /// <summary>The argument that passes it on: <c>a</c>, <c>*a</c>, <c>a=a</c> or <c>**a</c>.</summary>
    public PythonNode AsArgument()
    {
        var name = new Expr.Name(Node.Identifier, ExprContext.Load);
        return Kind switch
        {
            ParameterKind.PositionalOnly or ParameterKind.PositionalOrKeyword => name,
            ParameterKind.VarPositional => new Expr.Starred(name, ExprContext.Load),
            ParameterKind.KeywordOnly => new Keyword(name.Id, name),
            ParameterKind.VarKeyword => new Keyword(null, name),
            _ => throw new InvalidOperationException($"No parameter is {Kind}."),
        };
    }
}

/// <summary>The items that a run has taken: a stretch of a list, and in a call the keywords that were left.</summary>
internal sealed class Run(object[] list, int start, int end, object[]? keywords = null)
{
    public object[] List => list;

    public int Start => start;

    public int End => end;

    public int Count => end - start + (keywords?.Length ?? 0);

    public object[] Items => field ??= [.. new ReadOnlySpan<object>(list, start, end - start), .. keywords ?? []];
}

/// <summary>Gives lists as the source shows them, where the tree spreads one over several fields.</summary>
internal static class Items
{
    public static DictEntry[] Of(Expr.Dict dict) => [.. dict.Keys.Zip(dict.Values, (k, v) => new DictEntry(k, v))];

    public static Parameter[] Of(Arguments parameters)
    {
        IReadOnlyList<FunctionParameter> all = parameters.GetParameters();
        var items = new Parameter[all.Count];
        for (int index = 0; index < items.Length; index++)
            items[index] = new Parameter(all[index].Node, all[index].Kind, all[index].Default);
        return items;
    }

    /// <summary>What stands between the brackets of a subscript.</summary>
    public static object[] OfIndex(Expr index) => index is Expr.Tuple tuple ? tuple.Elts : [index];

    /// <summary>The two lists of a call or a class: by position and by keyword. Null for any other node.</summary>
    public static (Expr[] Positional, Keyword[] Keywords)? ArgumentsOf(object? node) => node switch
    {
        Expr.Call call => (call.Args, call.Keywords),
        Stmt.ClassDef definition => (definition.Bases, definition.Keywords),
        _ => null,
    };

    public static bool HoldsArguments(PythonNode node, FieldDescriptor field) =>
        node is Expr.Call or Stmt.ClassDef && field.Name is "args" or "bases" or "keywords";

    /// <summary>Whether a list runs beside another, item for item, so that no run can stand in it.</summary>
    public static bool IsPaired(PythonNode node, FieldDescriptor field) =>
        node is Expr.Compare or Pattern.MatchMapping || field.Name is "kwd_attrs" or "kwd_patterns";

    /// <summary>Whether a field is a part of a definition that a pattern does not write, and so matches any.</summary>
    public static bool IsLeftOpen(PythonNode node, FieldDescriptor field) =>
        IsOptionalPart(node, field) && field.GetValue(node) is null or object[] { Length: 0 };

    public static bool IsOptionalPart(PythonNode node, FieldDescriptor field) => node is Arg
        ? field.Name == "annotation"
        : StatementBlock.IsDefinition(node) && field.Name is "decorator_list" or "returns" or "type_params";

    /// <summary>The nodes that an item is made of. A name has none in the tree, and gets a new one.</summary>
    public static IEnumerable<PythonNode> NodesOf(object item) => item switch
    {
        PythonNode node => [node],
        string name => [new DottedName(name).ToNode()],
        DictEntry entry => entry.Key is null ? [entry.Value] : [entry.Key, entry.Value],
        Parameter one => one.Default is null ? [one.Node] : [one.Node, one.Default],
        Run run => run.Items.SelectMany(NodesOf),
        _ => throw new InvalidOperationException($"No list holds {item}."),
    };
}
