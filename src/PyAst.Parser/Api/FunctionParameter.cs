namespace PyAst;

/// <summary>How an argument reaches a parameter, like <c>inspect.Parameter.kind</c>.</summary>
public enum ParameterKind
{
    /// <summary>It stands before <c>/</c>.</summary>
    PositionalOnly = 0,

    /// <summary>It is an ordinary parameter.</summary>
    PositionalOrKeyword = 1,

    /// <summary>It is <c>*args</c>.</summary>
    VarPositional = 2,

    /// <summary>It stands after <c>*</c> or <c>*args</c>.</summary>
    KeywordOnly = 3,

    /// <summary>It is <c>**kwargs</c>.</summary>
    VarKeyword = 4,
}

/// <summary>A parameter of a function or a lambda, with its kind and its default.</summary>
public sealed class FunctionParameter
{
    internal FunctionParameter(Arg node, ParameterKind kind, Expr? defaultValue)
    {
        Node = node;
        Kind = kind;
        Default = defaultValue;
    }

    /// <summary>The parameter's node, which has its position.</summary>
    public Arg Node { get; }

    /// <summary>The name, without any stars.</summary>
    public string Name => Node.Identifier;

    /// <summary>How an argument reaches it.</summary>
    public ParameterKind Kind { get; }

    /// <summary>The expression after the colon, or null.</summary>
    public Expr? Annotation => Node.Annotation;

    /// <summary>The expression after the equals sign, or null.</summary>
    public Expr? Default { get; }

    /// <summary>The parameter as source, such as <c>*args: int</c> or <c>limit=10</c>.</summary>
    public override string ToString() =>
        (Kind == ParameterKind.VarPositional ? "*" : Kind == ParameterKind.VarKeyword ? "**" : "")
        + Node.Unparse()
        + (Default is null ? "" : "=" + Default.Unparse());
}
