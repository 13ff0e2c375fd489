using PyAst.Analysis.Scopes;
using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Constants;

/// <summary>
/// Computes one expression. Its methods return null or false once they have noted why a value is unknown. A value
/// that they return is never a hole, but may have some: see <see cref="Holes"/>.
/// </summary>
internal sealed class Interpreter
{
    /// <summary>What a node in a comprehension costs, counted in characters copied.</summary>
    private const int NodeWork = 32;

    private readonly SemanticModel _model;
    private readonly Calculator _calculator;
    private readonly Calls _calls;
    private readonly Func<Expr, ConstantResult> _read;
    private readonly Func<string, PythonNode?, ConstantResult> _explain;

    /// <summary>The variables of the comprehensions that are running.</summary>
    private readonly Dictionary<Variable, PyValue> _loopValues = [];

    private ConstantResult? _unknown;

    /// <param name="model">The model.</param>
    /// <param name="calculator">The operators and the limits.</param>
    /// <param name="read">Gives the value of a name, or of a name with attributes.</param>
    /// <param name="explain">Makes a result of a reason and its node.</param>
    public Interpreter(
        SemanticModel model,
        Calculator calculator,
        Func<Expr, ConstantResult> read,
        Func<string, PythonNode?, ConstantResult> explain)
    {
        (_model, _calculator, _read, _explain) = (model, calculator, read, explain);
        _calls = new Calls(this, model, calculator);
    }

    public ConstantResult Evaluate(Expr root) => ResultOf(Value(root));

    /// <summary>The value that <c>x += y</c> or the like gives to a name that had a value.</summary>
    public ConstantResult Evaluate(Stmt.AugAssign update, PyValue before)
    {
        // A list takes the items of any iterable, where + takes only a list.
        List<PyValue> items = [];
        PyValue? operand = before is PyList && update.Op == Operator.Add
            ? AddItemsOf(update.Value, items) ? new PyList([.. items]) : null
            : Value(update.Value);
        return ResultOf(operand is null ? null : Checked(update, Operate(update, before, update.Op, operand)));
    }

    public PyValue? Value(Expr node)
    {
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(node, () => Value(node));
        return !Spend(node, NodeWork) ? null : Checked(node, node switch
        {
            // A broken file's tree has it in place of what did not parse, and a stub file in place of any value.
            Expr.Constant { Value: PyEllipsis } => Fail(node, "'...' may stand for code that is left out"),
            Expr.Constant constant => constant.Value,
            Expr.Name or Expr.Attribute => Read(node),
            Expr.UnaryOp unary =>
                Value(unary.Operand) is { } operand ? Computed(node, _calculator.Apply(unary.Op, operand)) : null,
            Expr.BinOp binary => Value(binary.Left) is { } left && Value(binary.Right) is { } right
                ? Operate(node, left, binary.Op, right)
                : null,
            Expr.BoolOp chain => Choose(chain),
            Expr.IfExp choice =>
                Value(choice.Test) is { } test ? Value(Conditions.IsTrue(test) ? choice.Body : choice.Orelse) : null,
            Expr.Subscript subscript => Subscript(subscript),
            Expr.List list => Items(list.Elts) is { } items ? new PyList(items) : null,
            Expr.Tuple tuple => Items(tuple.Elts) is { } items ? new PyTuple(items) : null,
            Expr.Set set => MakeSet(node, Items(set.Elts)),
            Expr.Dict dict => MakeDict(dict),
            Expr.ListComp => Loop(node) is { } items ? new PyList([.. items]) : null,
            Expr.Call call => _calls.Evaluate(call),
            Expr.JoinedStr text => Join(text),
            Expr.FormattedValue field => Format(field),
            _ => Fail(node, $"this {Ast.Describe(node)} is not evaluated"),
        });
    }

    /// <summary>A value that has no holes.</summary>
    public PyValue? Whole(Expr node) => Value(node) is { } value && IsWhole(value) ? value : null;

    public bool IsWhole(PyValue value)
    {
        ConstantResult? hole = _calculator.Holes.FirstIn(value);
        _unknown = hole ?? _unknown;
        return hole is null;
    }

    public PyValue ValueOrHole(Expr node) => Value(node) ?? _calculator.Holes.For(_unknown!);

    public PyValue[]? Items(Expr[] nodes)
    {
        List<PyValue> items = [];
        foreach (Expr node in nodes)
        {
            if (node is not Expr.Starred star)
                items.Add(ValueOrHole(node));
            else if (!AddItemsOf(star.Value, items))
                return null;
        }

        return [.. items];
    }

    /// <summary>Runs through an iterable. An iterator is known only here, where it is used up as it is made.</summary>
    public bool AddItemsOf(Expr node, List<PyValue> items)
    {
        if (!StackGuard.HasRoom)
            return StackGuard.RunOnNewStack(node, () => AddItemsOf(node, items));
        if (_calls.IsMap(node))
            return _calls.AddMapped((Expr.Call)node, items);
        PyValue? value = node is not Expr.GeneratorExp ? Value(node)
            : Loop(node) is { } made ? new PyList([.. made])
            : null;
        if (value is null)
            return false;
        if (value is PySet)
            return Refuse(node, "the order of a set is not known");
        if (value is not (PyList or PyTuple or PyDict or PyStr))
            return Refuse(node, $"the items of this {value.TypeName} are not evaluated");
        if (!Spend(node, (value as PyCollection)?.Count ?? _calculator.SizeOf(value)))
            return false;
        items.AddRange((value as PyStr)?.ToCodePoints().Select(PyValue (code) => PyStr.FromCodePoints([code]))
            ?? (value as PyDict)?.Keys ?? value.AsCollection());
        return true;
    }

    public bool AddEntriesOf(Expr node, List<(PyValue, PyValue)> entries)
    {
        if (Value(node) is not { } value)
            return false;
        if (value is not PyDict dict)
            return Refuse(node, $"this {value.TypeName} is not a dict");
        if (!Spend(node, _calculator.SizeOf(dict)))
            return false;
        entries.AddRange(dict.Select(static entry => (entry.Key, entry.Value)));
        return true;
    }

    public PySet? MakeSet(Expr node, PyValue[]? items) =>
        items is null ? null : Array.TrueForAll(items, item => IsKey(node, item)) ? new PySet(items) : null;

    public bool Spend(PythonNode node, long work) => _calculator.Spend(work)
        || Refuse(node, $"the file's values are too large in all, as the size limit is {_calculator.MaxSize}");

    public PyValue? Computed(PythonNode node, PyValue? value) =>
        value ?? Fail(node, "this operation would raise, is not evaluated, or gives too large a value");

    public PyValue? Fail(PythonNode node, string reason)
    {
        _unknown = _explain(reason, node);
        return null;
    }

    private bool Refuse(PythonNode node, string reason) => Fail(node, reason) is not null;

    private ConstantResult ResultOf(PyValue? value) => value is null ? _unknown! : _calculator.Holes.ResultOf(value);

    private PyValue? Checked(PythonNode node, PyValue? value)
    {
        if (value is null || (_calculator.Holes.ReasonOf(value) is not null && !IsWhole(value)))
            return null;
        return _calculator.Fits(value)
            ? value
            : Fail(node, $"the value is too large, as the size limit is {_calculator.MaxSize}");
    }

    private PyValue? Read(Expr node)
    {
        if (_loopValues.Count > 0 && _model.GetVariable(node) is { } variable
            && _loopValues.TryGetValue(variable, out PyValue? item))
        {
            return item;
        }

        ConstantResult result = _read(node);
        _unknown = result.Shape is null ? result : _unknown;
        return result.Shape;
    }

    private PyValue? Operate(PythonNode node, PyValue left, Operator op, PyValue right) =>
        (op != Operator.Mod || IsWhole(right)) && Spend(node, _calculator.CostOf(left, op, right))
            ? Computed(node, _calculator.Apply(left, op, right))
            : null;

    private PyValue? Choose(Expr.BoolOp node)
    {
        PyValue? value = null;
        foreach (Expr operand in node.Values)
        {
            if ((value = Value(operand)) is null || Conditions.IsTrue(value) == (node.Op == Boolop.Or))
                return value;
        }

        return value ?? Fail(node, "this expression has no operands");
    }

    private PyValue? Subscript(Expr.Subscript node)
    {
        if (Value(node.Value) is not { } container)
            return null;
        if (node.Slice is not Expr.Slice slice)
        {
            return Whole(node.Slice) is { } key && Spend(node, _calculator.SizeOf(key))
                ? Computed(node, _calculator.Index(container, key))
                : null;
        }

        return Bound(slice.Lower) is { } lower && Bound(slice.Upper) is { } upper && Bound(slice.Step) is { } step
            ? Computed(node, _calculator.Slice(container, lower, upper, step))
            : null;
    }

    private PyValue? Bound(Expr? node) => node is null ? PyNone.Instance : Value(node);

    /// <summary>The items of a comprehension that has one loop, over one name.</summary>
    private List<PyValue>? Loop(Expr node)
    {
        (Expr item, _, Comprehension[] loops) = ComprehensionParts.Of(node);
        if (loops is not [{ Target: Expr.Name target, IsAsync: 0 } loop] || _model.GetVariable(target) is not { } name)
        {
            Fail(node, $"this {Ast.Describe(node)} is not evaluated");
            return null;
        }

        List<PyValue> sources = [], items = [];
        if (!AddItemsOf(loop.Iter, sources))
            return null;
        _calculator.Loops++;
        bool isKnown = sources.TrueForAll(Turn);
        _calculator.Loops--;
        _loopValues.Remove(name);
        return isKnown ? items : null;

        bool Turn(PyValue source)
        {
            _loopValues[name] = source;
            foreach (Expr condition in loop.Ifs)
            {
                if (Value(condition) is not { } test)
                    return false;
                if (!Conditions.IsTrue(test))
                    return true;
            }

            if (Value(item) is not { } value)
                return false;
            items.Add(value);
            return true;
        }
    }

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
            else if (Value(keyNode) is { } key && IsKey(keyNode, key))
            {
                entries.Add((key, ValueOrHole(node.Values[index])));
            }
            else
            {
                return null;
            }
        }

        return new PyDict([.. entries]);
    }

    /// <summary>A NaN is refused as well: whether two are one key depends on their identity.</summary>
    private bool IsKey(Expr node, PyValue key) =>
        !key.IsHashable ? Refuse(node, $"a {key.TypeName} cannot be a key")
        : key is PyFloat { Value: double.NaN } ? Refuse(node, "nan as a key is not evaluated")
        : IsWhole(key) && Spend(node, _calculator.SizeOf(key));

    private PyValue? Join(Expr.JoinedStr node)
    {
        var parts = new PyStr[node.Values.Length];
        for (int index = 0; index < parts.Length; index++)
        {
            if (Value(node.Values[index]) is not { } part)
                return null;
            if (part is not PyStr text)
                return Fail(node, "this f-string has a part that is no string");
            if (!Spend(node, text.Value.Length))
                return null;
            parts[index] = text;
        }

        return PyStr.Concat(parts);
    }

    private PyValue? Format(Expr.FormattedValue node)
    {
        if (Whole(node.Value) is not { } value
            || (node.FormatSpec is null ? "" : Value(node.FormatSpec)) is not { } format)
        {
            return null;
        }

        return (format is PyStr spec ? Formatting.Format(value, node.Conversion, spec.Value, _calculator) : null)
            ?? Fail(node, $"formatting this {value.TypeName} is not evaluated");
    }
}
