namespace PyAst.Analysis.Scopes;

/// <summary>The nodes that hold the name of a variable.</summary>
internal static class Occurrences
{
    private const int LongestUsualChain = 64;

    /// <summary>The name as it is written; null if the node holds none.</summary>
    public static string? NameOf(PythonNode? node) => node switch
    {
        Expr.Name name => name.Id,
        Arg parameter => parameter.Identifier,
        IFunctionDef function => function.Name,
        Stmt.ClassDef type => type.Name,
        Alias { Name: not "*" } alias => alias.Asname ?? ImportedName.TopPackage(alias.Name),
        ExceptHandler handler => handler.Name,
        Pattern.MatchAs capture => capture.Name,
        Pattern.MatchStar star => star.Name,
        Pattern.MatchMapping mapping => mapping.Rest,
        TypeParam.TypeVar parameter => parameter.Name,
        TypeParam.ParamSpec parameter => parameter.Name,
        TypeParam.TypeVarTuple parameter => parameter.Name,
        _ => null,
    };

    /// <summary>The name that a chain such as <c>a.b.c</c> starts with; null for any other expression.</summary>
    /// <param name="node">The chain.</param>
    /// <param name="attributes">The rest of it: <c>.b.c</c>.</param>
    public static Expr.Name? RootOf(Expr? node, out string attributes)
    {
        attributes = "";
        if (RootOf(node) is not { } root)
            return null;
        if (node is Expr.Attribute { Value: Expr.Name } only)
            attributes = "." + only.Attr;
        else if (node is Expr.Attribute)
            attributes = AttributesOf(node);
        return root;
    }

    public static Expr.Name? RootOf(Expr? node)
    {
        for (int length = 0; node is Expr.Attribute access; node = access.Value)
        {
            if (++length == LongestUsualChain)
                Walking.DistinctWalk.ThrowIfCyclic(node);
        }

        return node as Expr.Name;
    }

    private static string AttributesOf(Expr chain)
    {
        Stack<string> parts = new();
        for (; chain is Expr.Attribute access; chain = access.Value)
            parts.Push(access.Attr);
        return "." + string.Join(".", parts);
    }
}
