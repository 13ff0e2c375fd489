namespace PyAst.Tests.Unparsing;

/// <summary>Rewrites a tree so that two trees with the same meaning become equal.</summary>
internal sealed class Meaning : NodeTransformer
{
    public static string Of(PythonNode tree)
    {
        // The first pass sets the contexts that the folder reads.
        PythonNode plain = new Meaning().Visit(Ast.Clone(tree));
        foreach (Expr.Interpolation hole in plain.Walk<Expr.Interpolation>())
        {
            hole.Value = new ConstantFolder().Visit(hole.Value);
            hole.FormatSpec = hole.FormatSpec is null ? null : new ConstantFolder().Visit(hole.FormatSpec);
        }
        return Ast.Dump(new Meaning().Visit(new ConstantFolder().Visit(plain)));
    }

    protected override void GenericVisit(PythonNode node)
    {
        base.GenericVisit(node);
        foreach (FieldDescriptor field in node.Descriptor.Fields)
        {
            object? value = field.GetValue(node);
            field.SetValue(node, field.Name switch
            {
                "ctx" => ExprContext.Load,
                "kind" or "type_comment" => null,
                "str" => PyNone.Instance,
                "is_lazy" or "is_async" => value is null or 0 ? 0 : 1,
                "simple" => value is not 0 && node is Stmt.AnnAssign { Target: Expr.Name } ? 1 : 0,
                "level" => value ?? 0,
                "module" when value is "" => null,
                "body" when value is Stmt[] { Length: 0 } && node is not Mod => new Stmt[] { new Stmt.Pass() },
                "format_spec" when value is Expr spec => new Expr.JoinedStr(Merge([spec])),
                _ => value,
            });
        }
    }

    protected override Replacement<Expr> VisitConstant(Expr.Constant node) => node.Value switch
    {
        PyList list => new Expr.List([.. list.Select(Display)], ExprContext.Load),
        PySet set => Visit(new Expr.Set([.. set.Select(Display)])),
        PyDict dict => new Expr.Dict([.. dict.Keys.Select(Display)], [.. dict.Values.Select(Display)]),
        PyTuple { IsHashable: false } tuple => new Expr.Tuple([.. tuple.Select(Display)], ExprContext.Load),
        _ => GenericVisit(node),
    };

    protected override Replacement<Expr> VisitSet(Expr.Set node) => node.Elts is []
        ? new Expr.Set([new Expr.Starred(new Expr.Constant(new PyTuple()), ExprContext.Load)])
        : GenericVisit(node);

    protected override Replacement<Expr> VisitFormattedValue(Expr.FormattedValue node) =>
        new Expr.JoinedStr([GenericVisit(node)]);

    protected override Replacement<Expr> VisitJoinedStr(Expr.JoinedStr node) =>
        new Expr.JoinedStr(Merge(GenericVisit(node).Values));

    protected override Replacement<Expr> VisitTemplateStr(Expr.TemplateStr node) =>
        new Expr.TemplateStr(Merge(GenericVisit(node).Values));

    protected override Replacement<Stmt> VisitTryStar(Stmt.TryStar node) =>
        GenericVisit(node).Handlers is [] ? new Stmt.Try(node.Body, [], node.Orelse, node.Finalbody) : node;

    protected override Replacement<Pattern> VisitMatchValue(Pattern.MatchValue node) =>
        new Pattern.MatchValue(WithoutSignedZeros(GenericVisit(node).Value));

    protected override Replacement<Pattern> VisitMatchMapping(Pattern.MatchMapping node) =>
        new Pattern.MatchMapping([.. GenericVisit(node).Keys.Select(WithoutSignedZeros)], node.Patterns, node.Rest);

    private static Expr WithoutSignedZeros(Expr node) =>
        new ConstantFolder().Visit(node) is Expr.Constant { Value: PyComplex number }
            ? new Expr.Constant(new PyComplex(number.Real + 0.0, number.Imaginary + 0.0))
            : node;

    private static Expr[] Merge(Expr[] parts)
    {
        List<Expr> merged = [];
        foreach (Expr part in parts.SelectMany(part => (part as Expr.JoinedStr)?.Values ?? [part]))
        {
            if (part is Expr.Constant { Value: PyStr next } && merged is [.., Expr.Constant { Value: PyStr last }])
                merged[^1] = new Expr.Constant(PyStr.Concat(last, next));
            else if (part is not Expr.Constant { Value: PyStr { Value: "" } })
                merged.Add(part);
        }
        return [.. merged];
    }

    private Expr Display(PyValue value) => Visit(new Expr.Constant(value));
}
