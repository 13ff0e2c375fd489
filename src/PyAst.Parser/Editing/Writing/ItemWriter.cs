using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>Writes an item of a list of lines, with the comments that it owns.</summary>
internal sealed class ItemWriter(
    Script script, ChildWriter children, BrokenCode broken, Dictionary<PythonNode, Widening> widened)
{
    /// <summary>Whether a statement stays unchanged in its seat, in a file that is valid.</summary>
    public bool IsVerbatim(PlannedItem entry) => entry is { Stays: true, Item: Stmt, Origin.Source.IsAdopted: false }
        && entry.Origin.IsIntactIn(entry.Item) && !widened.ContainsKey(entry.Item) && !broken.Exists;

    /// <summary>Writes all of a compound item, and any other up to its line's end.</summary>
    /// <param name="entry">The item.</param>
    /// <param name="owner">The node that has the list.</param>
    /// <param name="role">How the list's items are written.</param>
    /// <param name="setting">Its indentation, and the shift of the lines around its list.</param>
    /// <param name="joins">Whether its line has been started.</param>
    /// <param name="joinsEarlier">Whether that was by another item.</param>
    public void Write(PlannedItem entry, PythonNode owner, Role role, Setting setting, bool joins, bool joinsEarlier)
    {
        PythonNode item = entry.Item;
        setting = SettingOf(entry, setting);
        if (entry is { Stays: false, Own: { } own })
            script.Copy(own.Origin.Source, own.CommentsTop, own.Top, setting.Shift);
        if (StatementBlock.IsCompound(item))
        {
            MarkSeat(entry);
            script.Write(new Job(item, entry.Origin, Slot.For(role), setting));
            return;
        }

        if (joinsEarlier)
            CopySemicolon(entry.Seat!);
        else if (!joins)
            StartLine(item is Stmt ? item : owner, entry.Seat, setting.Indent);
        MarkSeat(entry);
        if (item is Stmt)
            script.Write(new Job(item, entry.Origin, Slot.Ordinary, setting));
        else
            WriteDecorator(item, entry.Seat, setting);
    }

    /// <summary>Ends a simple item's line as an old one ended, and adds the comments indented under the item.</summary>
    public void EndLine(PlannedItem entry, OldLine? tail, Setting setting)
    {
        string? typeComment = Fields.TypeCommentOf(entry.Item);
        if (tail is null)
            LineEnds.WriteNew(script, typeComment);
        else
            LineEnds.Copy(
                script, tail.Origin.Source, tail.Tokens.Last, typeComment, Fields.TypeCommentOf(tail.Origin.Twin));
        if (entry.Own is { } own && own.End > own.Bottom)
            script.Copy(own.Origin.Source, own.Bottom, own.End, SettingOf(entry, setting).Shift);
    }

    private Setting SettingOf(PlannedItem entry, Setting setting)
    {
        if (setting.Widening != Widening.Whole && entry.Item is not Expr)
            setting = setting with { Widening = widened.TryGetValue(entry.Item, out Widening wide) ? wide : default };
        if (entry.Origin is not { Line.Tokens.IsEmpty: false } origin)
            return setting;
        Shift? outer = origin.Source.IsAdopted ? null : setting.Shift;
        return setting with { Shift = Shift.Of(origin.Line.Indent, setting.Indent, outer) };
    }

    private void MarkSeat(PlannedItem entry)
    {
        if (entry.Seat is { IsPlaced: false } seat)
            script.Mark(seat.Origin.Source, seat.Tokens.First, AnchorKind.Replaced);
    }

    private void CopySemicolon(OldLine seat) => script.Copy(
        seat.Origin.Source, seat.Map.EndOf(seat.Previous!.Tokens.Last), seat.Map.StartOf(seat.Tokens.First), null);

    private void StartLine(PythonNode statement, OldLine? seat, string indent)
    {
        if (seat is null)
        {
            script.StartLine(statement, indent, null, OldBlock.NoToken);
            return;
        }

        // A statement can be all that is left of a broken line.
        CodeMap map = seat.Map;
        int first = seat.Tokens.First, line = map.LineOf(first).First;
        bool followsBroken = !seat.Origin.Source.IsAdopted && seat.Previous?.SharesLineWith(seat) != true
            && broken.Overlaps(map.StartOf(line), map.StartOf(first));
        script.StartLine(statement, indent, seat.Origin.Source, first);
        if (followsBroken)
            script.Copy(seat.Origin.Source, map.StartOf(line), map.StartOf(first), null);
    }

    private void WriteDecorator(PythonNode decorator, OldLine? seat, Setting setting)
    {
        Element? place = null;
        if (seat is { Origin: var old })
        {
            place = new Element { Child = old.Twin, Origin = old, Slot = Slot.Ordinary, Tokens = old.OuterTokens };
            script.Copy(old.Source, old.Map.StartOf(seat.Tokens.First), old.Map.StartOf(place.Tokens.First), null);
        }
        else
        {
            script.Write("@");
        }

        children.Write(new Element { Child = decorator, Slot = Slot.Ordinary }, place, setting);
    }
}
