using PyAst;
using Quickstart;

Mod.Module tree = Ast.Parse("""
    def area(width, height):
        assert width > 0
        if DEBUG:
            print(width, height)
        return round(width * height)
    """);

new CallLister().Visit(tree);
new ReleaseBuild().Visit(tree);
Console.WriteLine(Ast.Unparse(tree));
