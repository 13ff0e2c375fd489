using System.Runtime.ExceptionServices;
using Toy;

namespace PyAst.Runtime.Tests.Trees;

internal static class Samples
{
    public static Expr.Name Name(string id) => new(id);

    public static Expr.Binary Sum(Expr left, Expr right) => new(left, Op.Add, right);

    /// <summary><c>print a + b; print c</c>, with positions.</summary>
    public static Stmt.Block TwoPrints()
    {
        Expr sum = At(Sum(At(Name("a"), 1, 6, 7), At(Name("b"), 1, 10, 11)), 1, 6, 11);
        Stmt first = new Stmt.Print(sum) { Range = new(1, 0, 1, 11) };
        Stmt second = new Stmt.Print(At(Name("c"), 2, 6, 7)) { Range = new(2, 0, 2, 7) };
        return new Stmt.Block([first, second], [], 0) { Range = new(1, 0, 2, 7) };
    }

    public static Expr Chain(int depth)
    {
        Expr chain = Name("a");
        for (int i = 0; i < depth; i++)
            chain = i % 2 == 0 ? Sum(chain, Name("a")) : new Expr.Row([chain]);
        return chain;
    }

    public static string Names(IEnumerable<AstNode> nodes) =>
        string.Join(' ', nodes.Select(node => node is Expr.Name name ? name.Id : node.Descriptor.Name));

    public static void OnSmallStack(Action action)
    {
        Exception? failure = null;
        var thread = new Thread(() => failure = Record.Exception(action), 256 * 1024);
        thread.Start();
        thread.Join();
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
    }

    private static Expr At(Expr node, int line, int start, int end)
    {
        node.Range = new(line, start, line, end);
        return node;
    }
}
