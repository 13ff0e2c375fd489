namespace PyAst.Projects.Modules;

/// <summary>A place in a module's text as one number, so that a summary can order places without its tree.</summary>
internal static class Moment
{
    public static long Before(PythonNode node) => node.GetRange() is var range ? Of(range.Lineno, range.ColOffset) : 0;

    public static long After(PythonNode node) =>
        node.GetRange() is var range ? Of(range.EndLineno, range.EndColOffset) : 0;

    public static int LineOf(long moment) => (int)(moment >> 32);

    private static long Of(int line, int column) => ((long)line << 32) | (uint)column;
}
