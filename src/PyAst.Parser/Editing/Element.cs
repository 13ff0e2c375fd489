using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>One piece of a node's own text: a token, a child, or a list whose items have commas between them.</summary>
/// <remarks>The same class describes text that is to be written, and text that stands in the source.</remarks>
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

    /// <summary>In the source, its tokens: a child's with their parentheses, and a list's with its brackets.</summary>
    public Extent Tokens { get; set; }

    public bool IsToken => Child is null && Items is null;

    public bool IsName => IsToken && Words.IsLetter(Text[0]) && !Keywords.IsReserved(Text);

    public string Closer => Text switch { "(" => ")", "[" => "]", "{" => "}", _ => "" };
}
