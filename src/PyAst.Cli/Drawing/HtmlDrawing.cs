using System.Net;
using PyAst.Cli.Terminals;
using PyAst.Text;

namespace PyAst.Cli.Drawing;

/// <summary>Writes one page with the source beside its tree.</summary>
/// <remarks>
/// Neither side nests, as browsers flatten deep pages. The source is cut wherever a node starts or ends: each piece
/// names its innermost node, and each node its parent and its run of pieces.
/// </remarks>
internal sealed class HtmlDrawing
{
    private const int DeepestIndent = 40;

    private readonly SourceLines _source;
    private readonly Outline[] _nodes;
    private readonly int[] _parents, _cuts;
    private readonly (int Start, int End)?[] _places;

    public HtmlDrawing(SourceLines source, AstNode root)
    {
        (_source, _nodes) = (source, [.. Outline.Of(root)]);
        _parents = new int[_nodes.Length];
        int[] lastAtDepth = new int[_nodes.Length];
        foreach ((int id, Outline item) in _nodes.Index())
            (_parents[id], lastAtDepth[item.Depth]) = (item.Depth == 0 ? -1 : lastAtDepth[item.Depth - 1], id);

        // A node with no position, such as a comprehension, covers what its children do.
        _places = Array.ConvertAll(_nodes, item => Outline.PlaceOf(item.Node.GetRange(), source));
        for (int id = _nodes.Length - 1; id > 0; id--)
        {
            int parent = _parents[id];
            if (_places[id] is { } own && !_nodes[parent].Node.GetRange().IsComplete)
            {
                (int start, int end) = _places[parent] ?? own;
                _places[parent] = (Math.Min(start, own.Start), Math.Max(end, own.End));
            }
        }

        _places[0] = (0, source.Text.Length);
        _cuts =
            [.. _places.SelectMany(place => place is var (start, end) ? [start, end] : (int[])[]).Distinct().Order()];
    }

    public void Write(string name, bool showPositions, TextWriter output)
    {
        int lineCount = _source.LineCount - (_source.Text is [] or [.., '\n'] ? 1 : 0);
        output.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{HtmlPage.Policy}">
            <title>{Show(name)}</title>
            <style>
            {HtmlPage.Style}
            </style>
            <header>
            <h1>{Show(name)}</h1>
            <p>Point at either side. Click to hold. The arrow keys walk the tree.</p>
            </header>
            <section id="code" aria-label="Source">
            <pre id="lines" aria-hidden="true">{string.Join('\n', Enumerable.Range(1, lineCount))}</pre>
            <pre id="source">
            """);
        WriteSource(output);
        output.WriteLine("""
            </pre>
            </section>
            <section id="tree" aria-label="Tree" tabindex="0">
            """);
        for (int id = 0; id < _nodes.Length; id++)
            WriteNode(id, showPositions, output);
        output.WriteLine($"""
            </section>
            <footer id="path" aria-live="polite"></footer>
            <script>
            {HtmlPage.Script}
            </script>
            </html>
            """);
    }

    /// <summary>Text that stays text, with escapes for the characters that would hide or reorder some of it.</summary>
    private static string Show(string text) => WebUtility.HtmlEncode(Escaping.ForTerminal(text));

    private void WriteSource(TextWriter output)
    {
        var waiting = new Queue<int>(
            from id in Enumerable.Range(0, _nodes.Length)
            where _places[id] is not null
            orderby _places[id]!.Value.Start, _places[id]!.Value.End descending
            select id);
        var open = new Stack<int>();
        foreach ((int start, int end) in _cuts.Zip(_cuts.Skip(1)))
        {
            while (waiting.TryPeek(out int next) && _places[next]!.Value.Start == start)
                open.Push(waiting.Dequeue());
            while (_places[open.Peek()]!.Value.End <= start)
                open.Pop();

            IEnumerable<string> lines = _source.Text[start..end].Split('\n')
                .Select(line => string.Join('\t', line.Split('\t').Select(Show)));
            string style = _nodes[open.Peek()].Node is Expr.Constant ? " class=\"value\"" : "";
            output.Write($"<span data-node=\"{open.Peek()}\"{style}>{string.Join('\n', lines)}</span>");
        }
    }

    private void WriteNode(int id, bool showPositions, TextWriter output)
    {
        Outline item = _nodes[id];
        (int from, int to) = _places[id] is var (start, end)
            ? (Array.BinarySearch(_cuts, start), Array.BinarySearch(_cuts, end))
            : (0, 0);
        output.Write($"<div data-parent=\"{_parents[id]}\" data-from=\"{from}\" data-to=\"{to}\" ");
        output.Write($"style=\"--depth:{Math.Min(item.Depth, DeepestIndent)}\">");
        output.Write(item.Depth > DeepestIndent ? $"<small>({item.Depth})</small> " : "");
        output.Write(item.Depth > 0 ? $"<i>{item.Edge}</i>: " : "");
        output.Write($"<b>{item.Node.Descriptor.Name}</b>");
        foreach ((string field, string value) in item.Values)
            output.Write($" <i>{field}</i>=<span class=\"value\">{Show(value)}</span>");
        if (showPositions && item.Node.GetRange() is { IsComplete: true } range)
            output.Write($" <small>{range}</small>");
        output.WriteLine("</div>");
    }
}
