namespace PyAst.Cli.Drawing;

/// <summary>Writes a tree as a graph for Graphviz.</summary>
internal static class DotDrawing
{
    public static void Write(AstNode root, bool showPositions, TextWriter output)
    {
        output.WriteLine("""
            digraph ast {
              ordering=out;
              node [shape=box, style=rounded, fontname="Helvetica"];
              edge [fontname="Helvetica", fontsize=10];
            """);

        var ancestors = new List<int>();
        foreach ((int id, Outline item) in Outline.Of(root).Index())
        {
            List<string> label = [item.Node.Descriptor.Name, .. item.Values.Select(v => $"{v.Name}={v.Value}")];
            if (showPositions && item.Node.GetRange() is { IsComplete: true } range)
                label.Add($"{range}");
            output.WriteLine($"  n{id} [label=\"{string.Join("\\n", label.Select(Escape))}\"];");

            ancestors.RemoveRange(item.Depth, ancestors.Count - item.Depth);
            if (item.Depth > 0)
                output.WriteLine($"  n{ancestors[^1]} -> n{id} [label=\"{item.Edge}\"];");
            ancestors.Add(id);
        }

        output.WriteLine("}");
    }

    // Graphviz reads HTML entities even in a quoted label.
    public static string Escape(string text) => text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
