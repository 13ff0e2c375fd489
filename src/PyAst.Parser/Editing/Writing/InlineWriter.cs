using PyAst.Documents;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>Writes what stands within a logical line: expressions, patterns, simple statements and headers.</summary>
internal sealed class InlineWriter(
    Script script, Lineage lineage, ChildWriter children, LiteralWriter literals, BrokenCode broken)
{
    private readonly ElementWriter _elements = new(script, lineage, children);

    public void Write(Job job)
    {
        (PythonNode node, Origin? origin, Slot slot, Setting setting) = job;
        if (setting.Widening != Widening.None || origin is { Tokens.IsEmpty: true })
            origin = null;
        if (lineage.IsIntact(node, origin))
        {
            script.Copy(origin!.Source, origin.Tokens, setting.Shift);
            return;
        }

        // What is spelled anew is still the code that the comments on its line are about.
        if (node is Expr.Name or Alias or Arg or Keyword && lineage.OriginOf(node) is { } old)
            script.Mark(old.Source, old.Tokens.First, AnchorKind.Code);
        if (node is Expr.Constant or Expr.JoinedStr or Expr.TemplateStr or Expr.FormattedValue or Expr.Interpolation)
            literals.Write((Expr)node, origin, slot, setting);
        else if (origin is null && node is Expr.BinOp or Expr.BoolOp)
            new ChainWriter(script, lineage, _elements).Write(node, slot.Role, setting);
        else if (origin is null)
            WriteNew(node, slot.Role, setting);
        else
            Patch(node, slot.Role, origin, setting);
    }

    public void WriteNew(PythonNode node, Role role, Setting setting) =>
        _elements.WriteNew(node, ElementList.WithLists(node, ElementList.Of(node, role)), setting);

    public void WriteHeader(PythonNode node, Role role, Origin origin, Extent header, Setting setting)
    {
        if (node == origin.Node && role == origin.Role && origin.HasChangesOnlyInBlocks)
        {
            script.Copy(origin.Source, header, setting.Shift);
            return;
        }

        List<Element> outline = ElementList.Of(node, role), before = ElementList.Of(origin, origin.Role, header);
        if (ElementList.HaveSameShape(before, outline)
            && before.Zip(outline, (old, now) => old.Origin?.IsIntactIn(now.Child) != false).All(isIntact => isIntact))
        {
            script.Copy(origin.Source, header, setting.Shift);
            return;
        }

        if (!origin.Source.IsAdopted)
            broken.RefuseOverlap(origin.Map.StartOf(header.First), origin.Map.EndOf(header.Last));
        Patch(node, outline, origin, before, header, setting);
    }

    private void Patch(PythonNode node, Role role, Origin origin, Setting setting)
    {
        List<Element> outline = ElementList.Of(node, role), before = ElementList.Of(origin, Role.Root, origin.Tokens);
        Patch(node, outline, origin, before, origin.Tokens, setting);
    }

    /// <summary>Writes a node's outline with as much as possible of the tokens that it had in the source.</summary>
    private void Patch(
        PythonNode node, List<Element> outline, Origin origin, List<Element> before, Extent tokens, Setting setting)
    {
        CodeMap map = origin.Map;
        List<Element> places = before.FindAll(element => element.Child is not null);
        List<Element> now = outline.FindAll(element => element.Child is not null);
        int[] order = [.. Enumerable.Range(0, places.Count).OrderBy(index => places[index].Tokens.First)];
        Element[] sorted = Array.ConvertAll(order, index => places[index]);
        bool hasList = before.Exists(element => element.Text == ",");
        if (!ElementList.HaveSameShape(before, outline)
            || (hasList && IsReordered(sorted, order.Select(at => now[at]))))
        {
            List<Element> old = ElementList.WithLists(origin.Twin, ElementList.InSource(map, sorted, tokens));
            List<Element> wanted = ElementList.WithLists(node, outline);
            if (node is Stmt.ClassDef && old[^2] is { Text: "(", Items: [] } && wanted[^2].Text != "(")
                wanted.Insert(wanted.Count - 1, old[^2]);
            _elements.Merge(node, origin.Source, old, wanted, setting);
            return;
        }

        int read = map.StartOf(tokens.First);
        foreach (int index in order)
        {
            Extent place = places[index].Tokens;
            bool isEnclosed = setting.IsEnclosed || map.DepthOf(place.First) > map.DepthOf(tokens.First);
            script.Copy(origin.Source, read, map.StartOf(place.First), setting.Shift);
            children.Write(now[index], places[index], setting with { IsEnclosed = isEnclosed });
            read = map.EndOf(place.Last);
        }

        script.Copy(origin.Source, read, map.EndOf(tokens.Last), setting.Shift);
    }

    /// <summary>Whether a child has taken a sibling's place, so that comments beside them must move too.</summary>
    private bool IsReordered(Element[] places, IEnumerable<Element> now)
    {
        Extent[] extents = Array.ConvertAll(places, place => place.Tokens);
        return now.Where(HasOtherPlace).Any();

        bool HasOtherPlace(Element element, int index) => lineage.FirstOldIn(element.Child!) is { } old
            && old != places[index].Origin && old.Source == places[index].Origin!.Source
            && Element.IndexOfToken(extents, old.Tokens.First) is >= 0 and int found && found != index;
    }
}
