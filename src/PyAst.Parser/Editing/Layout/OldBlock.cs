using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>A list of lines in a source: statements, decorators, handlers, cases or an <c>elif</c>.</summary>
internal sealed class OldBlock
{
    public const int NoToken = -1;

    /// <param name="owner">The node that has the list.</param>
    /// <param name="items">What it holds.</param>
    /// <param name="top">Where the lines start that lead up to its header, or with none to its first item.</param>
    /// <param name="header">Its header's first token, or <see cref="NoToken"/>.</param>
    public OldBlock(Origin owner, Origin[] items, int top, int header = NoToken)
    {
        (Owner, Items, Top, Start, Header, Colon) = (owner, items, top, top, header, NoToken);
        Lines = [.. items.Select((item, index) => item.Line = new OldLine(item, this, index))];
        if (header == NoToken)
            return;

        Extent first = Lines[0].Tokens;
        int last = Map.LineOf(header).Last;
        Colon = first.IsEmpty || first.First <= header ? last : Math.Min(last, first.First - 1);
        FollowsColon = !first.IsEmpty && Map.LineOf(first.First).First <= Colon;
        Start = Map.AfterLineOf(Colon);
        if (!FollowsColon && !first.IsEmpty)
            Start = EndOfHeadersLines(Start, Map.LineStartAt(Map.StartOf(first.First)));
    }

    public Origin Owner { get; }

    public Origin[] Items { get; }

    public OldLine[] Lines { get; }

    public int Top { get; }

    public int Header { get; }

    /// <summary>The last token of the header.</summary>
    public int Colon { get; }

    /// <summary>Whether its statements are on the header's line.</summary>
    public bool FollowsColon { get; }

    /// <summary>Where the lines start that are the block's and not its header's.</summary>
    public int Start { get; }

    /// <summary>Whether all that it holds is a stand-in for broken code, which has no text.</summary>
    public bool IsStandIn => Lines is [{ Tokens.IsEmpty: true }, ..];

    public int EndOfItems => Lines.Length == 0 ? Start
        : IsStandIn ? Map.AfterLineOf(Math.Max(Lines[0].Tokens.Last, Math.Max(Colon, 0)))
        : Lines[^1].End;

    /// <summary>The end of the comments after its last item that are still indented under its header.</summary>
    public int End => Header == NoToken ? EndOfItems : Owner.Source.Margins.EndOfFooter(EndOfItems, Header);

    public string Indent => Map.IndentOf(Lines[0].Tokens.First);

    /// <summary>Whether the edited tree has a block under this one's header.</summary>
    public bool HasSuccessor { get; set; }

    /// <summary>Whether the comments after its last item have gone to another place with its statements.</summary>
    public bool IsFooterCarried { get; set; }

    public CodeMap Map => Owner.Map;

    /// <summary>A function's type comment may stand on the line below its header.</summary>
    private int EndOfHeadersLines(int start, int limit)
    {
        Margins margins = Owner.Source.Margins;
        start = margins.BlankLinesFrom(start, limit).End;
        bool hasTypeComment = Owner.Twin is IFunctionDef { TypeComment: not null } && !margins.HasTailComment(Colon);
        return hasTypeComment && start < limit && margins.IsComment(start) ? Map.NextLineAt(start) : start;
    }
}
