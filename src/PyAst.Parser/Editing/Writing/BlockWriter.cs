using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>
/// Writes one list of lines: its items, and the lines between them that <see cref="Seating"/> gave it.
/// </summary>
/// <param name="script">Where it goes.</param>
/// <param name="items">The writer of each item.</param>
/// <param name="blankLines">The rules for blank lines.</param>
/// <param name="block">The list.</param>
/// <param name="setting">The items' indentation, and the shift of the lines around the list.</param>
internal sealed class BlockWriter(
    Script script, ItemWriter items, BlankLines blankLines, BlockPlan block, Setting setting)
{
    private readonly Spacing _spacing = new(script);
    private readonly SharedLines _shared = new(block);

    /// <summary>How many items have been written.</summary>
    private int _count;

    public Role Role { get; init; }

    /// <summary>Whether the items go on the header's line.</summary>
    public bool FollowsColon { get; init; }

    /// <summary>How the lines move that stay in the block.</summary>
    public Shift? HomeShift { get; } = block is { Owner: not Mod, Home: { IsStandIn: false } home }
        ? Shift.Of(home.Indent, setting.Indent, setting.Shift)
        : null;

    public void Write()
    {
        OldLine[] seats = block.Home is null ? [] : Array.FindAll(block.Home.Lines, line => line.IsAtHome);
        var home = new SeatCursor(script, _spacing, seats, HomeShift, isHome: true);
        List<ItemGroup> groups = block.Groups;
        for (int index = 0; index < groups.Count; index++)
        {
            ItemGroup group = groups[index];
            PlannedItem first = group.Entries[0];
            PythonNode? previous = index > 0 ? block.Items[_count - 1] : null;
            _spacing.Wanted = previous is null ? 0 : blankLines.Between(block, index);
            _spacing.AcceptsFewer = first.Stays && !StatementBlock.IsDefinition(previous);
            if (group.Seat is not null)
                home.Enter(group.Seat);
            else if (previous is null || blankLines.EndsSection(previous, first.Item))
                home.KeepNextGap();

            if (CountVerbatim(index) is > 0 and int count)
            {
                _spacing.Flush();
                OldLine own = first.Own!, last = groups[index += count - 1].Seat!;
                script.Copy(new VerbatimRun(block.Items, _count, count, own.Top, last.End, own.Indent));
                home.Skip(count - 1);
                _count += count;
                continue;
            }

            if (group.Carried is var (old, low, high))
                WriteCarried(group, old, low, high);
            else
                Write(first, HomeShift is null ? group.Seat : null);
            home.Leave(group.Seat);
        }

        home.PassRest();
    }

    /// <summary>How many statements from one on are unchanged and keep their lines, with all between them.</summary>
    private int CountVerbatim(int first)
    {
        List<ItemGroup> groups = block.Groups;
        if (HomeShift is not null || FollowsColon || Role != Role.Plain || setting.Widening == Widening.Whole
            || !items.IsVerbatim(groups[first].Entries[0]) || !groups[first].Seat!.IsAlone)
        {
            return 0;
        }

        int last = first;
        while (last + 1 < groups.Count && items.IsVerbatim(groups[last + 1].Entries[0])
            && groups[last + 1].Seat == groups[last].Seat!.Next)
        {
            last++;
        }

        while (!groups[last].Seat!.IsAlone)
            last--;
        return last - first + 1;
    }

    private void WriteCarried(ItemGroup group, OldBlock old, int low, int high)
    {
        Original source = old.Owner.Source;
        var shift = Shift.Of(old.Indent, setting.Indent, source.IsAdopted ? null : setting.Shift);
        if (group.IsDissolved && low == 0 && !old.HasSuccessor && old.Header != OldBlock.NoToken)
            KeepCommentsOfHeader(old);

        var seats =
            new SeatCursor(script, _spacing, old.Lines.AsSpan(low, high - low + 1).ToArray(), shift, isHome: false);
        for (int index = 0; index < group.Entries.Count; index++)
        {
            PlannedItem entry = group.Entries[index];
            if (index > 0)
                (_spacing.Wanted, _spacing.AcceptsFewer) =
                    (BlankLines.Within(block, group.Entries[index - 1], entry), false);
            seats.Enter(entry.Seat);
            Write(entry, null);
            seats.Leave(entry.Seat);
        }

        seats.PassRest();
        if (group.IsDissolved && high == old.Lines.Length - 1 && old.End > old.EndOfItems)
            _spacing.Keep(source, old.EndOfItems, old.End, shift);
    }

    /// <summary>The comments of a header that has gone stand above what was its block.</summary>
    private void KeepCommentsOfHeader(OldBlock old)
    {
        Original source = old.Owner.Source;
        int line = old.Map.LineStartAt(old.Map.StartOf(old.Header));
        if (!old.Owner.Survives && old != old.Owner.Clauses.Body && old.Map.HasComment(old.Top, line))
            _spacing.Keep(source, old.Top, line, Shift.Of(old.Map.IndentOf(old.Header), setting.Indent, null));
        if (source.Margins.HasTailComment(old.Colon))
        {
            _spacing.Flush();
            script.Mark(source, old.Colon, AnchorKind.Header);
        }
    }

    /// <param name="entry">The item.</param>
    /// <param name="unshifted">Its seat, if that keeps its own indentation, however it is spelled.</param>
    private void Write(PlannedItem entry, OldLine? unshifted)
    {
        bool joins = _count == 0 ? FollowsColon : _shared.Joins(_count);
        if (!joins)
            _spacing.Flush();
        Setting place = unshifted is { Block.FollowsColon: false } && setting.Widening != Widening.Whole
            ? setting with { Indent = unshifted.Indent }
            : setting;
        _count++;
        items.Write(entry, block.Owner, Role, place, joins, joinsEarlier: joins && _count > 1);
        if (!StatementBlock.IsCompound(entry.Item) && !_shared.Joins(_count))
            items.EndLine(entry, _shared.TailOf(_count - 1), place);
    }
}
