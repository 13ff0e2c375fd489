using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>An item of an <see cref="OldBlock"/>: the lines that it owns, and the seat that it has or leaves.</summary>
internal sealed class OldLine(Origin origin, OldBlock block, int index)
{
    private int _commentsTop = -1, _end = -1;

    public Origin Origin { get; } = origin;

    public OldBlock Block { get; } = block;

    public int Index { get; } = index;

    /// <summary>Whether it is an item of any block of the edited tree.</summary>
    public bool IsPlaced { get; set; }

    /// <summary>Whether it is still in its own block, and in order.</summary>
    public bool Stays { get; set; }

    /// <summary>Whether the block's lines before it have gone to another place, with the items around them.</summary>
    public bool IsCarried { get; set; }

    /// <summary>Whether an item has its place on a line.</summary>
    public bool IsTaken { get; set; }

    /// <summary>Whether its seat is still in its own block.</summary>
    public bool IsAtHome => Stays || !IsCarried;

    /// <summary>Its tokens, with every <c>@</c>.</summary>
    public Extent Tokens => Origin.Twin is Expr
        ? Origin.OuterTokens with { First = Origin.OuterTokens.First - 1 }
        : Origin.OuterTokens;

    /// <summary>Where the block's lines before it start.</summary>
    public int GapStart => Index == 0 ? Block.Start : Block.Lines[Index - 1].End;

    /// <summary>Where the comments start that it owns above it.</summary>
    public int CommentsTop => _commentsTop >= 0 ? _commentsTop : _commentsTop = FindComments();

    /// <summary>The start of the logical line on which it starts.</summary>
    public int Top => Map.LineStartAt(Map.StartOf(Map.LineOf(Tokens.First).First));

    /// <summary>The start of the line after its last token's logical line.</summary>
    public int Bottom => Map.AfterLineOf(Math.Max(Tokens.Last, 0));

    /// <summary>The end of the comments that are indented under it.</summary>
    public int End => _end >= 0 ? _end
        : _end = Origin.Twin is Expr || Tokens.IsEmpty || SharesLineWith(Next)
            ? Bottom
            : Origin.Source.Margins.EndOfFooter(Bottom, Tokens.First);

    public OldLine? Previous => Index > 0 ? Block.Lines[Index - 1] : null;

    public OldLine? Next => Index + 1 < Block.Lines.Length ? Block.Lines[Index + 1] : null;

    /// <summary>Whether no semicolon joins it to another.</summary>
    public bool IsAlone => !SharesLineWith(Next) && Previous?.SharesLineWith(this) != true;

    public bool HasTailComment => Origin.Source.Margins.HasTailComment(Tokens.Last);

    /// <summary>The indentation of its logical line.</summary>
    public string Indent => Map.IndentOf(Tokens.First);

    public CodeMap Map => Origin.Map;

    public bool SharesLineWith(OldLine? later) => later?.Block == Block && later.Index > Index
        && Map.LineOf(later.Tokens.First).First <= Tokens.Last;

    private int FindComments()
    {
        int first = Tokens.First;
        if (!Map.StartsLine(first) || (Origin.Twin is Expr && Index == 0))
            return Top;

        // Comments that open a file are about the file, unless a definition follows directly.
        if (first == 0 && !StatementBlock.IsDefinition(Origin.Twin) && !Origin.Source.IsAdopted)
            return Top;
        return Math.Min(Top, Math.Max(GapStart, Origin.Source.Margins.StartOfCommentsAbove(first)));
    }
}
