namespace PyAst.Analysis.Constants;

/// <summary>Computes one expression. Its methods return null once they have noted why a value is unknown.</summary>
internal sealed class Interpreter(SemanticModel model, Calculator calculator, Func<Expr.Name, ConstantResult> read)
{
    private ConstantResult? _unknown;

    public ConstantResult Evaluate(Expr root) => Value(root) is { } value ? new ConstantResult(value) : _unknown!;

    private PyValue? Value(Expr node)
    {
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(node, () => Value(node));
        PyValue? value = node switch
        {
            // A broken file's tree has it in place of what did not parse, and a stub file in place of any value.
            Expr.Constant { Value: PyEllipsis } => Fail(node, "'...' may stand for code that is left out"),
            Expr.Constant constant => constant.Value,
            Expr.Name name => Read(name),
            Expr.UnaryOp unary =>
                Value(unary.Operand) is { } operand ? Computed(node, calculator.Apply(unary.Op, operand)) : null,
            Expr.BinOp binary => Operate(binary),
            Expr.BoolOp chain => Choose(chain),
            Expr.IfExp choice =>
                Value(choice.Test) is { } test ? Value(Calculator.IsTrue(test) ? choice.Body : choice.Orelse) : null,
            Expr.Subscript subscript => Subscript(subscript),
            Expr.List list => Items(list.Elts) is { } items ? new PyList(items) : null,
            Expr.Tuple tuple => Items(tuple.Elts) is { } items ? new PyTuple(items) : null,
            Expr.Set set => MakeSet(node, Items(set.Elts)),
            Expr.Dict dict => MakeDict(dict),
            Expr.Call call => Call(call),
            Expr.JoinedStr text => Join(text),
            Expr.FormattedValue field => Format(field),
            _ => Fail(node, $"this {Ast.Describe(node)} is not evaluated"),
        };
        return value is null || calculator.Fits(value) ? value : TooLarge(node);
    }

    private PyValue? Read(Expr.Name name)
    {
        ConstantResult result = read(name);
        _unknown = result.IsKnown ? _unknown : result;
        return result.Value;
    }

    private PyValue? Operate(Expr.BinOp node)
    {
        if (Value(node.Left) is not { } left || Value(node.Right) is not { } right)
            return null;
        PyValue? value = Computed(node, calculator.Apply(left, node.Op, right));
        return value is null || calculator.Spend(calculator.SizeOf(left) + calculator.SizeOf(value))
            ? value
            : TooLarge(node);
    }

    private PyValue? Choose(Expr.BoolOp node)
    {
        PyValue? value = null;
        foreach (Expr operand in node.Values)
        {
            if ((value = Value(operand)) is null || Calculator.IsTrue(value) == (node.Op == Boolop.Or))
                return value;
        }

        return value ?? Fail(node, "this expression has no operands");
    }

    private PyValue? Subscript(Expr.Subscript node)
    {
        if (Value(node.Value) is not { } container)
            return null;
        bool isScanned = node.Slice is Expr.Slice || container is PyStr;
        if (isScanned && !calculator.Spend(calculator.SizeOf(container)))
            return TooLarge(node);
        if (node.Slice is not Expr.Slice slice)
            return Value(node.Slice) is { } key ? Computed(node, calculator.Index(container, key)) : null;
        return Bound(slice.Lower) is { } lower && Bound(slice.Upper) is { } upper && Bound(slice.Step) is { } step
            ? Computed(node, calculator.Slice(container, lower, upper, step))
            : null;
    }

    private PyValue? Bound(Expr? node) => node is null ? PyNone.Instance : Value(node);

    private PyValue[]? Items(Expr[] nodes)
    {
        List<PyValue> items = [];
        foreach (Expr node in nodes)
        {
            if (node is Expr.Starred star ? !AddItemsOf(star.Value, items) : !Add(Value(node), items))
                return null;
        }

        return [.. items];

        static bool Add(PyValue? value, List<PyValue> items)
        {
            if (value is not null)
                items.Add(value);
            return value is not null;
        }
    }

    private bool AddItemsOf(Expr node, List<PyValue> items)
    {
        if (Value(node) is not { } value)
            return false;
        if (value is PySet)
            return Refuse(node, "the order of a set is not known");
        if (value is not (PyList or PyTuple or PyDict))
            return Refuse(node, $"the items of this {value.TypeName} are not evaluated");
        int before = items.Count;
        items.AddRange((value as PyDict)?.Keys ?? value.AsCollection());
        return calculator.Spend(items.Count - before) || TooLarge(node) is not null;
    }

    private PySet? MakeSet(Expr node, PyValue[]? items) =>
        items is null ? null : Array.TrueForAll(items, item => IsKey(node, item)) ? new PySet(items) : null;

    private PyDict? MakeDict(Expr.Dict node)
    {
        List<(PyValue, PyValue)> entries = [];
        for (int index = 0; index < node.Values.Length; index++)
        {
            if (node.Keys.ElementAtOrDefault(index) is not { } keyNode)
            {
                if (!AddEntriesOf(node.Values[index], entries))
                    return null;
            }
            else if (Value(keyNode) is { } key && IsKey(keyNode, key) && Value(node.Values[index]) is { } value)
            {
                entries.Add((key, value));
            }
            else
            {
                return null;
            }
        }

        return new PyDict([.. entries]);
    }

    private bool AddEntriesOf(Expr node, List<(PyValue, PyValue)> entries)
    {
        if (Value(node) is not { } value)
            return false;
        if (value is not PyDict dict)
            return Refuse(node, $"this {value.TypeName} is not a dict");
        entries.AddRange(dict.Select(static entry => (entry.Key, entry.Value)));
        return calculator.Spend(calculator.SizeOf(dict)) || TooLarge(node) is not null;
    }

    /// <summary>A NaN is refused as well: whether two are one key depends on their identity.</summary>
    private bool IsKey(Expr node, PyValue key) =>
        !key.IsHashable ? Refuse(node, $"a {key.TypeName} cannot be a key")
        : key is PyFloat { Value: double.NaN } ? Refuse(node, "nan as a key is not evaluated")
        : calculator.Spend(calculator.SizeOf(key)) || TooLarge(node) is not null;

    private PyValue? Call(Expr.Call node)
    {
        string? callee = model.GetQualifiedName(node.Func);
        if (callee == "builtins.dict" && node.Args.Length <= 1)
            return CallDict(node);
        if (callee is not ("builtins.list" or "builtins.tuple" or "builtins.set")
            || node is not { Args.Length: <= 1, Keywords: [] })
        {
            return Fail(node, "a call is not evaluated");
        }

        List<PyValue> items = [];
        if (node.Args is [Expr source] && !AddItemsOf(source, items))
            return null;
        return callee == "builtins.list" ? new PyList([.. items])
            : callee == "builtins.tuple" ? new PyTuple([.. items])
            : MakeSet(node, [.. items]);
    }

    private PyValue? CallDict(Expr.Call node)
    {
        List<(PyValue Key, PyValue Value)> entries = [];
        if (node.Args is [Expr source] && !AddEntriesOf(source, entries))
            return null;
        int first = entries.Count;
        foreach (Keyword keyword in node.Keywords)
        {
            if (keyword.Arg is not null && Value(keyword.Value) is { } value)
                entries.Add((keyword.Arg, value));
            else if (keyword.Arg is not null || !AddEntriesOf(keyword.Value, entries))
                return null;
        }

        HashSet<PyValue> names = [];
        return entries.Skip(first).All(entry => entry.Key is PyStr && names.Add(entry.Key))
            ? new PyDict([.. entries])
            : Fail(node, "this call would raise: a keyword is repeated, or is no string");
    }

    private PyValue? Join(Expr.JoinedStr node)
    {
        var parts = new PyStr[node.Values.Length];
        for (int index = 0; index < parts.Length; index++)
        {
            if (Value(node.Values[index]) is not { } part)
                return null;
            if (part is not PyStr text || !calculator.Spend(text.Value.Length))
                return part is PyStr ? TooLarge(node) : Fail(node, "this f-string has a part that is no string");
            parts[index] = text;
        }

        return PyStr.Concat(parts);
    }

    private PyValue? Format(Expr.FormattedValue node)
    {
        if (Value(node.Value) is not { } value
            || (node.FormatSpec is null ? "" : Value(node.FormatSpec)) is not { } format)
        {
            return null;
        }

        return (format is PyStr spec ? Formatting.Format(value, node.Conversion, spec.Value, calculator.MaxSize) : null)
            ?? Fail(node, $"formatting this {value.TypeName} is not evaluated");
    }

    private PyValue? Computed(Expr node, PyValue? value) =>
        value ?? Fail(node, "this operation would raise, is not evaluated, or gives too large a value");

    private PyValue? TooLarge(Expr node) =>
        Fail(node, $"the value is too large, as the size limit is {calculator.MaxSize}");

    private bool Refuse(Expr node, string reason) => Fail(node, reason) is not null;

    private PyValue? Fail(Expr node, string reason)
    {
        _unknown = new ConstantResult(reason, node);
        return null;
    }
}
