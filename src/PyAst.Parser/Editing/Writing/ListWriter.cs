using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>Writes one changed list with commas, in the old one's layout. An item takes its comments along.</summary>
/// <param name="script">Where it goes.</param>
/// <param name="elements">The writer of each item.</param>
/// <param name="node">The node that has the list.</param>
/// <param name="old">The list in the source.</param>
/// <param name="setting">The node's.</param>
internal sealed class ListWriter(Script script, ElementWriter elements, PythonNode node, OldList old, Setting setting)
{
    /// <summary>Which old items are still in the list.</summary>
    private readonly bool[] _kept = new bool[old.Items.Count];

    /// <summary>Whether a comment was written last, so that only a line end can follow.</summary>
    private bool _isInComment;

    private CodeMap Map => old.Map;

    public void Write(Element now, Lineage lineage)
    {
        List<List<Element>> items = now.Items!;
        int[] pairs = old.Pair(items, lineage);
        foreach (int pair in pairs.Where(pair => pair >= 0))
            _kept[pair] = true;

        Element brackets = BracketsOf(now);
        Setting inside = setting with { IsEnclosed = setting.IsEnclosed || brackets.Text.Length > 0 };
        WriteBracket(brackets, brackets.Text, old.Element.Tokens.First);
        CopyComment(old.Gaps[0]);
        for (int index = 0; index < items.Count; index++)
        {
            int pair = pairs[index];
            WriteLead(index, pair, inside.IsEnclosed);
            _isInComment = false;
            if (pair >= 0)
                elements.Merge(node, old.Source, old.Items[pair], items[index], inside);
            else
                elements.WriteNew(node, items[index], inside);
            WriteTrail(pair >= 0 ? old.Gaps[pair + 1] : null, index < items.Count - 1 || EndsInComma(now));
        }

        if (!old.IsBare)
            WriteLeadOfCloser(items.Count > 0);
        WriteBracket(brackets, brackets.Closer, old.Element.Tokens.Last);
    }

    /// <summary>The list whose brackets to use: the old one, unless the node cannot have those.</summary>
    private Element BracketsOf(Element now) => node switch
    {
        Expr.List or Expr.Set when old.Element.Text != now.Text => now,
        Expr.Tuple when old.Element.Text is "[" or "{" => new Element { Text = "(" },
        _ when old.IsBare && (now.Items!.Count == 0 || (node is Stmt && now.Text == "(")) => now,
        _ => old.Element,
    };

    /// <summary>A list keeps its style, but the comma of <c>(a,)</c> is no matter of style.</summary>
    private bool EndsInComma(Element now)
    {
        Element list = old.Element;
        if (now.Items!.Count == 1 && (node is Expr.Tuple || (node is Pattern.MatchSequence && list.Text != "[")))
            return true;
        bool wasSingle = node is Expr.Tuple or Expr.List or Expr.Set or Pattern.MatchSequence
            && list is { Text: "(" or "", Items.Count: 1 } && !old.Source.Margins.FollowsBreak(list.Tokens.Last);
        return list.HasTrailingComma && !wasSingle;
    }

    private void WriteBracket(Element brackets, string text, int oldToken)
    {
        if (brackets == old.Element && !old.IsBare)
            script.Copy(old.Source, new Extent(oldToken, oldToken), null);
        else
            script.Write(text);
    }

    private void WriteLead(int index, int pair, bool isEnclosed)
    {
        int first = pair < 0 ? pair : KeepCommentsAboveRemoved(pair);
        if (index == 0 && old.IsBare)
            return;
        Gap? own = pair < 0 ? null : old.Gaps[pair];
        Gap? lead = own is { HasComments: true } ? own : index == 0 ? old.Gaps[0] : pair > 0 ? own : null;

        // An item takes over the line break before removed neighbours.
        bool followsBreak = index > 0 && first >= 0
            && Enumerable.Range(first, pair - first).Any(item => item > 0 && old.Gaps[item].Breaks);
        bool breaks =
            _isInComment || followsBreak || (lead is null ? old.HasItemPerLine : lead.HasComments && lead != own);
        if (lead is not null && (lead == own || !lead.HasComments) && (lead.Breaks || !breaks) && old.Items.Count > 0)
            CopyBreak(pair == index || !lead.Breaks ? lead.SpaceStart : lead.Rest, lead.End);
        else if (breaks && isEnclosed)
            script.BreakLine(old.ItemIndent, setting.Shift);
        else if (index > 0)
            script.Write(" ");
    }

    private void WriteTrail(Gap? after, bool hasComma)
    {
        if (hasComma && after is { Comma: >= 0 })
            Copy(after.Start, Map.EndOf(after.Comma));
        else if (hasComma)
            script.Write(",");
        if (after is not null)
            CopyComment(after);
    }

    private void WriteLeadOfCloser(bool hasItems)
    {
        Gap last = old.Gaps[^1];
        KeepCommentsAboveRemoved(old.Items.Count);
        if (last.Breaks && (hasItems || _isInComment || last.HasComments))
            CopyBreak(last.Rest, last.End);
        else if (_isInComment)
            script.BreakLine(Map.IndentAt(Map.StartOf(old.Element.Tokens.First)), setting.Shift);
        else if (hasItems)
            Copy(last.Rest, last.End);
    }

    /// <summary>
    /// Keeps the comments above the removed items just before an old one, and returns the first of those.
    /// </summary>
    private int KeepCommentsAboveRemoved(int next)
    {
        int first = next;
        while (first > 0 && !_kept[first - 1])
            first--;
        for (int item = first; item < next && !old.IsBare; item++)
        {
            Gap gap = old.Gaps[item];
            int end = old.HasMoved(item) ? 0 : Map.CommentFrom(gap.End);
            for (int comment = Map.CommentFrom(gap.Rest); comment < end; comment++)
            {
                script.BreakLine(old.ItemIndent, setting.Shift);
                Copy(Map.Comments[comment].Span.Start, Map.Comments[comment].Span.End);
                _isInComment = true;
            }
        }

        return first;
    }

    private void CopyComment(Gap gap)
    {
        _isInComment = Map.HasComment(gap.Trail, gap.Rest);
        if (_isInComment)
            Copy(gap.Trail, gap.Rest);
    }

    /// <summary>A backslash before the line end would become part of a comment that was just written.</summary>
    private void CopyBreak(int start, int end) => Copy(_isInComment ? Map.LineEndAt(start) : start, end);

    private void Copy(int start, int end) => script.Copy(old.Source, start, end, setting.Shift);
}
