using PyAst;

namespace Shapes;

public static class Figures
{
    public static string Describe() => new Shape.Square(2).Dump();
}
