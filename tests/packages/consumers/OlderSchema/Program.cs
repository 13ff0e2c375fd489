using OlderSchema.Python;
using static PyAst.AstTree;
using Ast = PyAst.Ast;

var parsed = Ast.Parse("import os\ndef f(a, *, b):\n    return {**a, 'b': b}\n");
new NameLister().Visit(PythonSchema.Convert<Mod.Module>(parsed));
Console.WriteLine(Copy.PythonSchema.Convert<Copy.Mod>(parsed).Dump() == Ast.Dump(parsed));
try
{
    PythonSchema.Convert<Mod.Module>(Ast.Parse("pass\n\ntype Pair = tuple\n"));
}
catch (PyAst.AstConversionException error)
{
    Console.WriteLine(error.Message);
}

internal sealed class NameLister : NodeVisitor
{
    protected override void VisitName(Expr.Name node) => Console.WriteLine($"{node.Id} {node.Range}");
}
