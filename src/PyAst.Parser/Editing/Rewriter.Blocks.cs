using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

// Lists of lines: statements, decorators, handlers and cases.
//
// An item that has stayed in order keeps its seat, and a new one takes the seat of one that has left. Blank lines and
// free-standing comments belong to the seat. The comments directly above an item, and the one that ends it, go with it.
internal sealed partial class Rewriter
{
    /// <summary>Writes the items, and returns where the old ones ended.</summary>
    private int WriteBlock(Block block)
    {
        int[] seats = Seat(block);
        var spacing = new Spacing(this, map, block.Start);
        int passed = 0;
        for (int index = 0; index < seats.Length; index++)
        {
            PythonNode item = block.Items[index];
            int seat = seats[index], origin = LineOriginOf(item);
            bool joins = Joins(block, seats, index), stays = seat >= 0 && block.Old[seat] == origin;
            spacing.Wanted = BlankLinesBefore(block, seats, index);
            spacing.AcceptsFewer = stays && index > 0 && !Suites.IsDefinition(block.Items[index - 1]);
            for (; passed < seat; passed++)
                Vacate(block.Old[passed], spacing);

            if (seat >= 0)
            {
                int old = block.Old[passed++];
                spacing.KeepUpTo(stays || !lineage.Survives(old) ? TopOf(old) : TopOfCommentsOn(old));
            }
            else if (passed < block.Old.Length && (index == 0 || EndsSection(block.Items[index - 1], item)))
            {
                spacing.KeepUpTo(TopOfCommentsOn(block.Old[passed]));
            }

            if (!joins)
                spacing.Flush();
            if (!stays && origin >= 0 && !lineage.IsCopy(item))
                CopyCommentsOn(origin, block.Indent);
            WriteItem(block, seats, index, joins);
            if (seat >= 0)
                Leave(block.Old[seat], spacing);
        }

        for (; passed < block.Old.Length; passed++)
            Vacate(block.Old[passed], spacing);
        return spacing.Read;
    }

    private int[] Seat(Block block)
    {
        int[] seats = Subsequence.Align(
            block.Old, block.Items.Select(item => lineage.IsCopy(item) ? Baseline.None : lineage.OriginOf(item)));
        Subsequence.FillGaps(seats, block.Old.Length, (_, _) => true);
        return seats;
    }

    /// <summary>An item's origin, if it stood in a list of lines there too.</summary>
    private int LineOriginOf(PythonNode item) =>
        lineage.OriginOf(item) is >= 0 and int origin && map.IsLine(origin) && !map.LinesOf(origin).IsEmpty
            ? origin
            : Baseline.None;

    /// <summary>The start of the logical line on which an old item starts.</summary>
    private int TopOf(int origin) => map.LineStartAt(map.StartOf(map.LineOf(map.LinesOf(origin).First).First));

    private int TopOfCommentsOn(int origin)
    {
        int first = map.LinesOf(origin).First;
        bool isFirstDecorator = baseline.Twins[origin] is Expr && map.LinesOf(baseline.ParentOf(origin)).First == first;
        if (!map.StartsLine(first) || isFirstDecorator)
            return TopOf(origin);

        // Comments that open a file are about the file, unless a definition follows directly.
        return first == 0 && !Suites.IsDefinition(baseline.Twins[origin])
            ? TopOf(origin)
            : map.StartOfCommentsAbove(first);
    }

    private void CopyCommentsOn(int origin, string indent)
    {
        Setting shift = _setting with { From = map.IndentOf(map.LinesOf(origin).First), To = indent };
        if (TopOfCommentsOn(origin) >= TopOf(origin))
            return;
        Add(StepKind.EndLine);
        Copy(TopOfCommentsOn(origin), TopOf(origin), shift);
    }

    /// <summary>Passes a seat that nothing has taken.</summary>
    private void Vacate(int old, Spacing spacing)
    {
        spacing.KeepUpTo(map.StartOfBackslashesAbove(lineage.Survives(old) ? TopOfCommentsOn(old) : TopOf(old)));
        Leave(old, spacing);
    }

    /// <summary>Reads past an old item. The comments indented under a deleted one stay.</summary>
    private void Leave(int old, Spacing spacing)
    {
        spacing.Read = map.AfterLineOf(map.LinesOf(old).Last);
        if (lineage.Survives(old))
            spacing.Read = map.EndOfLines(old);
        else if (map.EndOfLines(old) > spacing.Read)
            spacing.KeepUpTo(map.EndOfLines(old));
    }

    /// <summary>Whether a new item belongs after the next blank lines, rather than with the one before.</summary>
    private static bool EndsSection(PythonNode previous, PythonNode item) =>
        Suites.IsDefinition(previous) || previous is Stmt.Expr { Value: Expr.Constant { Value: PyStr } }
        || (previous is Stmt.Import or Stmt.ImportFrom && item is not (Stmt.Import or Stmt.ImportFrom));

    /// <summary>The blank lines that PEP 8 asks for around a definition, if it or its neighbour is new here.</summary>
    private int BlankLinesBefore(Block block, int[] seats, int index)
    {
        bool Asks(int one, int other) => Suites.IsDefinition(block.Items[one])
            && (seats[one] < 0 || seats[other] < 0 || !Suites.IsDefinition(baseline.Twins[block.Old[seats[one]]]));

        return index == 0 || !(Asks(index, index - 1) || Asks(index - 1, index)) ? 0 : block.Owner is Mod ? 2 : 1;
    }

    private bool FitsOnOneLine(Block block)
    {
        int[] seats = Seat(block);
        return CanShareLine(block, seats, 0)
            && Enumerable.Range(1, seats.Length - 1).All(index => Joins(block, seats, index));
    }

    /// <summary>Whether an item goes on the line of the one before it, or of the header.</summary>
    private bool Joins(Block block, int[] seats, int index) => index == 0
        ? block.FollowsColon
        : index < seats.Length && ShareLine(block, seats[index - 1], seats[index])
            && CanShareLine(block, seats, index - 1) && CanShareLine(block, seats, index)
            && Fields.TypeCommentOf(block.Items[index - 1]) is null;

    private bool ShareLine(Block block, int seat, int later) => seat >= 0 && later > seat && later < block.Old.Length
        && map.LineOf(map.LinesOf(block.Old[later]).First).First <= map.LinesOf(block.Old[seat]).Last;

    private bool CanShareLine(Block block, int[] seats, int index)
    {
        PythonNode item = block.Items[index];
        int origin = LineOriginOf(item);
        return seats[index] >= 0 && !Suites.IsCompound(item) && (origin < 0 || origin == block.Old[seats[index]]
            || !map.HasComment(TopOfCommentsOn(origin), map.LogicalEndOf(map.LinesOf(origin).Last)));
    }

    private void WriteItem(Block block, int[] seats, int index, bool joins)
    {
        PythonNode item = block.Items[index];
        int seat = seats[index], old = seat >= 0 ? block.Old[seat] : Baseline.None;
        int first = seat >= 0 ? map.LinesOf(old).First : NoToken;

        // A statement can be all that is left of a broken line.
        int line = seat >= 0 ? map.LineOf(first).First : NoToken;
        bool followsBroken = !joins && seat >= 0 && !ShareLine(block, seat - 1, seat)
            && broken.Overlaps(map.StartOf(line), map.StartOf(first));
        string indent = IndentFor(followsBroken ? line : first, block.Indent);
        Setting setting = _setting with { To = indent, Depth = _setting.Depth + (indent == _setting.To ? 0 : 1) };
        if (Suites.IsCompound(item))
        {
            Add(StepKind.Node, item, Slot.For(block.Role), setting);
            return;
        }

        if (!joins)
            StartLine(item is Stmt ? item : block.Owner, first, indent);
        else if (index > 0)
            Copy(map.EndOf(map.LinesOf(block.Old[seat - 1]).Last), map.StartOf(first));
        if (followsBroken)
            Copy(map.StartOf(line), map.StartOf(first));

        if (item is Stmt)
            Add(StepKind.Node, item, Slot.Ordinary, setting);
        else
            WriteDecorator(item, old);
        if (!Joins(block, seats, index + 1))
            WriteTailOf(block, seats, index);
    }

    private void WriteDecorator(PythonNode decorator, int old)
    {
        Element? place = null;
        if (old < 0)
        {
            Write("@");
        }
        else
        {
            place = new Element { Child = baseline.Twins[old], Slot = Slot.Ordinary, Tokens = map.OuterTokensOf(old) };
            Copy(map.StartOf(place.Tokens.First - 1), map.StartOf(place.Tokens.First));
        }

        WriteChild(new Element { Child = decorator, Slot = Slot.Ordinary }, place);
    }

    private void WriteTailOf(Block block, int[] seats, int index)
    {
        int source = TailSourceOf(block, seats, index);
        string? typeComment = source < 0 ? null : Fields.TypeCommentOf(baseline.Twins[source]);
        int last = source < 0 ? NoToken : map.LinesOf(source).Last;
        WriteTail(last, Fields.TypeCommentOf(block.Items[index]), typeComment);
    }

    /// <summary>The old item whose line end and comment go after a new one: its own, or those of its seat.</summary>
    private int TailSourceOf(Block block, int[] seats, int index)
    {
        PythonNode item = block.Items[index];
        int seat = seats[index], origin = LineOriginOf(item), ofSeat = Baseline.None;
        if (seat >= 0 && (ShareLine(block, seat - 1, seat) || ShareLine(block, seat, seat + 1)))
        {
            // The comment on `a; b` is about the line, and follows the last of it that is left.
            int later = Array.FindIndex(seats, index + 1, other => other >= 0), last = seat;
            if (later < 0 || !ShareLine(block, seat, seats[later]))
            {
                while (ShareLine(block, seat, last + 1))
                    last++;
                ofSeat = block.Old[last];
            }

            if (ofSeat >= 0 && (origin == block.Old[seat] || HasTailComment(ofSeat)))
                return ofSeat;
        }
        else if (seat >= 0)
        {
            // A statement of another kind is not the one that the comment was about.
            int old = block.Old[seat];
            if (origin == old)
                return old;
            if (item is Expr || (!lineage.Survives(old) && baseline.Twins[old].NodeKind == item.NodeKind))
                ofSeat = old;
        }

        if (origin < 0)
            return ofSeat;
        Extent tokens = map.LinesOf(origin);
        bool isAlone = map.StartsLine(tokens.First) || !map.Is(tokens.First - 1, ";");
        return EndsItsLine(tokens) && (isAlone || !lineage.Survives(baseline.ParentOf(origin))) ? origin : ofSeat;
    }

    private bool HasTailComment(int origin) =>
        map.LinesOf(origin).Last is var last && map.HasComment(map.EndOf(last), map.LogicalEndOf(last));

    /// <param name="Owner">The node that has the list.</param>
    /// <param name="Items">What the list holds now.</param>
    /// <param name="Old">What it held in the source.</param>
    /// <param name="Start">Where the lines start that lead up to the first of those.</param>
    /// <param name="Indent">The items' indentation.</param>
    private sealed record Block(PythonNode Owner, PythonNode[] Items, int[] Old, int Start, string Indent)
    {
        public Role Role { get; init; }

        /// <summary>Whether the items go on the header's line.</summary>
        public bool FollowsColon { get; init; }
    }
}
