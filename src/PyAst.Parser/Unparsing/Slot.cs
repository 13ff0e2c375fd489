using PyAst.Syntax;

namespace PyAst.Unparsing;

/// <summary>What may stand in a place, beyond an ordinary expression, or how it is written there.</summary>
internal enum Role : byte
{
    /// <summary>Nothing more: no star and no slice.</summary>
    Plain,

    /// <summary>The node was asked for on its own, so it may be anything.</summary>
    Root,

    /// <summary>A starred expression, or a star pattern.</summary>
    Item,

    /// <summary>All that stands between a subscript's brackets: a slice, or a tuple that holds some.</summary>
    Index,

    /// <summary>One item of a subscript's tuple: a slice or a starred expression.</summary>
    Axis,

    /// <summary>Only what can be assigned to.</summary>
    Target,

    /// <summary>Only what can be assigned to, with no star in front.</summary>
    UnstarredTarget,

    /// <summary>Only a name, an attribute or a subscript.</summary>
    SingleTarget,

    /// <summary>Only what can be deleted.</summary>
    Deleted,

    /// <summary>A field of an f-string or t-string, which is written bare.</summary>
    Field,

    /// <summary>The parameters of a lambda, which have no annotations.</summary>
    LambdaParameter,

    /// <summary>An <c>if</c> statement that continues another.</summary>
    Elif,

    /// <summary>A handler of <c>try</c> with <c>except*</c>.</summary>
    StarHandler,
}

/// <summary>
/// A place for a child node, and what it requires. The precedences are those of <c>ast.unparse</c>, which in some
/// places asks for more parentheses than the grammar needs.
/// </summary>
internal readonly struct Slot(Precedence lowest, Role role = Role.Plain)
{
    /// <summary>A node of lower precedence needs parentheses here.</summary>
    public Precedence Lowest { get; } = lowest;

    public Role Role { get; } = role;

    public static Slot Root => new(Precedence.Test, Role.Root);

    /// <summary>Any place that has no slot of its own below.</summary>
    public static Slot Ordinary => new(Precedence.Test);

    /// <summary>An item of a display, an argument, or a value that is assigned, returned or looped over.</summary>
    public static Slot Item => new(Precedence.Test, Role.Item);

    public static Slot ExpressionStatement => new(Precedence.Yield, Role.Item);

    /// <summary>What is called, subscripted, awaited or has an attribute taken, and the value of <c>:=</c>.</summary>
    public static Slot Primary => new(Precedence.Atom);

    public static Slot Yielded => new(Precedence.Atom, Role.Item);

    /// <summary>A conditional's test or first branch, and a comprehension's iterable or filter.</summary>
    public static Slot Disjunction => new(Precedence.Or);

    public static Slot Compared => new(Precedence.BitOr);

    /// <summary>What follows <c>*</c>, or <c>**</c> in a dict display.</summary>
    public static Slot Unpacked => new(Precedence.BitOr);

    public static Slot Index => new(Precedence.Test, Role.Index);

    public static Slot FieldValue => new(Precedence.Or, Role.Item);

    /// <summary>The target of <c>=</c>, of <c>for</c> or of a comprehension.</summary>
    public static Slot Target => new(Precedence.Tuple, Role.Target);

    /// <summary>The pattern before <c>as</c>.</summary>
    public static Slot Captured => new(Precedence.BitOr);

    /// <summary>A pattern beside <c>|</c>.</summary>
    public static Slot Alternative => new(Precedence.BitXor);

    public static Slot For(Role role) => new(Precedence.Test, role);

    public static Slot LeftOf(Operator op) => new(op == Operator.Pow ? Precedence.Await : Precedences.Of(op));

    public static Slot RightOf(Operator op) => new(op == Operator.Pow ? Precedence.Power : Precedences.Of(op) + 1);

    public static Slot OperandOf(Unaryop op) => new(Precedences.Of(op));

    /// <summary>As in <c>ast.unparse</c>, each operand asks for one level more than the one before.</summary>
    public static Slot OperandOf(Boolop op, int index) =>
        new((Precedence)Math.Min((int)Precedences.Of(op) + 1L + index, (int)Precedence.Atom));

    /// <summary>The place of an item of a tuple or list that stands here.</summary>
    public Slot Inside(NodeKind container) => For(Role switch
    {
        Role.Target or Role.UnstarredTarget => Role.Target,
        Role.Deleted => Role.Deleted,
        Role.Index when container == NodeKind.Tuple => Role.Axis,
        Role.Root when container == NodeKind.Tuple => Role.Axis,
        _ => Role.Item,
    });

    /// <summary>The place of what follows a star that stands here.</summary>
    public Slot AfterStar => Role == Role.Target ? new(Unpacked.Lowest, Role.UnstarredTarget) : Unpacked;

    public bool NeedsParentheses(PythonNode node, NodeKind kind) =>
        Precedences.Of(node, kind) < Lowest && !(Role == Role.Index && kind == NodeKind.Tuple);

    /// <summary>Whether source text can put a node of some kind here.</summary>
    public bool Accepts(NodeKind kind) => kind switch
    {
        NodeKind.Name or NodeKind.Attribute or NodeKind.Subscript => true,
        NodeKind.Tuple or NodeKind.List => Role != Role.SingleTarget,
        NodeKind.Starred or NodeKind.MatchStar => Role is Role.Root or Role.Item or Role.Axis or Role.Target,
        NodeKind.Slice => Role is Role.Root or Role.Index or Role.Axis,
        NodeKind.Interpolation => Role is Role.Root or Role.Field,
        _ => Role is not (Role.Target or Role.UnstarredTarget or Role.SingleTarget or Role.Deleted),
    };
}
