namespace PyAst.Analysis.Patterns;

/// <summary>A node with the way up from it to the root, as the tree was when it was searched.</summary>
internal sealed class Site(PythonNode node, Site? parent)
{
    private readonly Site? _statementAbove = parent?.Statement;

    private readonly Site? _outerPart =
        parent?.Node is null or Mod or Stmt or ExceptHandler or MatchCase or Arguments or Arg
            ? null
            : parent.Outermost;

    public PythonNode Node => node;

    public Site? Parent => parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>
    /// Where it is; for a node with no position, as an earlier rewrite makes, where the one above is.
    /// </summary>
    public SourceRange Range { get; } =
        node.GetRange() is { IsComplete: true } own ? own : parent?.Range ?? SourceRange.None;

    /// <summary>Whether it is the text, a field or a format of an f-string, none of which is an expression.</summary>
    public bool IsStringPart => parent?.Node switch
    {
        Expr.JoinedStr or Expr.TemplateStr => true,
        Expr.FormattedValue hole => hole.Value != node,
        Expr.Interpolation hole => hole.Value != node,
        _ => false,
    };

    /// <summary>The whole expression that it is a part of, or itself.</summary>
    public Site Outermost => _outerPart ?? this;

    public bool IsInAnnotation => Outermost.Parent?.Node switch
    {
        Arg => true,
        Stmt.AnnAssign assignment => assignment.Annotation == Outermost.Node,
        IFunctionDef function => function.Returns == Outermost.Node,
        _ => false,
    };

    public bool IsDecorator =>
        ((parent?.Node as IFunctionDef)?.DecoratorList ?? (parent?.Node as Stmt.ClassDef)?.DecoratorList ?? [])
        .Contains(node);

    /// <summary>The nearest statement or <c>except</c> clause, which may be this node.</summary>
    public Site? Statement => node is Stmt or ExceptHandler ? this : _statementAbove;
}
