namespace PyAst.Analysis.Scopes.Flow;

/// <summary>Walks the statements of one frame in the order in which they run, and makes its flow.</summary>
internal sealed class FlowBuilder
{
    /// <summary>
    /// A <c>finally</c> is walked once for each way out of its <c>try</c>, so that those stay apart. Deeper than this
    /// in other <c>finally</c> blocks it is walked once, or the time would be exponential.
    /// </summary>
    private const int DeepestRepeatedFinally = 2;

    private readonly Cursor _cursor;
    private readonly ExpressionFlow _expressions;
    private int _finallyDepth;

    private FlowBuilder(Cursor cursor)
    {
        _cursor = cursor;
        _expressions = new ExpressionFlow(cursor);
    }

    private StepGraph Graph => _cursor.Graph;

    public static FrameFlow Build(Scope frame, OccurrenceIndex index, View view)
    {
        var flow = new FrameFlow(frame);
        List<int> returns = [];
        var cursor = new Cursor(flow, index, view) { Exits = new Exits(null, null, null, returns) };
        new FlowBuilder(cursor).VisitFrame(frame);
        flow.Graph.Finish(flow.Ends[frame.Node] = flow.Graph.Join([.. returns, cursor.Point]));
        return flow;
    }

    private void VisitFrame(Scope frame)
    {
        switch (frame.Kind, frame.Node)
        {
            case (ScopeKind.Module, Mod.Module module):
                _cursor.Mark(module);
                foreach (Stmt statement in CellMarks.Outside(module.Body))
                {
                    Visit(statement);
                    if (CellMarks.IsEnter(statement))
                        _cursor.Open(statement);
                }

                break;
            case (ScopeKind.Module, Mod.Interactive input):
                Visit(input.Body);
                break;
            case (ScopeKind.Module, Stmt statement):
                Visit(statement);
                break;
            case (ScopeKind.Function, IFunctionDef function):
                _cursor.BindParameters(function.Args);
                Visit(function.Body);
                break;
            case (ScopeKind.Function, Stmt mark):
                Visit([.. CellMarks.Inside(((Mod.Module)frame.Parent!.Node).Body, mark)]);
                break;
            default:
                _expressions.VisitFrame(frame);
                break;
        }
    }

    private void Visit(Stmt?[]? block)
    {
        foreach (Stmt? statement in block ?? [])
            Visit(statement);
    }

    private void Visit(Stmt? node)
    {
        if (node is null)
            return;
        if (!StackGuard.HasRoom)
        {
            WalkDepth.ContinueOnNewStack(this, node, static (builder, deep) => builder.Visit(deep));
            return;
        }

        _cursor.Mark(node);
        switch (node)
        {
            case IFunctionDef function:
                VisitFunction(function, node);
                break;
            case Stmt.ClassDef type:
                VisitClass(type);
                break;
            case Stmt.If branch:
                VisitIf(branch);
                break;
            case Stmt.While or Stmt.For or Stmt.AsyncFor:
                VisitLoop(node);
                break;
            case Stmt.With or Stmt.AsyncWith:
                VisitWith(WithParts.Of(node));
                break;
            case Stmt.Try or Stmt.TryStar:
                VisitTry(TryParts.Of(node), node is Stmt.TryStar);
                break;
            case Stmt.Match match:
                VisitMatch(match);
                break;
            default:
                VisitSimple(node);
                break;
        }
    }

    private void VisitSimple(Stmt node)
    {
        switch (node)
        {
            case Stmt.Assign assign:
                _expressions.Visit(assign.Value);
                _expressions.Visit(assign.Targets);
                break;
            case Stmt.AugAssign { Target: Expr.Name name } update:
                _cursor.Mark(name);
                _expressions.Visit(update.Value);
                _cursor.Bind(name);
                break;
            case Stmt.AnnAssign assign:
                _expressions.Visit(assign.Value);
                _cursor.Open(assign, isAnnotation: true);
                _expressions.Visit(assign.Target);
                break;
            case Stmt.TypeAlias alias:
                _expressions.Visit(alias.Name);
                VisitTypeParameters(alias, alias.TypeParams);
                _cursor.Open(alias, isAnnotation: true);
                break;
            case Stmt.Assert check:
                (int holds, _cursor.Point) = _expressions.Branch(check.Test);
                _expressions.Visit(check.Msg);
                _cursor.Jump(_cursor.Exits.Raise);
                _cursor.Point = holds;
                break;
            case Stmt.Break or Stmt.Continue or Stmt.Return or Stmt.Raise:
                _expressions.VisitChildren(node);
                Exits exits = _cursor.Exits;
                _cursor.Jump(node switch
                {
                    Stmt.Break => exits.Break,
                    Stmt.Continue => exits.Continue,
                    Stmt.Return => exits.Return,
                    _ => exits.Raise,
                });
                break;
            default:
                _expressions.VisitChildren(node);
                break;
        }
    }

    private void VisitFunction(IFunctionDef function, Stmt node)
    {
        _expressions.Visit(function.DecoratorList);
        _expressions.VisitDefaults(function.Args);
        VisitTypeParameters(node, function.TypeParams);
        _cursor.Open(node, isAnnotation: true);

        // Only a decorator can call a function before it has its name.
        if (function.DecoratorList is [_, ..])
            _cursor.Open(node);
        _cursor.Bind(node);
        _cursor.Open(node);
    }

    private void VisitClass(Stmt.ClassDef node)
    {
        _expressions.Visit(node.DecoratorList);
        if (!VisitTypeParameters(node, node.TypeParams))
            _cursor.Enter(node);
        _expressions.Visit(node.Bases);
        _expressions.Visit(node.Keywords);
        Visit(node.Body);
        _cursor.Leave(node);
        _cursor.Bind(node);
    }

    private bool VisitTypeParameters(Stmt owner, TypeParam?[]? parameters)
    {
        if (parameters is null or [])
            return false;
        _cursor.Enter(owner);
        foreach (TypeParam parameter in parameters.OfType<TypeParam>())
            _cursor.Bind(parameter);
        foreach (TypeParam parameter in parameters.OfType<TypeParam>())
            _cursor.Open(parameter, isAnnotation: true);
        if (owner is not Stmt.ClassDef)
            _cursor.Leave(owner);
        return true;
    }

    /// <summary>A chain of <c>elif</c>s has one join, or each name in it would be merged at every level.</summary>
    private void VisitIf(Stmt.If node)
    {
        List<int> ends = [];
        while (true)
        {
            (_cursor.Point, int otherwise) = _expressions.Branch(node.Test);
            Visit(node.Body);
            _cursor.Jump(ends);
            _cursor.Point = otherwise;
            if (node.Orelse is not [Stmt.If next])
                break;
            _cursor.Mark(node = next);
        }

        Visit(node.Orelse);
        _cursor.Meet(ends);
    }

    private void VisitLoop(Stmt node)
    {
        ForParts parts = node is Stmt.While loop ? new(null!, null!, loop.Body, loop.Orelse) : ForParts.Of(node);
        _cursor.Flow.Suspends |= node is Stmt.AsyncFor;
        _expressions.Visit(parts.Iter);
        (int head, int outerAnchor) = _cursor.OpenLoop();
        int exhausted = head;
        if (node is Stmt.While { Test: var test })
            (_cursor.Point, exhausted) = _expressions.Branch(test);
        _expressions.Visit(parts.Target);

        List<int> breaks = [], continues = [];
        Exits outer = _cursor.Exits;
        _cursor.Exits = outer with { Break = breaks, Continue = continues };
        Visit(parts.Body);
        _cursor.Exits = outer;
        _cursor.Meet(continues);
        _cursor.CloseLoop(head, outerAnchor);

        _cursor.Point = exhausted;
        Visit(parts.Orelse);
        _cursor.Meet(breaks);
    }

    private void VisitWith(WithParts node)
    {
        List<int> swallowed = [];
        Exits outer = _cursor.Exits, inner = outer with { Raise = swallowed };
        foreach (Withitem item in node.Items.OfType<Withitem>())
        {
            _cursor.Mark(item);
            _expressions.Visit(item.ContextExpr);

            // Binding a name cannot fail, but unpacking can.
            if (item.OptionalVars is not Expr.Name)
                _cursor.Exits = inner;
            _expressions.Visit(item.OptionalVars);
            _cursor.Exits = inner;
        }

        Visit(node.Body);
        _cursor.Exits = outer;
        _cursor.Meet(swallowed);
        _cursor.MayRaise();
    }

    private void VisitTry(TryParts node, bool isStar)
    {
        if (node.Finalbody is null or [])
        {
            VisitHandled(node, isStar);
            return;
        }

        // What is defined in the first walk of a finally must also see what follows the other walks.
        int start = _cursor.Point = Graph.After(_cursor.Point), outerAnchor = Graph.Anchor;
        Exits outer = _cursor.Exits, inner = _cursor.Exits = Exits.Fresh();
        VisitHandled(node, isStar);
        _cursor.Exits = outer;
        int normal = _cursor.Point;
        bool isRepeated = _finallyDepth++ < DeepestRepeatedFinally;

        // A node's point is that of its first walk, which therefore starts from every way out.
        Graph.Anchor = outerAnchor == StepGraph.Dead ? start : outerAnchor;
        _cursor.Meet([.. inner.PairedWith(outer).SelectMany(static way => way.Taken)]);
        Visit(node.Finalbody);
        Graph.Anchor = outerAnchor;
        int merged = _cursor.Point;
        foreach ((List<int> taken, List<int>? target) in inner.PairedWith(outer))
        {
            _cursor.Point = taken == inner.Raise ? merged : Finish(Graph.Join(taken));
            _cursor.Jump(target);
        }

        _cursor.Point = Finish(normal);
        _finallyDepth--;

        int Finish(int point)
        {
            if (point == StepGraph.Dead || !isRepeated)
                return point == StepGraph.Dead ? point : merged;
            _cursor.Point = point;
            Visit(node.Finalbody);
            return _cursor.Point;
        }
    }

    private void VisitHandled(TryParts node, bool isStar)
    {
        List<int> raised = [], ends = [];
        Exits outer = _cursor.Exits;
        _cursor.Exits = outer with { Raise = raised };
        Visit(node.Body);
        _cursor.Exits = outer;
        int completed = _cursor.Point, unhandled = Graph.Join(raised);
        foreach (ExceptHandler handler in node.Handlers.OfType<ExceptHandler>())
        {
            _cursor.Point = unhandled;
            _cursor.Mark(handler);
            _expressions.Visit(handler.Type);
            unhandled = handler.Type is null ? StepGraph.Dead : _cursor.Point;

            // After one except*, however it ends, the next may run too.
            List<int> again = [];
            _cursor.Exits = isStar ? outer with { Raise = again } : outer;
            VisitHandler(handler);
            _cursor.Exits = outer;
            if (isStar)
                unhandled = Graph.Join([unhandled, _cursor.Point, .. again]);
            _cursor.Jump(ends);
        }

        _cursor.Point = unhandled;
        _cursor.Jump(outer.Raise);
        _cursor.Point = completed;
        Visit(node.Orelse);
        _cursor.Meet(ends);
    }

    /// <summary>Every way out of a handler unbinds its name.</summary>
    private void VisitHandler(ExceptHandler node)
    {
        if (node.Name is null)
        {
            Visit(node.Body);
            return;
        }

        _cursor.Bind(node);
        Exits outer = _cursor.Exits, inner = _cursor.Exits = Exits.Fresh();
        Visit(node.Body);
        _cursor.Exits = outer;
        int normal = _cursor.Point;
        foreach ((List<int> taken, List<int>? target) in inner.PairedWith(outer))
        {
            _cursor.Point = Graph.Join(taken);
            _cursor.Unbind(node);
            _cursor.Jump(target);
        }

        _cursor.Point = normal;
        _cursor.Unbind(node);
    }

    private void VisitMatch(Stmt.Match node)
    {
        _expressions.Visit(node.Subject);
        List<int> ends = [];
        foreach (MatchCase clause in (node.Cases ?? []).OfType<MatchCase>())
        {
            _cursor.Mark(clause);
            int before = _cursor.Point, refused = StepGraph.Dead;
            int missed = _expressions.Capture(clause.Pattern) ? StepGraph.Dead : before;
            if (clause.Guard is not null)
                (_cursor.Point, refused) = _expressions.Branch(clause.Guard);
            Visit(clause.Body);
            _cursor.Jump(ends);
            _cursor.Point = Graph.Join(missed, refused);
        }

        _cursor.Meet(ends);
    }
}
