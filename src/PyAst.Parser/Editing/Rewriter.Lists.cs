using PyAst.Documents;

namespace PyAst.Editing;

// Lists with commas: arguments, parameters, items, imported names.
internal sealed partial class Rewriter
{
    /// <summary>Writes a changed list. An item keeps the comments above it and the one after its comma.</summary>
    private void MergeList(PythonNode node, Element old, Element now)
    {
        Setting outside = _setting;
        var list = new OldList(map, old);
        List<List<Element>> items = now.Items!;
        Element brackets = BracketsOf(node, old, now);
        _setting = _setting with { IsEnclosed = _setting.IsEnclosed || brackets.Text.Length > 0 };

        int[] pairs = PairItems(old.Items!, items);
        var kept = new HashSet<int>(pairs);
        string indent = _setting.Shift(list.ItemIndent);
        bool isOpenLine = false;
        if (old.Text.Length > 0 && brackets == old)
            Copy(map.StartOf(old.Tokens.First), map.EndOf(old.Tokens.First));
        else
            Write(brackets.Text);
        CopyComment(list.Gaps[0]);

        for (int index = 0; index < items.Count; index++)
        {
            int pair = pairs[index];
            WriteLead(index, pair);
            if (pair >= 0)
                Merge(node, old.Items![pair], items[index]);
            else
                WriteNew(items[index]);

            Gap? after = pair >= 0 ? list.Gaps[pair + 1] : null;
            bool hasComma = index < items.Count - 1 || EndsInComma(node, old, now);
            if (hasComma && after is { Comma: >= 0 })
                Copy(after.Start, map.EndOf(after.Comma));
            else if (hasComma)
                Write(",");
            if (after is not null)
                CopyComment(after);
        }

        if (old.Text.Length == 0)
        {
            Write(brackets.Closer);
        }
        else
        {
            Gap last = list.Gaps[^1];
            KeepCommentsOfRemoved(list.Count);
            if (last.Breaks && (items.Count > 0 || isOpenLine || last.HasComments))
                CopyBreak(last.Rest, last.End);
            else if (isOpenLine)
                Write(map.NewLine + _setting.Shift(map.IndentAt(map.StartOf(old.Tokens.First))));
            else if (items.Count > 0)
                Copy(last.Rest, last.End);
            if (brackets == old)
                Copy(last.End, map.EndOf(old.Tokens.Last));
            else
                Write(brackets.Closer);
        }

        _setting = outside;

        void CopyComment(Gap gap)
        {
            isOpenLine = map.HasComment(gap.Trail, gap.Rest);
            if (isOpenLine)
                Copy(gap.Trail, gap.Rest);
        }

        // A backslash before the line end would become part of a comment that was just written.
        void CopyBreak(int start, int end) => Copy(isOpenLine ? map.LineEndAt(start) : start, end);

        // Returns the first of the removed items that stood just before an old one.
        int KeepCommentsOfRemoved(int next)
        {
            int first = next;
            while (first > 0 && !kept.Contains(first - 1))
                first--;
            for (int item = first; item < next && old.Text.Length > 0; item++)
            {
                KeepComments(list.Gaps[item].Rest, list.Gaps[item].End);
                KeepComments(list.Gaps[item + 1].Start, list.Gaps[item + 1].Rest);
            }

            return first;
        }

        void KeepComments(int start, int end)
        {
            for (int comment = map.CommentFrom(start); comment < map.CommentFrom(end); comment++)
            {
                Write(map.NewLine + indent);
                Copy(map.Comments[comment].Span.Start, map.Comments[comment].Span.End);
                isOpenLine = true;
            }
        }

        void WriteLead(int index, int pair)
        {
            int first = pair < 0 ? pair : KeepCommentsOfRemoved(pair);
            Gap? own = pair < 0 ? null : list.Gaps[pair];
            Gap? lead = own is { HasComments: true } ? own : index == 0 ? list.Gaps[0] : pair > 0 ? own : null;
            if (index == 0 && old.Text.Length == 0)
                return;

            // An item takes over the line break before removed neighbours.
            bool followsBreak = index > 0 && first >= 0
                && Enumerable.Range(first, pair - first).Any(item => item > 0 && list.Gaps[item].Breaks);
            bool breaks = isOpenLine || followsBreak
                || (lead is null ? list.HasItemPerLine : lead.HasComments && lead != own);
            if (lead is not null && (lead == own || !lead.HasComments) && (lead.Breaks || !breaks) && list.Count > 0)
                CopyBreak(pair == index || !lead.Breaks ? lead.SpaceStart : lead.Rest, lead.End);
            else if (breaks && _setting.IsEnclosed)
                Write(map.NewLine + indent);
            else if (index > 0)
                Write(" ");
        }
    }

    /// <summary>The list whose brackets to use: the old one, unless the node cannot have those.</summary>
    private static Element BracketsOf(PythonNode node, Element old, Element now) => node switch
    {
        Expr.List or Expr.Set when old.Text != now.Text => now,
        Expr.Tuple when old.Text is "[" or "{" => new Element { Text = "(" },
        _ when old.Text.Length == 0 && (now.Items!.Count == 0 || (node is Stmt && now.Text == "(")) => now,
        _ => old,
    };

    /// <summary>A list keeps its style, but the comma of <c>(a,)</c> is no matter of style.</summary>
    private bool EndsInComma(PythonNode node, Element old, Element now)
    {
        if (now.Items!.Count == 1 && (node is Expr.Tuple || (node is Pattern.MatchSequence && old.Text != "[")))
            return true;
        bool wasSingle = node is Expr.Tuple or Expr.List or Expr.Set or Pattern.MatchSequence
            && old is { Text: "(" or "", Items.Count: 1 } && !FollowsBreak(old.Tokens.Last);
        return old.HasTrailingComma && !wasSingle;
    }

    /// <summary>For each new item, the old one that it is or that it replaces, or -1.</summary>
    private int[] PairItems(List<List<Element>> old, List<List<Element>> now)
    {
        Dictionary<object, int> places = [];
        for (int index = old.Count - 1; index >= 0; index--)
        {
            foreach (object key in KeysOf(old[index]))
                places[key] = index;
        }

        int[] pairs = new int[now.Count];
        bool[] taken = new bool[old.Count];
        for (int index = 0; index < now.Count; index++)
        {
            pairs[index] = KeysOf(now[index]).Select(key => places.TryGetValue(key, out int place) ? place : -1)
                .Where(place => place >= 0 && !taken[place]).DefaultIfEmpty(-1).First();
            if (pairs[index] >= 0)
                taken[pairs[index]] = true;
        }

        for (int index = 0, next = 0; index < now.Count; index++)
        {
            if (pairs[index] < 0 && next < old.Count && !taken[next])
                (pairs[index], taken[next]) = (next, true);
            next = pairs[index] < 0 ? next : pairs[index] + 1;
        }

        return pairs;
    }

    private IEnumerable<object> KeysOf(List<Element> item) => item is [{ IsToken: true } word]
        ? [word.Text]
        : item.Select(KeyOf).Where(key => key >= 0).Cast<object>();

    /// <summary>The text before an item of a list, or before its closing bracket.</summary>
    /// <param name="Start">The end of the item or bracket before.</param>
    /// <param name="Comma">The comma's token, or -1.</param>
    /// <param name="Trail">Where the rest of the line starts after that, which belongs to the item before.</param>
    /// <param name="Rest">Where the part starts that belongs to the item after: the line end, if there is one.</param>
    /// <param name="End">The start of the item or bracket after.</param>
    /// <param name="Breaks">Whether that part holds a line end.</param>
    /// <param name="HasComments">Whether that part holds comments.</param>
    /// <param name="SpaceStart">The same as <paramref name="Rest"/>, but before any spaces that end the line.</param>
    private sealed record Gap(
        int Start, int Comma, int Trail, int Rest, int End, bool Breaks, bool HasComments, int SpaceStart);

    /// <summary>How a list is laid out in the source.</summary>
    private sealed class OldList
    {
        public OldList(CodeMap map, Element list)
        {
            List<List<Element>> items = list.Items!;
            bool isBare = list.Text.Length == 0;
            Count = items.Count;
            Gaps = new Gap[Count + 1];
            for (int index = 0; index <= Count; index++)
            {
                int before = index > 0 ? items[index - 1][^1].Tokens.Last : list.Tokens.First;
                int comma = index > 0 && (index < Count || list.HasTrailingComma) ? before + 1 : -1;
                int trail = index == 0 && isBare ? map.StartOf(before) : map.EndOf(Math.Max(before, comma));
                int end = index < Count ? map.StartOf(items[index][0].Tokens.First)
                    : isBare ? trail
                    : map.StartOf(list.Tokens.Last);
                int lineEnd = map.LineEndAt(trail);
                bool breaks = lineEnd < end;
                bool isContinued = breaks && lineEnd > trail && map.Text[lineEnd - 1] == '\\'
                    && !map.HasComment(trail, lineEnd);
                int rest = breaks && !isContinued ? lineEnd : trail;
                int spaceStart = map.HasComment(trail, rest) ? rest : trail;
                Gaps[index] = new Gap(
                    map.EndOf(before), comma, trail, rest, end, breaks, map.HasComment(rest, end), spaceStart);
            }

            Gap? lastBreak = Gaps.Take(Count).LastOrDefault(gap => gap.Breaks);
            HasItemPerLine = lastBreak is not null && Gaps.Take(Count).Skip(1).All(gap => gap.Breaks);
            ItemIndent = lastBreak is null ? map.IndentAt(Gaps[0].Trail) + map.IndentUnit : map.IndentAt(lastBreak.End);
        }

        public int Count { get; }

        public Gap[] Gaps { get; }

        public bool HasItemPerLine { get; }

        /// <summary>The indentation for an item that starts a line.</summary>
        public string ItemIndent { get; }
    }
}
