namespace PyAst.Syntax;

/// <summary>Which of its owner's blocks a block is.</summary>
public enum BlockKind
{
    /// <summary>The statements of a module, or those under a header, an <c>except</c> or a <c>case</c>.</summary>
    Body = 0,

    /// <summary>The statements under <c>else</c>. An <c>elif</c> is the one statement of such a block.</summary>
    Else = 1,

    /// <summary>The statements under <c>finally</c>.</summary>
    Finally = 2,
}

/// <summary>One list of statements in a tree. Two are equal if they are the same block of the same node.</summary>
public sealed record StatementBlock
{
    private readonly FieldDescriptor _field;

    private StatementBlock(PythonNode owner, BlockKind kind)
    {
        (Owner, Kind) = (owner, kind);
        string name = kind switch { BlockKind.Body => "body", BlockKind.Else => "orelse", _ => "finalbody" };
        _field = owner.Descriptor.Fields.First(candidate => candidate.Name == name);
    }

    /// <summary>The module, compound statement, <see cref="ExceptHandler"/> or <see cref="MatchCase"/>.</summary>
    public PythonNode Owner { get; }

    /// <summary>Which of the owner's blocks this is.</summary>
    public BlockKind Kind { get; }

    /// <summary>The owner's field. Setting it changes the tree.</summary>
    public Stmt[] Statements
    {
        get => (Stmt[]?)_field.GetValue(Owner) ?? [];
        set => _field.SetValue(Owner, value);
    }

    /// <summary>Whether the block must have a statement, so that an emptied one needs a <c>pass</c>.</summary>
    public bool IsRequired => Kind switch
    {
        BlockKind.Body => Owner is not Mod,
        BlockKind.Finally => Suites.Of(Owner)!.Handlers is null or [],
        _ => false,
    };

    /// <summary>The blocks directly under a node, in source order, with those of its handlers and cases.</summary>
    /// <returns>None for a simple statement. An absent <c>else</c> or <c>finally</c> is left out.</returns>
    public static IReadOnlyList<StatementBlock> Of(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        if (node is Mod.Module or Mod.Interactive)
            return [new(node, BlockKind.Body)];
        if (Suites.Of(node) is not { } suites)
            return [];

        List<StatementBlock> blocks = node is Stmt.Match ? [] : [new(node, BlockKind.Body)];
        foreach (PythonNode? clause in (node is Stmt.Match ? suites.Body : suites.Handlers) ?? [])
        {
            if (clause is not null)
                blocks.Add(new(clause, BlockKind.Body));
        }

        if (suites.Orelse is [_, ..])
            blocks.Add(new(node, BlockKind.Else));
        if (suites.Final is [_, ..] || (node is Stmt.Try or Stmt.TryStar && suites.Handlers is null or []))
            blocks.Add(new(node, BlockKind.Finally));
        return blocks;
    }

    /// <summary>Whether a node has a header and a block: a compound statement, a handler or a case.</summary>
    public static bool IsCompound(PythonNode? node) => node is not null && Suites.Of(node) is not null;

    /// <summary>Whether a node is a <c>def</c>, an <c>async def</c> or a <c>class</c>.</summary>
    public static bool IsDefinition(PythonNode? node) =>
        node is Stmt.FunctionDef or Stmt.AsyncFunctionDef or Stmt.ClassDef;

    /// <summary>The owner's type and the block's field, such as <c>If.orelse</c>.</summary>
    public override string ToString() => $"{Owner.Descriptor.Name}.{_field.Name}";
}
