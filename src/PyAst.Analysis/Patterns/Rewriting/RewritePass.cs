using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>Puts new code in the place of matches, from the root down.</summary>
/// <remarks>
/// It goes on into the new code, where it meets the captured nodes again. So a match within a hole is rewritten, and
/// judged, in the place to which it has moved, and a match in a part that was dropped is never met.
/// </remarks>
internal sealed class RewritePass
{
    private readonly ParsedSource _file;
    private readonly Replacer _replacer;

    /// <summary>The matches that start at each node, the preferred first.</summary>
    private readonly Dictionary<PythonNode, List<PlannedMatch>> _starting = [];

    /// <summary>The matches and all above them. Outside new code, no other node is entered.</summary>
    private readonly HashSet<PythonNode> _onTheWay = [];

    /// <summary>A hole that is used twice puts its node in the tree twice, but it is entered once.</summary>
    private readonly HashSet<PythonNode> _entered = [];

    private int _newCodeDepth;

    public RewritePass(ParsedSource file, PlannedMatch[] plans)
    {
        (_file, _replacer) = (file, new Replacer(file));
        foreach (PlannedMatch plan in plans)
        {
            if (!_starting.TryGetValue(plan.Match.Node, out List<PlannedMatch>? rivals))
                _starting.Add(plan.Match.Node, rivals = []);
            rivals.Add(plan);
            for (Site? site = plan.Match.Site; site is not null && _onTheWay.Add(site.Node);)
                site = site.Parent;
        }
    }

    public void Run()
    {
        bool isNotebook = _file.FileName?.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase) == true;
        Enter(_file.Root, Slot.Root(isNotebook ? Control.Await : Control.None));
    }

    private static bool StandsAt(CodeMatch match, Stmt[] block, int index) =>
        match.Nodes.Count <= block.Length - index
        && Enumerable.Range(0, match.Nodes.Count).All(offset => match.Nodes[offset] == block[index + offset]);

    private bool Matters(PythonNode node) => _newCodeDepth > 0 || _onTheWay.Contains(node);

    private PythonNode Visit(PythonNode node, Slot slot) =>
        !Matters(node) ? node : Replace(node, slot, null, _ => true)?.Result![0] ?? Enter(node, slot);

    private PythonNode Enter(PythonNode node, Slot slot)
    {
        if (!StackGuard.HasRoom)
            return EnterOnNewStack(node, slot);
        if (!_entered.Add(node))
            return node is Expr shared ? Contexts.In(shared, slot.Context) : node;

        Contexts.Set(node, slot.Context);
        foreach (FieldDescriptor field in node.Descriptor.Fields)
        {
            if (field.Kind == FieldKind.Node)
                VisitField(node, field, slot.Into(node, field.Name));
        }

        Block.Mend(node);
        return node;
    }

    private PythonNode EnterOnNewStack(PythonNode node, Slot slot) =>
        StackGuard.RunOnNewStack(node, () => Enter(node, slot));

    private void VisitField(PythonNode node, FieldDescriptor field, Slot slot)
    {
        if (field.TypeName == "stmt")
            field.SetValue(node, VisitBlock((Stmt[])field.GetValue(node)!, slot));
        else
            Lists.Change(node, field, child => Visit(child, slot));
    }

    private Stmt[] VisitBlock(Stmt[] block, Slot slot)
    {
        List<Stmt> result = new(block.Length);
        for (int index = 0; index < block.Length; index++)
        {
            Stmt statement = block[index];
            if (!Matters(statement))
            {
                result.Add(statement);
            }
            else if (Replace(statement, slot, slot, match => StandsAt(match, block, index)) is { } run)
            {
                result.AddRange(run.Result!.Cast<Stmt>());
                index += run.Match.Nodes.Count - 1;
            }
            else if (statement is Stmt.Expr lone
                && Replace(lone.Value, slot.Into(lone, "value"), slot, _ => true) is { } plan)
            {
                if (plan.Result is [Expr value])
                    lone.Value = value;
                result.AddRange(plan.Result is [Expr] ? [lone] : _replacer.TakeStatement(lone, plan.Result!));
            }
            else
            {
                result.Add((Stmt)Enter(statement, slot));
            }
        }

        return [.. result];
    }

    /// <summary>Rewrites the first of a node's matches that can be, and returns it.</summary>
    private PlannedMatch? Replace(PythonNode node, Slot slot, Slot? block, Func<CodeMatch, bool> isWhole)
    {
        if (!_starting.TryGetValue(node, out List<PlannedMatch>? rivals))
            return null;
        foreach (PlannedMatch plan in rivals.Where(plan => isWhole(plan.Match)))
        {
            if (plan.IsReached)
            {
                // It is met again through a hole that is used twice, or within its own new code.
                if (plan.Result is null || Replacer.FindFault(plan.Match, plan.Result, slot, block) is not null)
                    continue;
                return plan.Result is [Expr again]
                    ? new PlannedMatch(plan.Match) { Result = [Contexts.In(again, slot.Context)] }
                    : plan;
            }

            plan.IsReached = true;
            if (plan.Fault is not null || _replacer.Make(plan, slot, block) is not { } nodes)
                continue;

            _newCodeDepth++;
            plan.Result = nodes is [Expr only]
                ? [VisitNew(only, slot)]
                : VisitNew([.. nodes.Cast<Stmt>()], block!.Value);
            _newCodeDepth--;
            return plan;
        }

        return null;
    }

    // New code that is nothing but a hole leads from match to match without passing Enter.
    private PythonNode VisitNew(Expr node, Slot slot) =>
        StackGuard.HasRoom ? Visit(node, slot) : StackGuard.RunOnNewStack(() => Visit(node, slot));

    private Stmt[] VisitNew(Stmt[] block, Slot slot) =>
        StackGuard.HasRoom ? VisitBlock(block, slot) : StackGuard.RunOnNewStack(() => VisitBlock(block, slot));
}
