namespace PyAst.Unparsing;

/// <summary>The strings and fields of a formatted string, with any JoinedStr among them spread out.</summary>
internal static class FormattedParts
{
    /// <param name="whole">An f-string, a t-string or a lone field.</param>
    /// <param name="refuseCycles">Called before a nested JoinedStr is entered; null if there can be no cycle.</param>
    /// <exception cref="InvalidTreeException">A part is neither a string nor a field of the right kind.</exception>
    public static List<Expr> Of(Expr whole, Action? refuseCycles = null)
    {
        var parts = new List<Expr>();
        var pending = new Stack<Expr>();
        NodeKind fieldKind = whole is Expr.TemplateStr ? NodeKind.Interpolation : NodeKind.FormattedValue;
        Spread(whole);
        while (pending.Count > 0)
        {
            Expr part = pending.Pop()
                ?? throw new InvalidTreeException(new TreeProblem(whole, "one of its values is null"));
            if (part is Expr.JoinedStr)
            {
                refuseCycles?.Invoke();
                Spread(part);
            }
            else
            {
                bool fits = part is Expr.Constant { Value: PyStr } || part.NodeKind == fieldKind;
                parts.Add(fits ? part : throw BadPart(part));
            }
        }
        return parts;

        void Spread(Expr node)
        {
            NullLists.Refuse(node, node.NodeKind);
            Expr[] values = (node as Expr.JoinedStr)?.Values ?? (node as Expr.TemplateStr)?.Values ?? [node];
            for (int index = values.Length - 1; index >= 0; index--)
                pending.Push(values[index]);
        }
    }

    /// <inheritdoc cref="Of"/>
    public static List<Expr> OfSpec(Expr whole, Action? refuseCycles = null) =>
        Of(whole is Expr.TemplateStr ? throw BadPart(whole) : whole, refuseCycles);

    private static InvalidTreeException BadPart(Expr part) => new(new TreeProblem(
        part,
        "an f-string or a format spec holds only strings and FormattedValues, and a t-string only strings and "
        + "Interpolations"));
}
