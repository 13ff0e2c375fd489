using TestMatrix.Values;

namespace TestMatrix.Evaluating;

internal sealed partial class Interpreter
{
    private Flow Execute(Stmt[] block)
    {
        foreach (Stmt statement in block)
        {
            if (Execute(statement) is not Flow.Next and var flow)
                return flow;
        }
        return Flow.Next;
    }

    private Flow Execute(Stmt statement)
    {
        Frame.Place = Here with { Line = statement.Lineno };
        Step();
        switch (statement)
        {
            case Stmt.If s:
                return Branch(Evaluate(s.Test).Truth, () => Execute(s.Body), () => Execute(s.Orelse));
            case Stmt.For s:
                return ForEach(s.Target, Evaluate(s.Iter), () => Execute(s.Body), s.Orelse);
            case Stmt.AsyncFor s:
                return ForEach(s.Target, Evaluate(s.Iter), () => Execute(s.Body), s.Orelse);
            case Stmt.While s:
                return Loop(_ => Evaluate(s.Test).Truth, () => Execute(s.Body), s.Orelse);
            case Stmt.With s:
                return With(s.Items, s.Body);
            case Stmt.AsyncWith s:
                return With(s.Items, s.Body);
            case Stmt.Try s:
                return Try(s.Body, s.Handlers, s.Orelse, s.Finalbody);
            case Stmt.TryStar s:
                return Try(s.Body, s.Handlers, s.Orelse, s.Finalbody);
            case Stmt.Match s:
                return Match(Evaluate(s.Subject), s.Cases);
            case Stmt.Break:
                return Flow.Break;
            case Stmt.Continue:
                return Flow.Continue;
            case Stmt.Return s:
                Frame.Result = Value.Merge(Frame.Result, Evaluate(s.Value));
                return Flow.Return;
            case Stmt.Raise s:
                bool skips = ((s.Exc as Expr.Call)?.Func ?? s.Exc) is { } type
                    && OwnName(type)?.EndsWith("SkipTest", StringComparison.Ordinal) == true;
                Evaluate(s.Exc);
                throw new RaisedException(Here, skips);
            default:
                ExecuteSimple(statement);
                return Flow.Next;
        }
    }

    private void ExecuteSimple(Stmt statement)
    {
        switch (statement)
        {
            case Stmt.Expr s:
                Evaluate(s.Value);
                break;
            case Stmt.Assert s:
                // A test that passes has evaluated every operand of an "and".
                foreach (Expr part in s.Test is Expr.BoolOp { Op: Boolop.And } all ? all.Values : [s.Test])
                    Evaluate(part);
                break;
            case Stmt.Assign s:
                Value value = Evaluate(s.Value);
                Array.ForEach(s.Targets, target => Assign(target, value));
                break;
            case Stmt.AnnAssign s:
                if (s.Target is Expr.Name field
                    && !s.Annotation.Unparse().Contains("ClassVar", StringComparison.Ordinal))
                    Frame.Defining?.Fields.Add(field.Id);
                if (s.Value is not null)
                    Assign(s.Target, Evaluate(s.Value));
                break;
            case Stmt.AugAssign s:
                (Value left, Value right) = (Evaluate(s.Target), Evaluate(s.Value));
                if (left is Container { Kind: Kind.List } list && s.Op == Operator.Add)
                    Extend(list, right.Elements);
                else
                    Assign(s.Target, Operators.Binary(left, s.Op, right));
                break;
            case Stmt.Delete s:
                foreach (Expr.Subscript item in s.Targets.OfType<Expr.Subscript>())
                {
                    if (Evaluate(item.Value) is Container container)
                        CallMethod(container, "pop", new(Evaluate(item.Slice)));
                }
                break;
            case Stmt.Import s:
                ExecuteImport(s);
                break;
            case Stmt.ImportFrom s:
                ExecuteImport(s);
                break;
            case IFunctionDef s:
                Bind(s.Name, Decorate(s.DecoratorList, Define(statement, s.Name, s.Args, s.Body)));
                break;
            case Stmt.ClassDef s:
                Bind(s.Name, Decorate(s.DecoratorList, Define(s)));
                break;
        }
    }

    private void Bind(string? name, Value value)
    {
        if (name is not null)
            _journal.Set(Frame.Variables.CellOf(name), value);
    }

    private void Assign(Expr? target, Value value)
    {
        switch (target)
        {
            case Expr.Name name:
                Bind(name.Id, value);
                break;
            case Expr.Attribute attribute:
                SetAttribute(Evaluate(attribute.Value), attribute.Attr, value);
                break;
            case Expr.Subscript item:
                SetItem(Evaluate(item.Value), Evaluate(item.Slice), value);
                break;
            case Expr.Starred starred:
                Assign(starred.Value, value);
                break;
            case Expr.Tuple or Expr.List:
                Unpack((target as Expr.Tuple)?.Elts ?? ((Expr.List)target).Elts, value.Elements?.ToList());
                break;
        }
    }

    private void Unpack(Expr[] targets, List<Value>? items)
    {
        int star = Array.FindIndex(targets, target => target is Expr.Starred);
        if (star >= 0 && items?.Count - targets.Length + 1 is >= 0 and int rest)
            items = [.. items![..star], Container.List(items[star..(star + rest)]), .. items[(star + rest)..]];
        for (int i = 0; i < targets.Length; i++)
            Assign(targets[i], items?.Count == targets.Length ? items[i] : Unknown.Any);
    }

    private Flow With(Withitem[] items, Stmt[] body)
    {
        bool swallows = false;
        List<Value> managers = [];
        foreach (Withitem item in items)
        {
            swallows |= item.ContextExpr is Expr.Call call
                && OwnName(call.Func) is "raises" or "suppress" or "assertRaises" or "assertRaisesRegex" or "subTest";
            Value manager = Evaluate(item.ContextExpr);
            managers.Add(manager);
            Assign(item.OptionalVars, manager is Container { Items: [var yielded, ..] }
                ? yielded
                : CallIfDefined(manager, "__enter__") ?? CallIfDefined(manager, "__aenter__") ?? Unknown.Any);
        }

        Flow flow = Flow.Next;
        try
        {
            flow = Execute(body);
        }
        catch (RaisedException) when (swallows)
        {
            // The test goes on after the block.
        }
        managers.ForEach(manager => CallIfDefined(manager, "__exit__"));
        return flow;
    }

    /// <summary>Takes the body to succeed unless it plainly raises, and each handler as one that may run.</summary>
    private Flow Try(Stmt[] body, ExceptHandler[] handlers, Stmt[] orelse, Stmt[] final)
    {
        Flow flow;
        try
        {
            flow = Execute(body);
            // A fallback for a missing module would only make the module's names unknown.
            if (!body.Any(statement => statement is Stmt.Import or Stmt.ImportFrom))
                Array.ForEach(handlers, handler => Maybe(() => Doubtful(handler)));
        }
        catch (RaisedException raised)
        {
            if (!raised.IsSkip && handlers.Length > 0)
                return Finish(HandleAny(handlers));
            Execute(final);
            throw;
        }
        return Finish(flow == Flow.Next ? Execute(orelse) : flow);

        Flow Finish(Flow pending) => Execute(final) is not Flow.Next and var jump ? jump : pending;

        Flow HandleAny(ExceptHandler[] rest) =>
            Branch(rest.Length == 1 ? true : null, () => Handle(rest[0]), () => HandleAny(rest[1..]));

        // A handler that leaves must not put in doubt the code after a body that succeeded.
        Flow Doubtful(ExceptHandler handler) =>
            Handle(handler) == Flow.Next ? Flow.Next : throw new RaisedException(Here, isSkip: false);

        Flow Handle(ExceptHandler handler)
        {
            Bind(handler.Name, Unknown.Any);
            return Execute(handler.Body);
        }
    }

    private Flow Match(Value subject, MatchCase[] cases)
    {
        if (cases is not [var first, .. var rest])
            return Flow.Next;
        bool? matches = Matches(first.Pattern, subject);
        if (matches != false && first.Guard is not null)
            matches &= Evaluate(first.Guard).Truth;
        return Branch(matches, () => Execute(first.Body), () => Match(subject, rest));
    }

    private bool? Matches(Pattern? pattern, Value subject)
    {
        switch (pattern)
        {
            case null:
                return true;
            case Pattern.MatchValue p:
                return Value.Equal(Evaluate(p.Value), subject);
            case Pattern.MatchSingleton p:
                return Operators.Compare(new Scalar(p.Value), Cmpop.Is, subject);
            case Pattern.MatchOr p:
                return Value.AnyOf(p.Patterns.Select(option => Matches(option, subject)));
            case Pattern.MatchAs p:
                Bind(p.Name, subject);
                return Matches(p.Pattern, subject);
            case Pattern.MatchSequence p when subject is Container { Kind: Kind.Tuple or Kind.List, Items: { } items }
                && !p.Patterns.Any(part => part is Pattern.MatchStar):
                return items.Count == p.Patterns.Length ? Value.All(p.Patterns.Zip(items, Matches)) : false;
            default:
                foreach (Pattern part in pattern.Walk<Pattern>())
                    Bind((part as Pattern.MatchAs)?.Name ?? (part as Pattern.MatchStar)?.Name, Unknown.Any);
                return null;
        }
    }
}
