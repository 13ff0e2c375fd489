using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>One piece of a node's own text: a token, a child, or a list whose items have commas between them.</summary>
/// <remarks>The same class describes text that is to be written, and text that stands in a source.</remarks>
internal sealed class Element
{
    /// <summary>A token's text, or a list's opening bracket. It is empty for a child and for a bare list.</summary>
    public string Text { get; init; } = "";

    public PythonNode? Child { get; init; }

    public Slot Slot { get; init; }

    /// <summary>Whether the child must have parentheses or must not; null if its precedence decides.</summary>
    public bool? Parenthesized { get; init; }

    /// <summary>Whether the child stands inside brackets of its parent's.</summary>
    public bool IsEnclosed { get; init; }

    public List<List<Element>>? Items { get; init; }

    public bool HasTrailingComma { get; init; }

    /// <summary>In new text, whether a space comes before it.</summary>
    public bool IsSpaced { get; set; }

    /// <summary>In a source, the child as it was parsed.</summary>
    public Origin? Origin { get; set; }

    /// <summary>In a source, its tokens: a child's with their parentheses, and a list's with its brackets.</summary>
    public Extent Tokens { get; set; }

    public bool IsToken => Child is null && Items is null;

    public string Closer => Text switch { "(" => ")", "[" => "]", "{" => "}", _ => "" };

    private bool IsName => IsToken && Characters.IsLetter(Text[0]) && !PythonNames.IsReserved(Text);

    public static Extent TokensOf(List<Element> row) => new(row[0].Tokens.First, row[^1].Tokens.Last);

    /// <summary>Which of some extents, in order, holds a token; or -1.</summary>
    public static int IndexOfToken(Extent[] extents, int token) =>
        Sorted.CountBefore(extents, token, static (extent, at) => extent.Last < at) is var index
        && index < extents.Length && extents[index].First <= token ? index : -1;

    /// <summary>Whether a new element can take this one's place.</summary>
    public bool CanBecome(Element now) => IsToken
        ? now.IsToken && (Text == now.Text || (IsName && now.IsName))
        : Child is not null && now.Child is not null;
}
