using PyAst.Cli.Terminals;
using PyAst.Text;

namespace PyAst.Cli.Drawing;

/// <summary>Draws a tree with guide lines, and each node's source beside it.</summary>
internal sealed class TreeDrawing(SourceLines source, bool showPositions, Palette palette)
{
    private const int SourceColumn = 60;
    private const int LongestSource = 56;

    // Deeper nodes show their depth as a number, or the drawing would grow with its square.
    private const int DeepestGuide = 40;

    public void Write(AstNode root, TextWriter output)
    {
        string[] guides = new string[DeepestGuide + 1];
        Array.Fill(guides, "");
        foreach (Outline item in Outline.Of(root))
        {
            string guide = "";
            if (item.Depth > DeepestGuide)
            {
                guide = $"{guides[DeepestGuide]}({item.Depth}) ";
            }
            else if (item.Depth > 0)
            {
                guide = guides[item.Depth - 1] + (item.IsLast ? "└─ " : "├─ ");
                guides[item.Depth] = guides[item.Depth - 1] + (item.IsLast ? "   " : "│  ");
            }

            output.Write(palette.Faint(guide) + Label(item, palette));
            if (Excerpt(item.Node.GetRange()) is { } excerpt)
            {
                int width = guide.Length + Label(item, new Palette(IsOn: false)).Length;
                output.Write(new string(' ', Math.Max(SourceColumn - width, 2)) + excerpt);
            }

            output.WriteLine();
        }
    }

    private static string Label(Outline item, Palette palette) =>
        (item.Depth > 0 ? $"{palette.Field(item.Edge)}: " : "")
        + palette.Node(item.Node.Descriptor.Name)
        + string.Concat(item.Values.Select(each => $" {palette.Field(each.Name)}={palette.Value(each.Value)}"));

    /// <summary>The start of a node's source, or null if it has no place in the text.</summary>
    private string? Excerpt(SourceRange range)
    {
        if (Outline.PlaceOf(range, source) is not var (start, end))
            return null;

        bool goesOn = range.EndLineno > range.Lineno;
        end = goesOn ? Math.Max(source.EndOf(range.Lineno), start) : end;
        string text = source.Text[start..Math.Min(end, start + (4 * LongestSource))];
        string shown = Outline.Shorten(text.Replace('\t', ' ') + (goesOn ? " …" : ""), LongestSource);
        return palette.Faint(showPositions ? $"{range,-14} │ " : "│ ") + Escaping.ForTerminal(shown);
    }
}
