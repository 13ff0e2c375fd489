using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

// What stands within a logical line: expressions, patterns, simple statements and headers.
internal sealed partial class Rewriter
{
    private void WriteInline(PythonNode node, Slot slot, bool isMoved)
    {
        int origin = _setting.Widening == Widening.None ? OriginOf(node) : Baseline.None;
        Extent tokens = origin >= 0 ? map.TokensOf(origin) : default;
        if (tokens.IsEmpty)
            origin = Baseline.None;
        if (origin >= 0 && node is Stmt)
            _setting = _setting with { From = map.IndentOf(tokens.First) };
        else if (origin >= 0 && isMoved && map[tokens.First].Lineno != map[tokens.Last].EndLineno)
            _setting = _setting with { From = map.IndentAt(map.StartOf(tokens.First)), To = _output.Indent };

        if (lineage.IsIntact(node, origin))
        {
            Copy(tokens);
            return;
        }

        NoteRebuilt(node, Lines.Count - 1);
        if (node is Expr.Constant constant)
            WriteConstant(constant, origin, slot);
        else if (node is Expr.JoinedStr or Expr.TemplateStr or Expr.FormattedValue or Expr.Interpolation)
            WriteFormatted((Expr)node, origin, slot);
        else if (origin < 0)
            WriteNew(Outline.Of(node, slot.Role));
        else
            Patch(node, Outline.Of(node, slot.Role), origin, Role.Root, tokens);
    }

    /// <summary>Writes a node's outline with as much as possible of the tokens that it had in the source.</summary>
    private void Patch(PythonNode node, List<Element> outline, int origin, Role oldRole, Extent tokens)
    {
        PythonNode twin = baseline.Twins[origin];
        List<Element> before = Outline.Of(twin, oldRole);
        List<Element> places = before.FindAll(element => element.Child is not null);
        foreach (Element place in places)
        {
            int child = baseline.OriginOf(place.Child!);
            Extent outer = map.OuterTokensOf(child);
            place.Tokens = outer.First < tokens.First ? map.TokensOf(child) : outer;
        }

        List<Element> children = outline.FindAll(element => element.Child is not null);
        int[] order = [.. Enumerable.Range(0, places.Count).OrderBy(index => places[index].Tokens.First)];
        bool hasList = before.Exists(element => element.Text == ",");
        if (!Outline.HaveSameShape(before, outline) || (hasList && IsReordered(places, children)))
        {
            List<Element> old = Outline.WithLists(twin, ReadElements(order.Select(index => places[index]), tokens));
            List<Element> now = Outline.WithLists(node, outline);
            if (node is Stmt.ClassDef && old[^2] is { Text: "(", Items: [] } && now[^2].Text != "(")
                now.Insert(now.Count - 1, old[^2]);
            Merge(node, old, now);
            return;
        }

        int read = map.StartOf(tokens.First);
        foreach (int index in order)
        {
            Extent place = places[index].Tokens;
            Copy(read, map.StartOf(place.First));
            WriteChild(children[index], places[index], map.DepthOf(place.First) > map.DepthOf(tokens.First));
            read = map.EndOf(place.Last);
        }

        Copy(read, map.EndOf(tokens.Last));
    }

    /// <summary>Whether a child has taken a sibling's place, so that comments beside them must move too.</summary>
    private bool IsReordered(List<Element> places, List<Element> children)
    {
        int[] before = [.. places.Select(KeyOf)];
        var siblings = new HashSet<int>(before);
        return children.Select(KeyOf).Where((key, index) => key != before[index]).Any(siblings.Contains);
    }

    private List<Element> ReadElements(IEnumerable<Element> places, Extent tokens)
    {
        List<Element> elements = [];
        int token = tokens.First;
        foreach (Element place in places)
        {
            ReadUpTo(place.Tokens.First);
            elements.Add(place);
            token = place.Tokens.Last + 1;
        }

        ReadUpTo(tokens.Last + 1);
        return elements;

        void ReadUpTo(int stop)
        {
            for (; token < stop; token++)
                elements.Add(new Element { Text = map[token].Text, Tokens = new Extent(token, token) });
        }
    }

    private int KeyOf(Element element) => element.Child is null ? Baseline.None : OriginOf(element.Child);

    /// <summary>Writes new elements, keeping the old ones that match them and the gaps between those.</summary>
    private void Merge(PythonNode node, List<Element> old, List<Element> now)
    {
        const int ListKey = -2, TypeParamsKey = -3;
        int Key(Element element) => element.Items is null ? KeyOf(element)
            : element.Text == "[" && node is Stmt ? TypeParamsKey
            : ListKey;

        int[] pairs = Subsequence.Align(old.Select(Key), now.Select(Key));
        Subsequence.FillGaps(pairs, old.Count, (left, right) => old[left].IsToken
            ? now[right].IsToken && (old[left].Text == now[right].Text || (old[left].IsName && now[right].IsName))
            : old[left].Child is not null && now[right].Child is not null);

        int used = -1;
        for (int index = 0; index < now.Count; index++)
        {
            int pair = pairs[index];
            if (index > 0)
                WriteGap(GapFor(index, pair), now[index - 1], now[index], pair > 0 && pairs[index - 1] == pair - 1);
            used = Math.Max(used, pair);
            if (pair < 0)
                WriteNew(now[index]);
            else if (now[index].Child is not null)
                WriteChild(now[index], old[pair]);
            else if (now[index].Items is not null)
                MergeList(node, old[pair], now[index]);
            else
                WriteToken(now[index].Text, old[pair]);
        }

        bool KeepsGap(int index, int pair) =>
            pairs[index - 1] >= 0 || pair > used + 1 || FollowsBreak(old[pair].Tokens.First);

        // The old element whose gap a new one takes: its own, or that of one which it replaces.
        Element? GapFor(int index, int pair)
        {
            if (pair >= 0)
                return pair > 0 && KeepsGap(index, pair) ? old[pair] : null;
            if (pairs[index - 1] < 0)
                return null;
            int next = Array.FindIndex(pairs, index, later => later >= 0);
            return (next < 0 ? old.Count : pairs[next]) > used + 1 ? old[used + 1] : null;
        }
    }

    private void WriteGap(Element? old, Element left, Element right, bool wereNeighbours)
    {
        bool isTight = old is not null && map.EndOf(old.Tokens.First - 1) == map.StartOf(old.Tokens.First);
        bool hasKeyword = Keywords.IsReserved(left.Text) || Keywords.IsReserved(right.Text);
        if (old is not null && (wereNeighbours || !isTight || !hasKeyword))
            CopyGapBefore(old.Tokens.First);
        else if (right.IsSpaced)
            Write(" ");
    }

    private bool FollowsBreak(int token) => map[token - 1].EndLineno != map[token].Lineno;

    private void WriteToken(string text, Element? old)
    {
        Add(StepKind.KeepApart);
        if (old?.Text == text)
            Copy(old.Tokens);
        else
            Write(text);
    }

    private void WriteNew(List<Element> elements)
    {
        for (int index = 0; index < elements.Count; index++)
        {
            if (index > 0 && elements[index].IsSpaced)
                Write(" ");
            WriteNew(elements[index]);
        }
    }

    private void WriteNew(Element element)
    {
        if (element.Child is not null)
        {
            WriteChild(element, null);
            return;
        }

        WriteToken(element.Text, null);
        if (element.Items is not { } items)
            return;
        for (int index = 0; index < items.Count; index++)
        {
            Write(index > 0 ? ", " : "");
            WriteNew(items[index]);
        }

        Write(element.HasTrailingComma ? "," + element.Closer : element.Closer);
    }
}
