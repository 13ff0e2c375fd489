using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Decides where the lines go that blocks own: the blank lines and free comments between items.</summary>
/// <remarks>
/// Those before an item belong to its seat. An item that stays in order keeps its seat. Neighbours that move together
/// carry the seats between them, and all of a block's if it is dissolved. Other items take the seats that are left.
/// </remarks>
internal sealed class Seating
{
    private readonly Lineage _lineage;
    private readonly Dictionary<PythonNode, ClausePlans> _plans = [];
    private readonly Dictionary<OldBlock, bool> _dissolved = [];

    public Seating(Lineage lineage)
    {
        _lineage = lineage;
        Plan(lineage.Rebuilt.Where(node => node is Mod.Module || StatementBlock.IsCompound(node)));
    }

    public ClausePlans PlansOf(PythonNode node)
    {
        if (!_plans.ContainsKey(node))
            Plan([node]);
        return _plans[node];
    }

    /// <summary>Each step needs to know what the one before did to every block.</summary>
    private void Plan(IEnumerable<PythonNode> nodes)
    {
        BlockPlan[] blocks = [.. nodes.SelectMany(node => (_plans[node] = Match(node)).All)];
        PlannedItem[][] entries = Array.ConvertAll(blocks, FindStayers);
        for (int index = 0; index < blocks.Length; index++)
            FindGroups(blocks[index], entries[index]);
        foreach (BlockPlan block in blocks)
            GiveSeats(block);
    }

    /// <summary>Pairs each of a node's lists with the one that it had.</summary>
    private ClausePlans Match(PythonNode node)
    {
        OldClauses? old = _lineage.OriginOf(node)?.Clauses;
        Suites suites = node is Mod.Module module ? Suites.Empty with { Body = module.Body } : Suites.Of(node)!;

        // An `if` that was written as one stays so under an `else` that was written as one.
        bool isElif = node is Stmt.If && suites.Orelse is [Stmt.If next]
            && !(old?.Else is not null && _lineage.OriginOf(next) is { Role: not Unparsing.Role.Elif });
        return new ClausePlans(
            For(suites.Decorators, old?.Decorators),
            For(suites.Body.Length > 0 || node is Mod ? suites.Body : [new Stmt.Pass()], old?.Body),
            For(suites.Handlers, old?.Handlers),
            For(isElif ? suites.Orelse : [], old?.Elif),
            For(isElif ? [] : suites.Orelse, old?.Else),
            For(suites.Final, old?.Final));

        BlockPlan For(PythonNode[] items, OldBlock? home)
        {
            home?.HasSuccessor = items.Length > 0;
            return new BlockPlan(node, items, home);
        }
    }

    private PlannedItem[] FindStayers(BlockPlan block)
    {
        PlannedItem[] entries = Array.ConvertAll(block.Items, item =>
        {
            Origin? origin = _lineage.OriginOf(item);
            OldLine? own = _lineage.IsCopy(item) ? null : origin?.Line;
            own?.IsPlaced = true;
            return new PlannedItem(item, origin, own?.Block != block.Home && own?.Tokens.IsEmpty == true ? null : own);
        });
        if (block.Home is null)
            return entries;

        int[] seats = Array.ConvertAll(entries, entry => entry.Own?.Block == block.Home ? entry.Own.Index : -1);
        Subsequence.KeepRising(seats);
        for (int index = 0; index < entries.Length; index++)
        {
            if (seats[index] >= 0)
                entries[index].Stays = entries[index].Own!.Stays = true;
        }

        return entries;
    }

    private void FindGroups(BlockPlan block, PlannedItem[] entries)
    {
        for (int index = 0; index < entries.Length; index++)
        {
            var group = new ItemGroup(entries[index]);
            block.Groups.Add(group);
            if (entries[index] is not { Stays: false, Own: { } first })
                continue;

            // New items between two neighbours do not part them, and nor do old ones that are gone.
            OldLine last = first;
            for (int next = index + 1; next < entries.Length && !entries[next].Stays; next++)
            {
                if (entries[next].Own is not { } own)
                    continue;
                if (own != NextPlaced(last))
                    break;
                while (index < next)
                    group.Entries.Add(entries[++index]);
                last = own;
            }

            Carry(group, first, last);
        }
    }

    private static OldLine? NextPlaced(OldLine line)
    {
        OldLine? next = line.Next;
        while (next is { IsPlaced: false })
            next = next.Next;
        return next;
    }

    private void Carry(ItemGroup group, OldLine first, OldLine last)
    {
        OldLine[] lines = first.Block.Lines;
        (int low, int high) = (first.Index + 1, last.Index);
        if (group.IsDissolved = !first.IsCarried && IsDissolved(first.Block))
        {
            for (low = first.Index; low > 0 && !lines[low - 1].IsPlaced;)
                low--;
            high = NextPlaced(last) is null ? lines.Length - 1 : high;
            first.Block.IsFooterCarried |= high == lines.Length - 1;
        }
        else if (first == last)
        {
            return;
        }

        group.Carried = (first.Block, low, high);
        for (int index = low; index <= high; index++)
            lines[index].IsCarried = true;

        int[] seats = [.. group.Entries.Select(entry => entry.Own?.Index - first.Index ?? -1)];
        Subsequence.FillGaps(seats, last.Index - first.Index + 1, (_, _) => true);
        for (int index = 0; index < seats.Length; index++)
            group.Entries[index].Seat = seats[index] < 0 ? null : lines[first.Index + seats[index]];
    }

    /// <summary>
    /// Whether a block lives on elsewhere: nothing stays in it, and its header or most of it has gone. A donor's
    /// module does so only if all of it is taken, as its other comments are about the code that is not.
    /// </summary>
    private bool IsDissolved(OldBlock block)
    {
        if (!_dissolved.TryGetValue(block, out bool isDissolved))
        {
            int placed = block.Lines.Count(line => line.IsPlaced);
            bool hasGone = block.Owner.IsAdoptedRoot ? placed == block.Lines.Length
                : block.Header != OldBlock.NoToken && (!block.HasSuccessor || 2 * placed > block.Lines.Length);
            _dissolved[block] = isDissolved = hasGone && !block.FollowsColon && !block.Owner.IsKeptWhole
                && !Array.Exists(block.Lines, line => line.Stays);
        }

        return isDissolved;
    }

    /// <summary>A new item with the position of one that is gone takes its seat, whatever was put before it.</summary>
    private static void SeatByPosition(BlockPlan block, OldLine[] free, int[] seats)
    {
        for (int index = 0, next = 0; index < seats.Length; index++)
        {
            if (seats[index] >= 0)
            {
                next = seats[index] + 1;
            }
            else if (block.Groups[index].Entries[0] is { Origin: null, Item: Stmt { Range.IsComplete: true } item })
            {
                while (next < free.Length && !free[next].Stays
                    && free[next].Origin.Twin.GetRange().Lineno < item.Lineno)
                {
                    next++;
                }

                if (next < free.Length && !free[next].IsPlaced && free[next].Origin.Twin.GetRange() == item.Range)
                    seats[index] = next++;
            }
        }
    }

    private static void GiveSeats(BlockPlan block)
    {
        OldLine[] free = block.Home is null ? [] : Array.FindAll(block.Home.Lines, line => line.IsAtHome);
        int[] seats = new int[block.Groups.Count];
        for (int index = 0, seat = 0; index < seats.Length; index++)
        {
            PlannedItem entry = block.Groups[index].Entries[0];
            while (entry.Stays && free[seat] != entry.Own)
                seat++;
            seats[index] = entry.Stays ? seat : -1;
        }

        SeatByPosition(block, free, seats);
        Subsequence.FillGaps(seats, free.Length, (_, _) => true);
        for (int index = 0; index < seats.Length; index++)
        {
            ItemGroup group = block.Groups[index];
            group.Seat = seats[index] < 0 ? null : free[seats[index]];
            if (group.Carried is null)
                group.Entries[0].Seat = group.Seat;
            foreach (PlannedItem entry in group.Entries)
                entry.Seat?.IsTaken = true;
        }
    }
}
