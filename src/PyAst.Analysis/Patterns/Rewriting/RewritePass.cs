using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Puts new code in the place of matches, from the root down. It does not ask whether that is right.</summary>
/// <remarks>
/// It goes on into the new code, where it meets the captured nodes again. So a match within a hole is rewritten in the
/// place to which it has moved, and a match in a part that was dropped is never met.
/// </remarks>
internal sealed class RewritePass
{
    private readonly MatchedCode _old;
    private readonly Replacer _replacer;
    private readonly TreeJournal _journal = new();

    /// <summary>The matches that start at each node, the preferred first.</summary>
    private readonly Dictionary<PythonNode, List<PlannedMatch>> _starting = [];

    /// <summary>
    /// The nodes that were entered, with the innermost match in whose new code each is. A hole that is used twice puts
    /// its node in the tree twice, but it is entered once.
    /// </summary>
    private readonly Dictionary<PythonNode, PlannedMatch?> _entered = [];

    private PlannedMatch? _current;

    public RewritePass(MatchedCode old, Replacer replacer, PlannedMatch[] plans)
    {
        (_old, _replacer) = (old, replacer);
        foreach (PlannedMatch plan in plans)
        {
            if (!_starting.TryGetValue(plan.Match.Node, out List<PlannedMatch>? rivals))
                _starting.Add(plan.Match.Node, rivals = new List<PlannedMatch>(1));
            rivals.Add(plan);
        }
    }

    /// <summary>What may take the place of a node.</summary>
    private enum Room
    {
        Expression,
        Statements,

        /// <summary>Any number of its like, as among decorators, handlers and cases.</summary>
        Items,
    }

    /// <summary>The nodes above the matches and in the new code.</summary>
    public Dictionary<PythonNode, PlannedMatch?>.KeyCollection Entered => _entered.Keys;

    public void Run(Mod.Module root) => Enter(root, ExprContext.Load);

    public void Undo() => _journal.Undo();

    /// <summary>The innermost match in whose new code a node is, be it new or captured.</summary>
    public PlannedMatch? OwnerOf(PythonNode node) => _entered.TryGetValue(node, out PlannedMatch? plan) ? plan : null;

    /// <summary>Whether a node has been put in the tree, or has been replaced.</summary>
    public bool HasMet(PythonNode node) => _entered.ContainsKey(node)
        || (_starting.TryGetValue(node, out List<PlannedMatch>? plans) && plans.Exists(plan => plan.IsReached));

    private static bool StandsAt(CodeMatch match, Stmt[] block, int index) =>
        match.Nodes.Count <= block.Length - index
        && Enumerable.Range(0, match.Nodes.Count).All(offset => match.Nodes[offset] == block[index + offset]);

    private static string? FindMisfit(PythonNode old, PythonNode[] nodes, Room room) => room switch
    {
        Room.Statements => null,
        _ when nodes is [Expr] && old is Expr => null,
        Room.Items when Array.TrueForAll(nodes, node => node is Expr ? old is Expr : node.NodeKind == old.NodeKind) =>
            null,
        _ when old is not Expr => "only a clause of the same kind can take the place of a clause",
        _ => $"only a whole statement can be {(nodes.Length == 0 ? "deleted" : "replaced by statements")}",
    };

    private bool Matters(PythonNode node) => _current is not null || _old.IsAbove(node) || _starting.ContainsKey(node);

    private PythonNode Visit(PythonNode node, ExprContext context) =>
        !Matters(node) ? node : Replace(node, context, Room.Expression)?.Result![0] ?? Enter(node, context);

    private PythonNode Enter(PythonNode node, ExprContext context)
    {
        if (!StackGuard.HasRoom)
            return EnterOnNewStack(node, context);
        if (_entered.ContainsKey(node))
        {
            // A copy with another context has to be entered too.
            return node is Expr shared && Targets.WithContext(shared, context) is var copy && copy != node
                ? Enter(copy, context)
                : node;
        }

        _entered.Add(node, _current);
        _journal.SetContext(node, context);
        if (node is Expr.Name or Expr.Constant)
            return node;
        foreach (FieldDescriptor field in node.Descriptor.Fields)
        {
            if (field.Kind == FieldKind.Node)
                VisitField(node, field, Targets.ContextIn(node, field, context));
        }

        return node;
    }

    private PythonNode EnterOnNewStack(PythonNode node, ExprContext context) =>
        StackGuard.RunOnNewStack(node, () => Enter(node, context));

    private void VisitField(PythonNode node, FieldDescriptor field, ExprContext context)
    {
        object? value = field.GetValue(node);
        object? changed = value switch
        {
            PythonNode child => Visit(child, context),
            Stmt[] block => VisitBlock(block),
            ExceptHandler[] handlers => VisitItems(handlers),
            MatchCase[] cases => VisitItems(cases),
            Expr[] decorators when field.Name == "decorator_list" => VisitItems(decorators),
            PythonNode?[] items => VisitEach(items, context),
            _ => value,
        };
        if (changed == value)
            return;
        bool needsPass = changed is Stmt[] { Length: 0 } && Lists.NeedsStatement(node, field);
        _journal.Set(node, field, needsPass ? new Stmt[] { new Stmt.Pass() } : changed);
    }

    private PythonNode?[] VisitEach(PythonNode?[] items, ExprContext context)
    {
        PythonNode?[] result = items;
        for (int index = 0; index < items.Length; index++)
        {
            if (items[index] is not { } item || Visit(item, context) is var now && now == item)
                continue;
            if (result == items)
                result = (PythonNode?[])items.Clone();
            result[index] = now;
        }

        return result;
    }

    private T[] VisitItems<T>(T[] items)
        where T : PythonNode
    {
        if (!Array.Exists(items, Matters))
            return items;
        List<T> result = new(items.Length);
        foreach (T item in items)
        {
            if (!Matters(item))
                result.Add(item);
            else if (Replace(item, ExprContext.Load, Room.Items) is { } plan)
                result.AddRange(plan.Result!.Cast<T>());
            else
                result.Add((T)Enter(item, ExprContext.Load));
        }

        return result.SequenceEqual(items) ? items : [.. result];
    }

    private Stmt[] VisitBlock(Stmt[] block)
    {
        List<Stmt>? result = null;
        for (int index = 0; index < block.Length; index++)
        {
            Stmt statement = block[index];
            int start = index;
            PythonNode[]? replacement = Matters(statement) ? VisitStatement(block, ref index) : null;
            if (replacement is null)
                result?.Add(statement);
            else
                (result ??= [.. block.Take(start)]).AddRange(replacement.Cast<Stmt>());
        }

        return result is null ? block : [.. result];
    }

    /// <returns>What takes the place of the statement, and of any up to the new index; null if it stays.</returns>
    private PythonNode[]? VisitStatement(Stmt[] block, ref int index)
    {
        Stmt statement = block[index];
        if (Replace(statement, ExprContext.Load, Room.Statements, block, index) is { } run)
        {
            index += run.Match.Nodes.Count - 1;
            return run.Result;
        }

        if (statement is not Stmt.Expr lone || Replace(lone.Value, ExprContext.Load, Room.Statements) is not { } plan)
        {
            Enter(statement, ExprContext.Load);
            return null;
        }

        if (plan.Result is not [Expr value])
        {
            Replacer.TakePlace(lone, plan.Result!);
            return plan.Result;
        }

        _entered[lone] = _current;
        _journal.Set(lone, "value", value);
        return null;
    }

    /// <summary>Rewrites the first of a node's matches that can be, and returns it.</summary>
    private PlannedMatch? Replace(PythonNode node, ExprContext context, Room room, Stmt[]? block = null, int index = 0)
    {
        if (!_starting.TryGetValue(node, out List<PlannedMatch>? rivals))
            return null;
        foreach (PlannedMatch plan in rivals)
        {
            if (block is not null && !StandsAt(plan.Match, block, index))
                continue;
            if (plan.IsReached)
            {
                // It is met again through a hole that is used twice, or within its own new code.
                if (plan.Result is null || FindMisfit(node, plan.Result, room) is not null)
                    continue;
                return plan.Result is [Expr again]
                    ? new PlannedMatch(plan.Match) { Result = [Enter(again, context)] }
                    : plan;
            }

            plan.IsReached = true;
            if (plan.Fault is not null || _replacer.Make(plan) is not { Nodes: var nodes } code
                || (plan.Fault = FindMisfit(node, nodes, room)) is not null)
            {
                continue;
            }

            (plan.Code, plan.Outer, _current) = (code, _current, plan);
            Replacer.TakePlace(node, nodes);

            // New code that is nothing but a hole leads from match to match without passing Enter.
            plan.Result = StackGuard.HasRoom ? VisitNew(nodes, context) : VisitNewOnNewStack(nodes, context);
            _current = plan.Outer;
            return plan;
        }

        return null;
    }

    private PythonNode[] VisitNewOnNewStack(PythonNode[] nodes, ExprContext context) =>
        StackGuard.RunOnNewStack(() => VisitNew(nodes, context));

    private PythonNode[] VisitNew(PythonNode[] nodes, ExprContext context) => nodes switch
    {
        [Expr only] => [Visit(only, context)],
        [Stmt, ..] => VisitBlock([.. nodes.Cast<Stmt>()]),
        _ => VisitItems(nodes),
    };
}
