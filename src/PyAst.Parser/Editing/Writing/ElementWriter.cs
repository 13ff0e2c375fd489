using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Writes a row of elements: anew, or in among the old ones that match them.</summary>
internal sealed class ElementWriter(Script script, Lineage lineage, ChildWriter children)
{
    private const int NoKey = -1, ListKey = -2, TypeParamsKey = -3;

    /// <summary>Writes new elements, keeping the old ones that match them and the gaps between those.</summary>
    public void Merge(PythonNode node, Original source, List<Element> old, List<Element> now, Setting setting)
    {
        int[] pairs = Subsequence.Align(
            old.Select(element => KeyOf(node, element, element.Origin)),
            now.Select(element => KeyOf(node, element, OriginIn(source, element, setting))));
        Subsequence.FillGaps(pairs, old.Count, (left, right) => old[left].CanBecome(now[right]));
        bool isRespaced = HaveOtherAnnotations(old, now) && !source.Margins.SpansLines(Element.TokensOf(old));
        for (int index = 0, used = -1; index < now.Count; index++)
        {
            (Element element, int pair) = (now[index], pairs[index]);
            if (index > 0)
            {
                Element? gap = isRespaced ? null : GapFor(source, old, pairs, index, used);
                bool wereNeighbours = pair > 0 && pairs[index - 1] == pair - 1;
                if (gap is not null && (wereNeighbours || !WouldTouchKeyword(source.Map, gap, now[index - 1], element)))
                    script.CopyGapBefore(source, gap.Tokens.First, setting.Shift);
                else if (element.IsSpaced)
                    script.Write(" ");
            }

            used = Math.Max(used, pair);
            if (pair < 0)
                WriteNew(node, element, setting);
            else if (element.Child is not null)
                children.Write(element, old[pair], setting);
            else if (element.Items is not null)
                new ListWriter(script, this, node, new OldList(source, old[pair]), setting).Write(element, lineage);
            else
                WriteToken(element.Text, source, old[pair]);
        }
    }

    public void WriteNew(PythonNode node, List<Element> elements, Setting setting)
    {
        for (int index = 0; index < elements.Count; index++)
        {
            if (index > 0 && elements[index].IsSpaced)
                script.Write(" ");
            WriteNew(node, elements[index], setting);
        }
    }

    private static int KeyOf(PythonNode node, Element element, Origin? origin) =>
        element.Items is null ? origin?.Index ?? NoKey : element.Text == "[" && node is Stmt ? TypeParamsKey : ListKey;

    /// <summary>PEP 8 puts spaces around a parameter's default only if it has an annotation.</summary>
    private static bool HaveOtherAnnotations(List<Element> old, List<Element> now) =>
        old is [{ Child: Arg before }, { Text: "=" }, _] && now is [{ Child: Arg after }, { Text: "=" }, _]
        && before.Annotation is null != after.Annotation is null;

    /// <summary>The old element whose gap a new one takes: its own, or that of one which it replaces.</summary>
    private static Element? GapFor(Original source, List<Element> old, int[] pairs, int index, int used)
    {
        int pair = pairs[index];
        if (pair >= 0)
        {
            return pair > 0
                && (pairs[index - 1] >= 0 || pair > used + 1 || source.Margins.FollowsBreak(old[pair].Tokens.First))
                ? old[pair]
                : null;
        }

        if (pairs[index - 1] < 0)
            return null;
        int next = Array.FindIndex(pairs, index, later => later >= 0);
        return (next < 0 ? old.Count : pairs[next]) > used + 1 ? old[used + 1] : null;
    }

    private static bool WouldTouchKeyword(CodeMap map, Element old, Element left, Element right) =>
        map.EndOf(old.Tokens.First - 1) == map.StartOf(old.Tokens.First)
        && (PythonNames.IsReserved(left.Text) || PythonNames.IsReserved(right.Text));

    private Origin? OriginIn(Original source, Element element, Setting setting) =>
        element.Child is not null && children.OriginOf(element.Child, setting) is { } origin && origin.Source == source
            ? origin
            : null;

    private void WriteToken(string text, Original source, Element old)
    {
        script.KeepApart();
        if (old.Text == text)
        {
            script.Copy(source, old.Tokens, null);
            return;
        }

        script.Mark(source, old.Tokens.First, AnchorKind.Code);
        script.Write(text);
    }

    private void WriteNew(PythonNode node, Element element, Setting setting)
    {
        if (element.Child is not null)
        {
            children.Write(element, null, setting);
            return;
        }

        script.KeepApart();
        script.Write(element.Text);
        if (element.Items is not { } items)
            return;
        bool isBare = element.Text.Length == 0;
        if ((!isBare || node is Stmt.ImportFrom || (node is Expr.Tuple && setting.HasNewParentheses))
            && !setting.IsInField && OldList.WereOneALine(items, lineage))
        {
            bool addsParentheses = isBare && node is Stmt.ImportFrom;
            script.Write(addsParentheses ? "(" : "");
            WriteOneALine(node, items, setting with { IsEnclosed = true });
            script.Write(addsParentheses ? ")" : element.Closer);
            return;
        }

        for (int index = 0; index < items.Count; index++)
        {
            script.Write(index > 0 ? ", " : "");
            WriteNew(node, items[index], setting);
        }

        script.Write(element.HasTrailingComma ? "," + element.Closer : element.Closer);
    }

    private void WriteOneALine(PythonNode node, List<List<Element>> items, Setting setting)
    {
        Shift line = script.ShiftToLine("");
        foreach (List<Element> item in items)
        {
            script.BreakLine(script.IndentUnit, line);
            WriteNew(node, item, setting);
            script.Write(",");
        }

        script.BreakLine("", line);
    }
}
