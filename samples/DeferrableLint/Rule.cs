namespace DeferrableLint;

/// <summary>A <c>deferrable</c> parameter of an <c>__init__</c> that lacks the right default.</summary>
internal sealed record Fault(IFunctionDef Function, FunctionParameter Parameter)
{
    public int Line { get; } = Parameter.Default?.Lineno ?? Parameter.Node.Lineno;
}

internal static class Rule
{
    public const string Default = """conf.getboolean("operators", "default_deferrable", fallback=False)""";

    public static List<Fault> FindFaults(Mod.Module tree) =>
    [
        .. from function in Ast.Walk(tree).OfType<IFunctionDef>()
           where function.Name == "__init__"
           from parameter in function.Args.GetParameters()
           where parameter.Name == "deferrable"
           where parameter.Kind is not (ParameterKind.VarPositional or ParameterKind.VarKeyword)
           where !IsRight(parameter.Default)
           let fault = new Fault(function, parameter)
           orderby fault.Line
           select fault,
    ];

    private static bool IsRight(Expr? value) =>
        value is Expr.Call
        {
            Func: Expr.Attribute { Value: Expr.Name { Id: "conf" }, Attr: "getboolean" },
            Args: [var section, var key],
            Keywords: [{ Arg: "fallback", Value: Expr.Constant { Value: PyBool { Value: false } } }],
        }
        && IsString(section, "operators")
        && IsString(key, "default_deferrable");

    private static bool IsString(Expr value, string text) =>
        (value is Expr.JoinedStr { Values: [var only] } ? only : value) is Expr.Constant constant
        && constant.Value == text;
}
