using PyAst.Cli.Terminals;
using PyAst.Text;

namespace PyAst.Cli.Drawing;

/// <summary>A node as a drawing shows it: where it hangs, and its fields that are not nodes.</summary>
/// <param name="Node">The node.</param>
/// <param name="Edge">The parent's field that holds it, such as <c>body[2]</c>. The root's is empty.</param>
/// <param name="Depth">How many nodes are above it.</param>
/// <param name="IsLast">Whether it is its parent's last child.</param>
internal readonly record struct Outline(AstNode Node, string Edge, int Depth, bool IsLast)
{
    private const int LongestValue = 40;

    /// <summary>The fields that say something and hold no nodes, with their values as Python shows them.</summary>
    public IEnumerable<(string Name, string Value)> Values =>
        from each in Node.IterFields()
        where each.Value is not (null or AstNode or AstNode[] or Array { Length: 0 } or ExprContext.Load)
        select (each.Name, Escaping.ForTerminal(Shorten(Show(each.Value), LongestValue)));

    /// <summary>Every node of a tree, each before its children.</summary>
    public static IEnumerable<Outline> Of(AstNode root)
    {
        var pending = new Stack<Outline>([new Outline(root, "", 0, IsLast: true)]);
        while (pending.TryPop(out Outline parent))
        {
            yield return parent;
            int height = pending.Count;
            foreach ((string edge, AstNode child) in Children(parent.Node).Reverse())
                pending.Push(new Outline(child, edge, parent.Depth + 1, IsLast: pending.Count == height));
        }
    }

    /// <summary>Where a node starts and ends, or null if it has no place in the text.</summary>
    public static (int Start, int End)? PlaceOf(SourceRange range, SourceLines source) =>
        range.IsComplete && range.Lineno >= 1 && range.Lineno <= source.LineCount && source.SpanOf(range) is var span
            ? (span.Start, span.End)
            : null;

    public static string Shorten(string text, int length) => text.Length <= length
        ? text
        : $"{text[..(char.IsLowSurrogate(text[length - 1]) ? length - 2 : length - 1)]}…";

    private static IEnumerable<(string Edge, AstNode Child)> Children(AstNode node)
    {
        foreach ((string name, object? value) in node.IterFields())
        {
            if (value is AstNode only)
                yield return (name, only);

            AstNode?[] items = value as AstNode?[] ?? [];
            for (int index = 0; index < items.Length; index++)
            {
                if (items[index] is { } item)
                    yield return ($"{name}[{index}]", item);
            }
        }
    }

    private static string Show(object? value) => value switch
    {
        string text => new PyStr(text).ToString(),
        Array items => $"[{string.Join(", ", items.Cast<object>().Take(LongestValue).Select(Show))}]",
        _ => $"{value}",
    };
}
