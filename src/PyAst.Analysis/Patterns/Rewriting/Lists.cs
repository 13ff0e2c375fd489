using PyAst.Analysis.Imports;
using PyAst.Syntax;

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
        Expr.Slice => throw new UnfitException("the slice can stand only in a subscript"),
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

    /// <summary>Whether a field is a block that needs a <c>pass</c> once it has lost its statements.</summary>
    public static bool NeedsStatement(PythonNode node, FieldDescriptor field) => field.Name != "orelse"
        && StatementBlock.Of(node).Any(block =>
            block.Owner == node && block.IsRequired && block.Kind == BlockKind.Body == (field.Name == "body"));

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
