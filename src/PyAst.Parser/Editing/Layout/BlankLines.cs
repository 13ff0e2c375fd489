using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>The blank lines that items get where they were not neighbours before.</summary>
internal sealed class BlankLines(Requests requests)
{
    /// <summary>Whether a new item belongs after the next blank lines, rather than with the one before.</summary>
    public bool EndsSection(PythonNode previous, PythonNode item) => requests.WithNext.Contains(item)
        || StatementBlock.IsDefinition(previous) || IsString(previous) || (IsImport(previous) && !IsImport(item));

    /// <summary>The fewest between two groups of a block.</summary>
    public int Between(BlockPlan block, int index)
    {
        (ItemGroup upper, ItemGroup lower) = (block.Groups[index - 1], block.Groups[index]);
        (PlannedItem above, PlannedItem below) = (upper.Entries[^1], lower.Entries[0]);

        // A block that takes the seat of its own header is spaced as that was.
        if ((Asks(above, upper.Seat, lower.Seat) && !(upper.IsDissolved && upper.Seat is not null))
            || (Asks(below, lower.Seat, upper.Seat) && !(lower.IsDissolved && lower.Seat is not null)))
        {
            return AroundDefinition(block);
        }

        if (index == 1 && block.Owner is Mod or Stmt.ClassDef && above.Origin is null
            && above.Item is Stmt.Expr { Value: Expr.Constant text }
            && (requests.IsDocstring(text) || (requests.Style.BlankLineAfterPreamble && IsString(above.Item))))
        {
            return 1;
        }

        if (requests.Style.BlankLineAfterPreamble && block.Owner is Mod && BoundsNewImports(block, index))
            return 1;
        return Math.Max(Brought(block, lower), index == 1 ? Brought(block, upper) : 0);
    }

    /// <summary>The fewest between two items of one group.</summary>
    public static int Within(BlockPlan block, PlannedItem above, PlannedItem below) =>
        Asks(above, above.Seat, below.Seat) || Asks(below, below.Seat, above.Seat) ? AroundDefinition(block) : 0;

    /// <summary>Whether new imports start here below a docstring, or end here with no old one above them.</summary>
    private static bool BoundsNewImports(BlockPlan block, int index)
    {
        List<ItemGroup> groups = block.Groups;
        PythonNode above = groups[index - 1].Entries[^1].Item, below = groups[index].Entries[0].Item;
        if (IsImport(below))
            return index == 1 && IsString(above) && groups[index].Seat is null;
        int first = index;
        while (first > 0 && groups[first - 1] is { Seat: null, Entries: [{ Item: var item }] } && IsImport(item))
            first--;
        return IsImport(above) && (groups[index].Seat is null
            || (first < index && (first == 0 || !IsImport(groups[first - 1].Entries[^1].Item))));
    }

    private static int AroundDefinition(BlockPlan block) => block.Owner is Mod ? 2 : 1;

    /// <summary>PEP 8 asks for blank lines around a definition, if it or its neighbour is new here.</summary>
    private static bool Asks(PlannedItem entry, OldLine? seat, OldLine? neighbours) =>
        StatementBlock.IsDefinition(entry.Item)
        && (seat is null || neighbours is null || !StatementBlock.IsDefinition(seat.Origin.Twin));

    /// <summary>What has moved within its block, to no seat, stands as far apart as it did.</summary>
    private static int Brought(BlockPlan block, ItemGroup group)
    {
        if (group.Seat is not null || group.Entries[0].Own is not { } own || own.Block != block.Home)
            return 0;
        OldLine? line = own.Index > 0 ? own : group.Entries[^1].Own!.Next;
        return line is null ? 0 : line.Origin.Source.Margins.BlankLinesFrom(line.GapStart, line.CommentsTop).Count;
    }

    private static bool IsImport(PythonNode node) => node is Stmt.Import or Stmt.ImportFrom;

    private static bool IsString(PythonNode node) => node is Stmt.Expr { Value: Expr.Constant { Value: PyStr } };
}
