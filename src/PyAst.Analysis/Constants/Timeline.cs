namespace PyAst.Analysis.Constants;

/// <summary>The order in which the nodes of a tree can run, to the nearest statement.</summary>
internal sealed class Timeline
{
    private readonly Dictionary<PythonNode, Place> _places = [];

    public Timeline(PythonNode root)
    {
        Stack<(PythonNode Node, Place Around)> pending = new([(root, new Place(0, 0, null))]);
        for (int count = 1; pending.Count > 0; count++)
        {
            (PythonNode node, Place around) = pending.Pop();

            // A handler's type is evaluated after the body of its try, so the handler counts as a statement.
            bool isStep = node is Stmt or ExceptHandler;
            Place place = _places[node] = isStep ? around with { Statement = count } : around;
            if (node is IFunctionDef or Stmt.ClassDef or Expr.Lambda)
                place = place with { Loop = 0, Body = node };
            else if (place.Loop == 0 && Repeats(node))
                place = place with { Loop = place.Statement };

            IReadOnlyList<PythonNode> children = Ast.IterChildNodes(node);
            for (int index = children.Count - 1; index >= 0; index--)
                pending.Push((children[index], place));
        }
    }

    public bool Contains(PythonNode node) => _places.ContainsKey(node);

    public int StatementOf(PythonNode node) => _places[node].Statement;

    /// <summary>
    /// The first statement of a scope in which a node may run, and whether it runs just once there. What is in a loop
    /// or a function counts from the start of that.
    /// </summary>
    public (int Statement, bool IsOnce) Earliest(PythonNode node, Scope scope)
    {
        Place place = _places[node];
        bool isOnce = place.Loop == 0 && place.Body == BodyOf(scope);
        while (place.Body is { } body && body != BodyOf(scope))
            place = _places[body];
        return (place.Loop == 0 ? place.Statement : place.Loop, isOnce);
    }

    private static PythonNode? BodyOf(Scope scope) => scope.Parent is null ? null : scope.Node;

    private static bool Repeats(PythonNode node) => node is Stmt.For or Stmt.AsyncFor or Stmt.While
        or Expr.ListComp or Expr.SetComp or Expr.DictComp or Expr.GeneratorExp;

    /// <param name="Statement">The number of the innermost statement around it.</param>
    /// <param name="Loop">That of the outermost loop around it in its body, or 0.</param>
    /// <param name="Body">The innermost function or class around it.</param>
    private readonly record struct Place(int Statement, int Loop, PythonNode? Body);
}
