using TestMatrix.Values;

namespace TestMatrix.Evaluating;

internal sealed partial class Interpreter
{
    private static string? LastName(Expr expression) =>
        (expression as Expr.Name)?.Id ?? (expression as Expr.Attribute)?.Attr;

    /// <summary>The name under which something was defined, whatever it was imported as.</summary>
    private string? OwnName(Expr expression) =>
        Model.GetQualifiedName(expression)?.Split('.')[^1] ?? LastName(expression);

    private Value Evaluate(Expr? expression)
    {
        Step();
        return expression switch
        {
            null => Scalar.None,
            Expr.Constant e => new Scalar(e.Value),
            Expr.Name e => Frame.Variables.Read(e.Id),
            Expr.Attribute e => GetAttribute(Evaluate(e.Value), e.Attr),
            Expr.Call e => Call(e),
            Expr.JoinedStr e => Formatting.Join("", e.Values.Select(part => Evaluate(part).Text)),
            Expr.FormattedValue e => Formatting.Field(
                WithOwnText(Evaluate(e.Value)), e.Conversion, e.FormatSpec is null ? "" : Evaluate(e.FormatSpec).Text),
            Expr.Tuple e => Container.Tuple(Spread(e.Elts)),
            Expr.List e => Container.List(Spread(e.Elts)),
            Expr.Set e => Container.Set(Spread(e.Elts)),
            Expr.Dict e => ToDict(Container.List(Flatten(e.Keys.Zip(e.Values, Entries)))),
            Expr.ListComp e => Comprehend(e, Kind.List, e.Generators, () => Spread([e.Elt])),
            Expr.GeneratorExp e => Comprehend(e, Kind.Iterator, e.Generators, () => Spread([e.Elt])),
            Expr.SetComp e => Container.Set(Comprehend(e, Kind.List, e.Generators, () => Spread([e.Elt])).Items),
            Expr.DictComp e => ToDict(Comprehend(
                e, Kind.List, e.Generators, () => e.Value is null ? Entries(null, e.Key) : Entries(e.Key, e.Value))),
            Expr.Subscript { Slice: Expr.Slice s } e =>
                Operators.Slice(Evaluate(e.Value), Evaluate(s.Lower), Evaluate(s.Upper), Evaluate(s.Step)),
            Expr.Subscript e => GetItem(Evaluate(e.Value), Evaluate(e.Slice)),
            Expr.UnaryOp e => Operators.Unary(e.Op, Evaluate(e.Operand)),
            Expr.BinOp e => Operators.Binary(Evaluate(e.Left), e.Op, Evaluate(e.Right)),
            Expr.BoolOp e => ShortCircuit(e, 0),
            Expr.Compare e => Compare(e),
            Expr.IfExp e => Choose(Evaluate(e.Test).Truth, () => Evaluate(e.Body), () => Evaluate(e.Orelse)),
            Expr.Lambda e => Define(e, "<lambda>", e.Args, [new Stmt.Return(e.Body) { Lineno = e.Lineno }]),
            Expr.NamedExpr e => Name(e),
            Expr.Await e => Evaluate(e.Value),
            Expr.Yield e => Yield([Evaluate(e.Value)]),
            Expr.YieldFrom e => Yield(Evaluate(e.Value).Elements),
            _ => EvaluateParts(expression),
        };
    }

    private Unknown EvaluateParts(Expr expression)
    {
        foreach (Expr part in Ast.IterChildNodes(expression).OfType<Expr>())
            Evaluate(part);
        return Unknown.Any;
    }

    private Value Name(Expr.NamedExpr named)
    {
        Value value = Evaluate(named.Value);
        Assign(named.Target, value);
        return value;
    }

    /// <summary>A generator is followed to its end at once, and gives a list of what it yields.</summary>
    private Unknown Yield(IReadOnlyList<Value>? values)
    {
        if (Frame.Yields is { } yields)
            Extend(yields, values);
        if (_forks == Frame.Forks && Frame.Exits.Count == 0)
            Frame.FirstYield ??= _journal.Now;
        return Unknown.Any;
    }

    private Value GetItem(Value target, Value key) =>
        CallIfDefined(target as Instance, "__getitem__", key) ?? Operators.Index(target, key);

    private Value WithOwnText(Value value) => CallIfDefined(value as Instance, "__str__") ?? value;

    private List<Value>? Spread(Expr[] items) =>
        Flatten(items.Select(item =>
            item is Expr.Starred starred ? Evaluate(starred.Value).Elements : [Evaluate(item)]));

    private IReadOnlyList<Value>? Entries(Expr? key, Expr value) =>
        key is null ? ToDict(Evaluate(value)).Items : [Container.Tuple(Evaluate(key), Evaluate(value))];

    private static List<Value>? Flatten(IEnumerable<IReadOnlyList<Value>?> groups)
    {
        List<IReadOnlyList<Value>?> all = [.. groups];
        return all.Contains(null) ? null : [.. all.SelectMany(group => group!).Take(Container.MaxCount)];
    }

    private Value ShortCircuit(Expr.BoolOp operation, int index)
    {
        Value left = Evaluate(operation.Values[index]);
        if (index == operation.Values.Length - 1)
            return left;
        bool isOr = operation.Op == Boolop.Or;
        return Choose(isOr ? left.Truth : !left.Truth, () => left, () => ShortCircuit(operation, index + 1));
    }

    private bool? Compare(Expr.Compare comparison)
    {
        Value[] operands = [Evaluate(comparison.Left), .. comparison.Comparators.Select(Evaluate)];
        return Value.All(comparison.Ops.Select((op, i) => Operators.Compare(operands[i], op, operands[i + 1])));
    }

    private Container Comprehend(Expr node, Kind kind, Comprehension[] clauses, Func<IReadOnlyList<Value>?> element)
    {
        var result = new Container(kind, []);
        // The first iterable alone belongs to the scope outside.
        Value first = Evaluate(clauses[0].Iter);
        Frame frame = Frame;
        Variables outer = frame.Variables;
        frame.Variables = new Variables(Model.GetInnerScope(node)!, new Namespace(), outer);
        try
        {
            ForEach(clauses[0].Target, first, () => Filter(0, 0), []);
        }
        finally
        {
            frame.Variables = outer;
        }
        return result;

        Flow Clause(int index)
        {
            if (index < clauses.Length)
                return ForEach(clauses[index].Target, Evaluate(clauses[index].Iter), () => Filter(index, 0), []);
            Extend(result, element());
            return Flow.Next;
        }

        Flow Filter(int index, int test) => test == clauses[index].Ifs.Length
            ? Clause(index + 1)
            : Branch(Evaluate(clauses[index].Ifs[test]).Truth, () => Filter(index, test + 1), () => Flow.Next);
    }
}
