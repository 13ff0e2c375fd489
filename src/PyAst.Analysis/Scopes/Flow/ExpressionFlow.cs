namespace PyAst.Analysis.Scopes.Flow;

/// <summary>Walks what lies within a statement, in the order in which it runs.</summary>
internal sealed class ExpressionFlow(Cursor cursor)
{
    /// <summary>Walks a frame that has no statements.</summary>
    public void VisitFrame(Scope frame)
    {
        switch (frame.Kind, frame.Node)
        {
            case (ScopeKind.Lambda, Expr.Lambda function):
                cursor.BindParameters(function.Args);
                Visit(function.Body);
                break;
            case (ScopeKind.Comprehension, var generator):
                cursor.Flow.Suspends = true;
                VisitLoops(ComprehensionParts.Of(generator));
                break;
            case (ScopeKind.Annotation, var owner):
                Visit([.. Annotations.Of(owner)]);
                break;
            default:
                Visit(frame.Node);
                break;
        }
    }

    public void Visit(PythonNode?[]? nodes) => Children.All(nodes, new Step(this));

    public void VisitChildren(PythonNode node) => Children.Visit(node, node.NodeKind, new Step(this));

    public void VisitDefaults(Arguments? args)
    {
        if (args is not null)
            cursor.Mark(args);
        Visit(args?.Defaults);
        Visit(args?.KwDefaults);
    }

    public void Visit(PythonNode? node)
    {
        if (node is Expr.Name { Ctx: not ExprContext.Load } or Alias)
            cursor.Bind(node);
        else if (node is Expr.Name or Expr.Constant)
            cursor.Mark(node);
        else if (node is not null && StackGuard.HasRoom)
            Descend(node);
        else if (node is not null)
            WalkDepth.ContinueOnNewStack(this, node, static (walk, deep) => walk.Descend(deep));
    }

    /// <summary>Walks a condition, and gives the points at which it has come out true and false.</summary>
    public (int True, int False) Branch(Expr? test)
    {
        if (test is null)
            return (cursor.Point, cursor.Point);
        if (!StackGuard.HasRoom)
            return BranchOnNewStack(test);
        cursor.Mark(test);
        if (test is Expr.UnaryOp { Op: Unaryop.Not } negation)
        {
            (int yes, int no) = Branch(negation.Operand);
            return (no, yes);
        }

        if (test is Expr.BoolOp chain)
            return BranchOnChain(chain);
        Visit(test);
        bool? truth = cursor.TruthOf(test);
        return (truth == false ? StepGraph.Dead : cursor.Point, truth == true ? StepGraph.Dead : cursor.Point);
    }

    /// <summary>Walks a pattern that has matched, and says whether it always does.</summary>
    public bool Capture(Pattern? pattern)
    {
        if (pattern is null)
            return false;

        // Nothing is bound until all of a pattern has matched, so all of it has the point before it.
        foreach (PythonNode part in Ast.Walk(pattern))
            cursor.Mark(part);
        bool always = BindCaptures(pattern);
        cursor.MayRaise();
        return always;
    }

    private (int, int) BranchOnNewStack(Expr test) => StackGuard.RunOnNewStack(test, () => Branch(test));

    private bool BindCaptures(Pattern pattern)
    {
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(pattern, () => BindCaptures(pattern));
        int before = cursor.Point;
        bool anyAlways = false;
        List<int> ends = [];
        foreach (Pattern part in pattern.IterChildNodes<Pattern>())
        {
            if (pattern is Pattern.MatchOr)
                cursor.Point = before;
            anyAlways |= BindCaptures(part);
            ends.Add(cursor.Point);
        }

        if (pattern is Pattern.MatchOr)
            cursor.Meet(ends);
        cursor.Bind(pattern);
        return pattern is Pattern.MatchAs { Pattern: null }
            || (anyAlways && pattern is Pattern.MatchAs or Pattern.MatchOr);
    }

    private (int True, int False) BranchOnChain(Expr.BoolOp chain)
    {
        bool isAnd = chain.Op == Boolop.And;
        List<int> stops = [];
        foreach (Expr operand in chain.Values ?? [])
        {
            (int yes, int no) = Branch(operand);
            stops.Add(isAnd ? no : yes);
            cursor.Point = isAnd ? yes : no;
        }

        int stopped = cursor.Graph.Join(stops);
        return isAnd ? (cursor.Point, stopped) : (stopped, cursor.Point);
    }

    private void Descend(PythonNode node)
    {
        cursor.Mark(node);
        switch (node.NodeKind)
        {
            case NodeKind.BoolOp:
                (int yes, int no) = BranchOnChain((Expr.BoolOp)node);
                cursor.Point = cursor.Graph.Join(yes, no);
                break;
            case NodeKind.IfExp:
                VisitChoice((Expr.IfExp)node);
                break;
            case NodeKind.Compare when node is Expr.Compare { Comparators.Length: > 1 } chain:
                VisitComparisons(chain);
                break;
            case NodeKind.NamedExpr:
                Visit(((Expr.NamedExpr)node).Value);
                Visit(((Expr.NamedExpr)node).Target);
                cursor.MayRaise();
                break;
            case NodeKind.Dict:
                var dict = (Expr.Dict)node;
                for (int index = 0; index < dict.Values?.Length; index++)
                {
                    Visit(dict.Keys?.ElementAtOrDefault(index));
                    Visit(dict.Values[index]);
                }

                break;
            case NodeKind.Lambda:
                VisitDefaults(((Expr.Lambda)node).Args);
                cursor.Open(node);
                break;
            case NodeKind.ListComp or NodeKind.SetComp or NodeKind.DictComp or NodeKind.GeneratorExp:
                VisitComprehension(node);
                break;
            case var kind:
                cursor.Flow.Suspends |= kind is NodeKind.Yield or NodeKind.YieldFrom or NodeKind.Await;
                if (node is Expr.Call { Func: Expr.Name callee })
                    cursor.Flow.Callees.Add(callee);
                VisitChildren(node);
                break;
        }
    }

    private void VisitChoice(Expr.IfExp node)
    {
        List<int> ends = [];
        Expr? rest = node;
        for (; rest is Expr.IfExp choice; rest = choice.Orelse)
        {
            cursor.Mark(choice);
            (cursor.Point, int otherwise) = Branch(choice.Test);
            Visit(choice.Body);
            cursor.Jump(ends);
            cursor.Point = otherwise;
        }

        Visit(rest);
        cursor.Meet(ends);
    }

    /// <summary>A chain of comparisons stops at the first that is false.</summary>
    private void VisitComparisons(Expr.Compare chain)
    {
        Visit(chain.Left);
        List<int> stops = [];
        foreach (Expr operand in chain.Comparators)
        {
            Visit(operand);
            stops.Add(cursor.Point);
        }

        cursor.Meet(stops);
    }

    private void VisitComprehension(PythonNode node)
    {
        var parts = ComprehensionParts.Of(node);
        Visit(parts.Loops is [{ } first, ..] ? first.Iter : null);
        if (node is Expr.GeneratorExp)
        {
            cursor.Open(node);
            return;
        }

        cursor.Enter(node);
        VisitLoops(parts);
        cursor.Leave(node);
    }

    private void VisitLoops(ComprehensionParts parts)
    {
        Stack<(int Head, int OuterAnchor, List<int> Skips)> open = new();
        foreach (Comprehension loop in parts.Loops.OfType<Comprehension>())
        {
            cursor.Mark(loop);
            Visit(loop == parts.Loops[0] ? null : loop.Iter);
            (int head, int outerAnchor) = cursor.OpenLoop();
            open.Push((head, outerAnchor, []));
            Visit(loop.Target);
            foreach (Expr test in loop.Ifs ?? [])
            {
                (cursor.Point, int skip) = Branch(test);
                open.Peek().Skips.Add(skip);
            }
        }

        Visit(parts.Item);
        Visit(parts.Value);
        foreach ((int head, int outerAnchor, List<int> skips) in open)
        {
            cursor.Meet(skips);
            cursor.CloseLoop(head, outerAnchor);
            cursor.Point = head;
        }
    }

    private readonly struct Step(ExpressionFlow walk) : IStep
    {
        public void Visit(PythonNode? child) => walk.Visit(child);
    }
}
