namespace PyAst.Analysis.Patterns;

/// <summary>Nodes as <c>Unparse</c> writes them, so that spelling counts as little as it does in a pattern.</summary>
/// <remarks>
/// A chain such as <c>a + b + c</c> or <c>a.b().c()</c> may be of any length, and holds as many shorter chains. So it
/// is written once, and each of those is a slice of its text.
/// </remarks>
internal sealed class CodeTexts
{
    private const int ShortText = 200;

    private readonly Dictionary<PythonNode, ReadOnlyMemory<char>> _links = [];

    public ReadOnlyMemory<char> Of(PythonNode node)
    {
        if (node is Expr.Name name)
            return name.Id.AsMemory();
        if (_links.TryGetValue(node, out ReadOnlyMemory<char> known))
            return known;

        ReadOnlyMemory<char> whole = node.Unparse().AsMemory(), text = whole;
        while (text.Length > ShortText && HeadOf(node) is { } head && HeadOf(head) is not null)
        {
            // With a name for the rest of the chain, two links show what the outer one adds around the inner.
            Expr stub = WithHead(head, new Expr.Name("x", ExprContext.Load));
            string both = WithHead(node, stub).Unparse();
            int before = both[0] == '(' ? 1 : 0, added = both.Length - stub.Unparse().Length;
            _links[head] = text = text.Slice(before, text.Length - added);
            node = head;
        }

        return whole;
    }

    private static Expr? HeadOf(PythonNode node) => node switch
    {
        Expr.BinOp operation => operation.Left,
        Expr.Attribute attribute => attribute.Value,
        Expr.Call call => call.Func,
        Expr.Subscript item => item.Value,
        _ => null,
    };

    private static Expr WithHead(PythonNode node, Expr head) => node switch
    {
        Expr.BinOp operation => new Expr.BinOp(head, operation.Op, operation.Right),
        Expr.Attribute attribute => new Expr.Attribute(head, attribute.Attr, ExprContext.Load),
        Expr.Call call => new Expr.Call(head, call.Args, call.Keywords),
        _ => new Expr.Subscript(head, ((Expr.Subscript)node).Slice, ExprContext.Load),
    };
}
