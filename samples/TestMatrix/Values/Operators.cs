namespace TestMatrix.Values;

/// <summary>Python's operators, on what is known of their operands.</summary>
internal static class Operators
{
    public static Value Unary(Unaryop op, Value operand) => operand switch
    {
        _ when op == Unaryop.Not => !operand.Truth,
        Scalar scalar => Fold(new Expr.UnaryOp(op, new Expr.Constant(scalar.Py))),
        _ => Unknown.Any,
    };

    public static Value Binary(Value left, Operator op, Value right) => (left, op, right) switch
    {
        ({ Text: { } template }, Operator.Mod, _) => Formatting.Percent(template, right),
        (Scalar a, _, Scalar b) => Fold(new Expr.BinOp(new Expr.Constant(a.Py), op, new Expr.Constant(b.Py))),
        (FilePath, Operator.Div, _) or (_, Operator.Div, FilePath) => Paths.Make([left, right]),
        (Container { Items: { } a } first, Operator.Add, Container { Items: { } b }) =>
            new Container(first.Kind, a.AddRange(b)),
        (Container { Items: { } items } list, Operator.Mult, { Integer: >= 0 and < Container.MaxCount and int n }) =>
            new Container(list.Kind, Enumerable.Repeat(items, n).SelectMany(copy => copy)),
        (Container { Pairs: { } a }, Operator.BitOr, Container { Pairs: { } b }) => Container.Dict(a.Concat(b)),
        (Container { Kind: Kind.Set, Items: { } a }, Operator.BitOr, Container { Items: { } b }) =>
            Container.Set(a.Concat(b)),
        _ => Unknown.Any,
    };

    public static bool? Compare(Value left, Cmpop op, Value right) => op switch
    {
        Cmpop.Eq => Value.Equal(left, right),
        Cmpop.NotEq => !Value.Equal(left, right),
        Cmpop.Is => Identical(left, right),
        Cmpop.IsNot => !Identical(left, right),
        Cmpop.In => Contains(right, left),
        Cmpop.NotIn => !Contains(right, left),
        _ when Order(left, right) is { } order =>
            order == 0 ? op is Cmpop.LtE or Cmpop.GtE : (order < 0) == (op is Cmpop.Lt or Cmpop.LtE),
        _ => null,
    };

    public static int? Order(Value left, Value right) => (left, right) switch
    {
        ({ Text: { } a }, { Text: { } b }) => string.CompareOrdinal(a, b),
        _ when Number(left) is { } a && Number(right) is { } b => a.CompareTo(b),
        (Container { Kind: Kind.Tuple or Kind.List, Items: { } a }, Container { Items: { } b }) =>
            a.Zip(b, Order).FirstOrDefault(order => order != 0, a.Count - b.Count),
        _ => null,
    };

    public static double? Number(Value value) =>
        value is Scalar { Py: PyFloat { Value: not double.NaN } real } ? real.Value : value.Integer;

    public static Value Index(Value target, Value key)
    {
        if (target is Container { Kind: Kind.Dict } dict)
            return dict.Find(key) ?? Unknown.Any;
        if (target is Class { IsEnum: true } type && key.Text is { } member)
            return type.Lookup(member) ?? Unknown.Any;
        if (target.Elements is not { } items)
            return target is Class ? target : Unknown.Any;
        return key.Integer is { } index && index >= -items.Count && index < items.Count
            ? items[index < 0 ? index + items.Count : index]
            : Unknown.Among(items);
    }

    public static Value Slice(Value target, Value lower, Value upper, Value stride)
    {
        if (target.Elements is not { } items || (stride.IsNone ? 1 : stride.Integer) is not (not 0 and int step))
            return Unknown.Any;
        (int least, int most) = step > 0 ? (0, items.Count) : (-1, items.Count - 1);
        if (Bound(lower, step > 0 ? least : most) is not { } start
            || Bound(upper, step > 0 ? most : least) is not { } end)
            return Unknown.Any;
        IEnumerable<Value> picked = Range(start, end, step).Select(index => items[index]);
        return target is Container container
            ? new Container(container.Kind, picked)
            : target.Text is null ? Container.Tuple(picked) : string.Concat(picked.Select(item => item.Text));

        int? Bound(Value bound, int absent) => bound.IsNone ? absent
            : bound.Integer is { } n ? Math.Clamp(n < 0 ? n + items.Count : n, least, most)
            : null;
    }

    public static IEnumerable<int> Range(long start, long end, int step)
    {
        for (long n = start; step > 0 ? n < end : n > end; n += step)
            yield return (int)n;
    }

    /// <summary>Every way to take one item from each list, with the last list changing fastest.</summary>
    public static IEnumerable<T[]> Product<T>(IEnumerable<IReadOnlyList<T>> lists) => lists.Aggregate(
        (IEnumerable<T[]>)[[]],
        (rows, list) => rows.SelectMany(row => list.Select(item => (T[])[.. row, item])));

    private static bool? Identical(Value left, Value right) => (left, right) switch
    {
        (Scalar a, Scalar b) => a.Py.StrictlyEquals(b.Py),
        _ when left.IsOpaque || right.IsOpaque => Value.Equal(left, right),
        _ => left == right,
    };

    private static bool? Contains(Value whole, Value part) => whole switch
    {
        { Text: { } text } => part.Text is { } piece ? text.Contains(piece, StringComparison.Ordinal) : null,
        { Elements: { } items } => Value.AnyOf(items.Select(item => Value.Equal(item, part))),
        _ => null,
    };

    private static Value Fold(Expr operation) =>
        new ConstantFolder().Visit(operation) is Expr.Constant result ? new Scalar(result.Value) : Unknown.Any;
}
