using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Goes through a row of old seats, and keeps the lines that belong to each and not to its item.</summary>
/// <param name="script">Where marks go.</param>
/// <param name="spacing">Where the lines go.</param>
/// <param name="seats">The row, in order.</param>
/// <param name="shift">How the lines move.</param>
/// <param name="isHome">Whether the row is in its own block.</param>
internal sealed class SeatCursor(Script script, Spacing spacing, OldLine[] seats, Shift? shift, bool isHome)
{
    private int _next;
    private bool _isGapKept;

    /// <summary>
    /// Passes the seats before one, and keeps what leads up to that. A seat outside the row has none.
    /// </summary>
    public void Enter(OldLine? seat)
    {
        if (seat is null || _next == seats.Length || seat.Index < seats[_next].Index)
            return;
        while (seats[_next] != seat)
            Pass();
        KeepLead(seat);
        _next++;
    }

    /// <summary>Keeps the comments indented under a simple statement that another has replaced.</summary>
    public void Leave(OldLine? seat)
    {
        if (seat is { IsPlaced: false } && !StatementBlock.IsCompound(seat.Origin.Twin) && seat.End > seat.Bottom)
            spacing.Keep(seat.Origin.Source, seat.Bottom, seat.End, shift);
    }

    /// <summary>Skips statements that were copied with all between them.</summary>
    public void Skip(int count) => _next += count;

    /// <summary>Keeps the lines before the next seat now, so that a new item comes after them.</summary>
    public void KeepNextGap()
    {
        if (_next == seats.Length || _isGapKept)
            return;
        Keep(seats[_next], seats[_next].GapStart, seats[_next].CommentsTop, isLead: false);
        _isGapKept = true;
    }

    public void PassRest()
    {
        while (_next < seats.Length)
            Pass();
    }

    private void Pass()
    {
        OldLine seat = seats[_next++];
        KeepLead(seat);
        if (seat.IsPlaced)
            return;
        script.Mark(seat.Origin.Source, seat.Tokens.First, AnchorKind.Vacated);

        // Comments under a simple statement are its own only if they carry on the one that ends it.
        if (!seat.HasTailComment)
            Leave(seat);
    }

    /// <summary>The comments directly above an item go with it if it has moved, and stay if it is gone.</summary>
    private void KeepLead(OldLine seat)
    {
        int end = seat.IsPlaced && !(isHome && seat.Stays) ? seat.CommentsTop : seat.Top;
        Keep(seat, _isGapKept ? seat.CommentsTop : seat.GapStart, end, isLead: true);
        _isGapKept = false;
    }

    private void Keep(OldLine seat, int start, int end, bool isLead)
    {
        Original source = seat.Origin.Source;
        int backslashes = source.Margins.StartOfBackslashesAbove(end);
        spacing.Keep(source, start, isHome && seat.Stays && shift is null && isLead ? end : backslashes, shift);
    }
}
