using PyAst.Cli.Terminals;

namespace PyAst.Cli.Reporting;

/// <summary>An error's line with carets under it, as the library lays them out.</summary>
internal sealed class CaretExcerpt(PythonSyntaxError error) : Excerpt
{
    public override IEnumerable<string> Lines(Palette palette, Level level)
    {
        string[] lines = error.ToDisplayString().Split('\n');
        string indent = lines[2].TrimEnd('^'), carets = lines[2][indent.Length..];
        return [lines[1], indent + (level == Level.Warning ? palette.Caution(carets) : palette.Mark(carets))];
    }
}
