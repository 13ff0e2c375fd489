using PyAst;

namespace Quickstart;

/// <summary>Prints each call of a plain name.</summary>
internal sealed class CallLister : NodeVisitor
{
    protected override void VisitCall(Expr.Call node)
    {
        if (node.Func is Expr.Name name)
            Console.WriteLine($"line {node.Lineno} calls {name.Id}");
        GenericVisit(node);
    }
}
