using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>Puts items into the tree's lists: the way back from <see cref="Items"/>.</summary>
/// <remarks>Each method throws <see cref="UnfitException"/> for an item that its list cannot hold.</remarks>
internal static class Lists
{
    public static Array ToField(List<object> items, FieldDescriptor field) => field.TypeName switch
    {
        "expr" => All(items, ToExpression),
        "stmt" => All(items, item => item as Stmt ?? new Stmt.Expr(ToExpression(item))),
        "identifier" => All(items, item => ToName(item, dotted: false)),
        "alias" => All(items, item => item as Alias ?? new Alias(ToName(item, dotted: true))),
        "withitem" => All(items, item => item as Withitem ?? new Withitem(ToExpression(item))),
        "type_param" => All(items, item => item as TypeParam ?? new TypeParam.TypeVar(ToName(item, dotted: false))),
        "pattern" => All(items, Exactly<Pattern>),
        "comprehension" => All(items, Exactly<Comprehension>),
        "excepthandler" => All(items, Exactly<ExceptHandler>),
        "match_case" => All(items, Exactly<MatchCase>),
        _ => throw new InvalidOperationException($"{field} is not filled as a list."),
    };

    public static Expr ToExpression(object item) => item switch
    {
        Expr expression => expression,
        Stmt.Expr statement => statement.Value,
        Withitem { OptionalVars: null } manager => manager.ContextExpr,
        Parameter parameter when parameter.AsArgument() is Expr argument => argument,
        string name => new DottedName(name).ToNode(),
        _ => throw Unfit(item, "an expression"),
    };

    public static string ToName(object item, bool dotted) => item switch
    {
        string name when dotted || new DottedName(name).Parts.Length == 1 => name,
        Expr.Name name => name.Id,
        Expr.Attribute when dotted && DottedName.Of(item) is { } name => name.Text,
        _ => throw Unfit(item, "a name"),
    };

    public static (Expr[] Positional, Keyword[] Keywords) ToArguments(List<object> items)
    {
        List<object> arguments = items.ConvertAll(item => item is Parameter parameter ? parameter.AsArgument() : item);
        Expr[] positional = [.. arguments.Where(item => item is not Keyword).Select(ToExpression)];
        return (positional, [.. arguments.OfType<Keyword>()]);
    }

    public static void SetEntries(Expr.Dict dict, List<object> items)
    {
        DictEntry[] entries = All(items, item => item as DictEntry ?? throw Unfit(item, "a key with its value"));
        dict.Keys = Array.ConvertAll(entries, entry => entry.Key);
        dict.Values = Array.ConvertAll(entries, entry => entry.Value);
    }

    /// <summary>
    /// A plain parameter takes its kind from its neighbours, as it would if it were written among them.
    /// </summary>
    public static void SetParameters(Arguments node, List<object> items)
    {
        Parameter[] all = All(items, item => item as Parameter
            ?? new Parameter(
                item as Arg ?? new Arg(ToName(item, dotted: false)), ParameterKind.PositionalOrKeyword, null));
        int slash = Array.FindLastIndex(all, one => one.Kind == ParameterKind.PositionalOnly);
        int star = Array.FindIndex(all, one => one.Kind is ParameterKind.VarPositional or ParameterKind.KeywordOnly);
        ILookup<ParameterKind, Parameter> kinds = Enumerable.Range(0, all.Length).ToLookup(
            index => all[index].Kind != ParameterKind.PositionalOrKeyword ? all[index].Kind
                : index < slash ? ParameterKind.PositionalOnly
                : star >= 0 && index > star ? ParameterKind.KeywordOnly
                : ParameterKind.PositionalOrKeyword,
            index => all[index]);

        Parameter[] positional = [.. kinds[ParameterKind.PositionalOnly], .. kinds[ParameterKind.PositionalOrKeyword]];
        if (positional.SkipWhile(one => one.Default is null).FirstOrDefault(one => one.Default is null) is { } late)
            throw new UnfitException(
                $"the parameter '{late.Node.Identifier}' has no default, and would follow one that has");
        if (kinds[ParameterKind.VarPositional].Count() > 1 || kinds[ParameterKind.VarKeyword].Count() > 1)
            throw new UnfitException("there would be two parameters with the same stars");

        Arg[] Of(ParameterKind kind) => [.. kinds[kind].Select(one => one.Node)];
        (node.Posonlyargs, node.Args) = (Of(ParameterKind.PositionalOnly), Of(ParameterKind.PositionalOrKeyword));
        node.Defaults = [.. positional.Select(one => one.Default).OfType<Expr>()];
        node.Vararg = Of(ParameterKind.VarPositional).FirstOrDefault();
        node.Kwonlyargs = Of(ParameterKind.KeywordOnly);
        node.KwDefaults = [.. kinds[ParameterKind.KeywordOnly].Select(one => one.Default)];
        node.Kwarg = Of(ParameterKind.VarKeyword).FirstOrDefault();
    }

    /// <summary>Puts in the place of each node in a field what a function gives for it.</summary>
    public static void Change(PythonNode node, FieldDescriptor field, Func<PythonNode, PythonNode> change)
    {
        object? value = field.Kind == FieldKind.Node ? field.GetValue(node) : null;
        if (value is PythonNode child)
            field.SetValue(node, change(child));
        for (int index = 0; value is PythonNode?[] items && index < items.Length; index++)
            items[index] = items[index] is { } item ? change(item) : null;
    }

    private static T[] All<T>(List<object> items, Func<object, T> convert) => [.. items.Select(convert)];

    private static T Exactly<T>(object item)
        where T : class => item as T ?? throw Unfit(item, "an item of this list");

    private static UnfitException Unfit(object item, string wanted)
    {
        string found = item switch
        {
            Expr expression => $"the {Ast.Describe(expression)}",
            Keyword => "a keyword argument",
            Stmt => "a statement",
            DictEntry => "a key with its value",
            Parameter => "a parameter",
            string name => $"'{name}'",
            _ => $"this {(item as PythonNode)?.Descriptor}",
        };
        return new UnfitException($"{found} cannot stand where {wanted} must");
    }
}
