using NoParser.Python;
using PyAst;

Console.WriteLine(new Stmt.Return(new Expr.Name("a", ExprContext.Load)).Dump());
Console.WriteLine(new Old.Python27.Stmt.Print(null, [new Old.Python27.Expr.Num(1)], nl: true).Dump());
Console.WriteLine(new Old.Python37.Slice.SliceNode().Dump());
Console.WriteLine(string.Join(' ', typeof(Expr).Assembly.GetTypes().Where(type => type.Name == "NodeKind")
    .Select(type => type.Namespace).Order(StringComparer.Ordinal)));
