using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Which of a block's items stay on one line, and whose line end and comment each line gets.</summary>
internal sealed class SharedLines(BlockPlan block)
{
    private readonly PlannedItem[] _entries = [.. block.Groups.SelectMany(group => group.Entries)];

    /// <summary>Whether all of the items can follow the header's colon, as the old ones did.</summary>
    public bool FitAfterColon => block.Groups[0].Seat is not null && CanShare(_entries[0])
        && !block.Groups.Exists(group => group.IsDissolved)
        && Enumerable.Range(1, _entries.Length - 1).All(Joins);

    /// <summary>Whether an item goes on the line of the one before it.</summary>
    public bool Joins(int index) => index > 0 && index < _entries.Length
        && _entries[index - 1] is { Seat: { } seat } before && seat.SharesLineWith(_entries[index].Seat)
        && CanShare(before) && CanShare(_entries[index]) && Fields.TypeCommentOf(before.Item) is null;

    /// <summary>The old item whose line end and comment go after an item: its own, or those of its seat.</summary>
    public OldLine? TailOf(int index)
    {
        PlannedItem entry = _entries[index];
        OldLine? own = entry.Own, ofSeat = null;
        if (entry.Seat is { IsAlone: false } shared)
        {
            ofSeat = EndOfSharedLine(shared);
            if (own == shared)
                return ofSeat;
        }
        else if (entry.Seat is { IsPlaced: false } seat && Succeeds(entry.Item, seat.Origin.Twin))
        {
            ofSeat = seat;
        }

        return own is { IsAlone: true, Tokens.IsEmpty: false }
            && (own.HasTailComment || ofSeat?.HasTailComment != true) ? own : ofSeat;
    }

    /// <summary>
    /// The comment on <c>a; b</c> is about the line, and goes to the last of its seats that is taken.
    /// </summary>
    private static OldLine? EndOfSharedLine(OldLine seat)
    {
        while (seat.SharesLineWith(seat.Next))
        {
            seat = seat.Next!;
            if (seat.IsTaken)
                return null;
        }

        return seat;
    }

    /// <summary>
    /// A statement of another kind is not the one that a comment was about, unless it has its position.
    /// </summary>
    private static bool Succeeds(PythonNode item, PythonNode old) => !StatementBlock.IsCompound(old)
        && (item is Expr || item.NodeKind == old.NodeKind || item.GetRange() == old.GetRange());

    private static bool CanShare(PlannedItem entry) => entry.Seat is not null && !StatementBlock.IsCompound(entry.Item)
        && (entry.Own is not { } own || own == entry.Seat || !own.Map.HasComment(own.CommentsTop, own.End));
}
