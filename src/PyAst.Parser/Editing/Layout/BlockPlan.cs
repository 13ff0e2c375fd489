namespace PyAst.Editing;

/// <summary>A list of lines of the edited tree, with the place of each item among the source's lines.</summary>
/// <param name="owner">The node that has the list.</param>
/// <param name="items">What it holds now.</param>
/// <param name="home">What it held in the source.</param>
internal sealed class BlockPlan(PythonNode owner, PythonNode[] items, OldBlock? home)
{
    public PythonNode Owner { get; } = owner;

    public PythonNode[] Items { get; } = items;

    public OldBlock? Home { get; } = home;

    public List<ItemGroup> Groups { get; } = [];
}

/// <summary>Items that take one seat together: a lone one, or neighbours that have moved as one.</summary>
internal sealed class ItemGroup(PlannedItem first)
{
    public List<PlannedItem> Entries { get; } = [first];

    /// <summary>The seat that it has in its block's home.</summary>
    public OldLine? Seat { get; set; }

    /// <summary>The seats that it brings along from another place, with the lines that lead up to them.</summary>
    public (OldBlock Block, int First, int Last)? Carried { get; set; }

    /// <summary>Whether its old block is no more, so that it also brings the lines before and after it.</summary>
    public bool IsDissolved { get; set; }
}

/// <summary>An item of a <see cref="BlockPlan"/>.</summary>
/// <param name="item">The node.</param>
/// <param name="origin">The parsed node whose text it has or inherits.</param>
/// <param name="own">The lines that it had, if it stood in a list of lines.</param>
internal sealed class PlannedItem(PythonNode item, Origin? origin, OldLine? own)
{
    public PythonNode Item { get; } = item;

    public Origin? Origin { get; } = origin;

    public OldLine? Own { get; } = own;

    /// <summary>The old item whose place on a line it has.</summary>
    public OldLine? Seat { get; set; }

    public bool Stays { get; set; }
}

/// <summary>The lists of lines of a module, a compound statement or a clause of the edited tree.</summary>
internal sealed record ClausePlans(
    BlockPlan Decorators, BlockPlan Body, BlockPlan Handlers, BlockPlan Elif, BlockPlan Else, BlockPlan Final)
{
    public BlockPlan[] All => [Decorators, Body, Handlers, Elif, Else, Final];
}
