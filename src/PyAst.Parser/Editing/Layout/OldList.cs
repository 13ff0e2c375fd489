using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>The text before an item of a list, or before its closing bracket.</summary>
/// <param name="Start">The end of the item or bracket before.</param>
/// <param name="Comma">The comma's token, or -1.</param>
/// <param name="Trail">Where the rest of the line starts after that, which belongs to the item before.</param>
/// <param name="Rest">Where the part starts that belongs to the item after: the line end, if there is one.</param>
/// <param name="End">The start of the item or bracket after.</param>
/// <param name="Breaks">Whether that part holds a line end.</param>
/// <param name="HasComments">Whether that part holds comments.</param>
/// <param name="SpaceStart">The same as <paramref name="Rest"/>, but before any spaces that end the line.</param>
internal sealed record Gap(
    int Start, int Comma, int Trail, int Rest, int End, bool Breaks, bool HasComments, int SpaceStart);

/// <summary>How a list with commas is laid out in its source.</summary>
internal sealed class OldList
{
    private readonly Extent[] _extents;

    public OldList(Original source, Element list)
    {
        (Source, Element, Items) = (source, list, list.Items!);
        _extents = [.. Items.Select(Element.TokensOf)];
        Gaps = [.. Enumerable.Range(0, Items.Count + 1).Select(GapBefore)];
        Gap? lastBreak = Gaps.Take(Items.Count).LastOrDefault(gap => gap.Breaks);
        HasItemPerLine = lastBreak is not null && Gaps.Take(Items.Count).Skip(1).All(gap => gap.Breaks);
        ItemIndent = lastBreak is null ? Map.IndentAt(Gaps[0].Trail) + Map.IndentUnit : Map.IndentAt(lastBreak.End);
    }

    public Original Source { get; }

    public CodeMap Map => Source.Map;

    public Element Element { get; }

    public List<List<Element>> Items { get; }

    public Gap[] Gaps { get; }

    public bool IsBare => Element.Text.Length == 0;

    public bool HasItemPerLine { get; }

    /// <summary>The indentation for an item that starts a line.</summary>
    public string ItemIndent { get; }

    /// <summary>Whether the old code in a new list's items stood one item a line.</summary>
    public static bool WereOneALine(List<List<Element>> items, Lineage lineage, int fewest = 1)
    {
        HashSet<int> lines = [];
        Origin? last = null;
        foreach (List<Element> item in items)
        {
            if (FirstOldIn(item, lineage) is not { Map: var map, Tokens.IsEmpty: false } old)
                continue;
            int first = map.TokenFrom(map.LineStartAt(map.StartOf(old.Tokens.First)));
            if (first > old.Tokens.First || map.DepthOf(first) == 0
                || map.DepthOf(first) != map.DepthOf(old.OuterTokens.First)
                || !(map.Is(first - 1, ",") || map.DepthOf(first - 1) < map.DepthOf(first)) || !lines.Add(first))
            {
                return false;
            }

            last = old;
        }

        // One item alone shows the style only if it was all of a list that has gone, and had a trailing comma.
        return lines.Count > 1 || (fewest == 1 && last is { Parent.Survives: false }
            && last.Map.Is(last.OuterTokens.Last + 1, ",")
            && last.Map.IsBracketed(new Extent(lines.First() - 1, last.OuterTokens.Last + 2)));
    }

    /// <summary>For each new item, the old one that it is, that it holds or that it replaces, or -1.</summary>
    public int[] Pair(List<List<Element>> now, Lineage lineage)
    {
        Dictionary<string, int> words = [];
        for (int index = Items.Count - 1; index >= 0; index--)
        {
            if (Items[index] is [{ IsToken: true } word])
                words[word.Text] = index;
        }

        int[] pairs = [.. now.Select(_ => -1)];
        bool[] taken = new bool[Items.Count];

        // An item itself has the first claim, and then a new one that holds some of it.
        foreach (bool isDirect in (bool[])[true, false])
        {
            for (int index = 0; index < now.Count; index++)
            {
                IEnumerable<int> places = now[index] is [{ IsToken: true } word]
                    ? [words.TryGetValue(word.Text, out int place) ? place : -1]
                    : now[index].Where(element => element.Child is not null).Select(element =>
                        IndexOf(isDirect ? lineage.OriginOf(element.Child!) : lineage.FirstOldIn(element.Child!)));
                if (pairs[index] < 0)
                    pairs[index] = places.Where(old => old >= 0 && !taken[old]).DefaultIfEmpty(-1).First();
                if (pairs[index] >= 0)
                    taken[pairs[index]] = true;
            }
        }

        for (int index = 0, next = 0; index < now.Count; index++)
        {
            if (pairs[index] < 0 && next < Items.Count && !taken[next] && !HasMoved(next))
                (pairs[index], taken[next]) = (next, true);
            next = pairs[index] < 0 ? next : pairs[index] + 1;
        }

        return pairs;
    }

    /// <summary>Whether an item that is no longer in the list has comments to take along to another place.</summary>
    public bool HasMoved(int item) => Items[item].Exists(element => element.Origin?.Survives == true)
        && (Gaps[item].HasComments || Map.HasComment(Gaps[item + 1].Trail, Gaps[item + 1].Rest));

    private static Origin? FirstOldIn(List<Element> item, Lineage lineage) => item
        .Select(element => element.Child is null ? null : lineage.FirstOldIn(element.Child))
        .FirstOrDefault(old => old is not null);

    private int IndexOf(Origin? old) => old?.Source == Source
        ? Element.IndexOfToken(_extents, old.Tokens.First)
        : -1;

    private Gap GapBefore(int index)
    {
        int before = index > 0 ? Items[index - 1][^1].Tokens.Last : Element.Tokens.First;
        int comma = index > 0 && (index < Items.Count || Element.HasTrailingComma) ? before + 1 : -1;
        int trail = index == 0 && IsBare ? Map.StartOf(before) : Map.EndOf(Math.Max(before, comma));
        int end = index < Items.Count ? Map.StartOf(Items[index][0].Tokens.First)
            : IsBare ? trail
            : Map.StartOf(Element.Tokens.Last);
        int lineEnd = Map.LineEndAt(trail);
        bool breaks = lineEnd < end;
        bool isContinued =
            breaks && lineEnd > trail && Map.Text[lineEnd - 1] == '\\' && !Map.HasComment(trail, lineEnd);
        int rest = breaks && !isContinued ? lineEnd : trail;
        int spaceStart = Map.HasComment(trail, rest) ? rest : trail;
        return new Gap(Map.EndOf(before), comma, trail, rest, end, breaks, Map.HasComment(rest, end), spaceStart);
    }
}
