using PyAst.Literals;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Validation;
using PyAst.Walking;

namespace PyAst.Evaluation;

/// <summary>Turns the tree of a literal into its value, without recursion.</summary>
internal sealed class LiteralEvaluator(LiteralOptions? options)
{
    /// <summary>The parser nests no deeper than this, so only a hand-built tree is searched for cycles.</summary>
    private const int DepthOfCycleCheck = 256;

    private readonly ValueStack _values = new();
    private PythonNode? _culprit;
    private string? _reason;

    /// <summary>Why the last evaluation gave null, for a tree that was parsed from some text, or was not.</summary>
    public MalformedLiteralException Failure(string? source)
    {
        SourceRange range = _culprit!.GetRange();
        string place = range.Lineno > 0 ? $" on line {range.Lineno}" : "";
        return new MalformedLiteralException(
            _reason is null ? $"malformed node or string{place}: {_culprit}" : _reason + place,
            _culprit!,
            source is null ? 0 : ColumnIn(new SourceLines(source)));

        int ColumnIn(SourceLines lines) =>
            lines.CodePointColumn(lines.StartOf(range.Lineno), lines.OffsetOf(range.Lineno, range.ColOffset)) + 1;
    }

    /// <summary>Returns the value, or null if the tree is not a literal.</summary>
    public PyValue? Evaluate(PythonNode root)
    {
        PythonNode node = (root as Mod.Expression)?.Body ?? root;
        if (CountChildren(node) < 0)
            return EvaluateLeaf(node);

        var parents = new Stack<(PythonNode Node, int Next)>();
        bool knownAcyclic = false;
        int next = 0;
        while (true)
        {
            PyValue? value;
            if (next == CountChildren(node))
            {
                value = Build(node, next);
                if (parents.Count == 0)
                    return value;
                (node, next) = parents.Pop();
            }
            else if (ChildAt(node, next++) is not { } child)
            {
                return Fail(node, null);
            }
            else if (CountChildren(child) < 0)
            {
                value = EvaluateLeaf(child);
            }
            else
            {
                if (!knownAcyclic && parents.Count == DepthOfCycleCheck)
                {
                    DistinctWalk.ThrowIfCyclic(root);
                    knownAcyclic = true;
                }
                parents.Push((node, next));
                (node, next) = (child, 0);
                continue;
            }

            if (value is null || !TryAdd(node, next - 1, value))
                return null;
        }
    }

    /// <summary>A display's items, a dict's keys and values in turn, or a repr's arguments; else -1.</summary>
    private int CountChildren(PythonNode node) => node switch
    {
        Expr.Constant => -1,
        Expr.Call { Args: { } arguments, Keywords: { } keywords } call when options?.ReadRepr is not null
            && arguments.Length + keywords.Length > 0 && NameOf(call.Func) is not null =>
            arguments.Length + keywords.Length,
        Expr.Dict dict when dict.Keys is { } keys && keys.Length == dict.Values?.Length => 2 * keys.Length,
        _ => ItemsOf(node)?.Length ?? -1,
    };

    private static Expr[]? ItemsOf(PythonNode node) =>
        (node as Expr.List)?.Elts ?? (node as Expr.Tuple)?.Elts ?? (node as Expr.Set)?.Elts;

    private static Expr? ChildAt(PythonNode node, int index) => node switch
    {
        Expr.Dict dict => index % 2 == 0 ? dict.Keys[index / 2] : dict.Values[index / 2],
        Expr.Call call => index < call.Args.Length ? call.Args[index]
            : call.Keywords[index - call.Args.Length] is { Arg: not null } keyword ? keyword.Value : null,
        _ => ItemsOf(node)![index],
    };

    /// <summary>No repr has a longer name, and the limit ends a chain that contains itself.</summary>
    private static string? NameOf(Expr? node, int parts = 16) => node switch
    {
        Expr.Name name => name.Id,
        Expr.Attribute dotted when parts > 1 && NameOf(dotted.Value, parts - 1) is { } owner =>
            $"{owner}.{dotted.Attr}",
        _ => null,
    };

    private PyValue? Build(PythonNode node, int count) => node switch
    {
        Expr.Call call => ReadRepr(call, _values.Pop(count).ToArray()),
        Expr.Dict => _values.PopDict(count),
        Expr.List => new PyList(_values.Pop(count)),
        Expr.Tuple => new PyTuple(_values.Pop(count)),
        Expr.Set => new PySet(_values.Pop(count)),
        _ => throw node.Unexpected(),
    };

    private bool TryAdd(PythonNode display, int index, PyValue value)
    {
        // As in Python, a dict's key is tried only once its value has been read.
        bool endsEntry = display is Expr.Dict && index % 2 == 1;
        PyValue? key = endsEntry ? _values.Top : display is Expr.Set ? value : null;
        _values.Push(value);
        if (key is not { IsHashable: false })
            return true;
        string use = endsEntry ? "dict key" : "set element";
        Fail(
            ChildAt(display, endsEntry ? index - 1 : index)!,
            $"cannot use '{key.TypeName}' as a {use} (unhashable type: '{Validator.MutablePartOf(key).TypeName}')");
        return false;
    }

    private PyValue? EvaluateLeaf(PythonNode node)
    {
        if (ConstantIn(node) is { } constant)
            return constant;
        switch (node)
        {
            case Expr.UnaryOp { Op: Unaryop.UAdd or Unaryop.USub } signed
                when ConstantIn(signed.Operand) is (PyInt or PyFloat or PyComplex) and var number:
                return Arithmetic.Apply(signed.Op, number);
            case Expr.Call { Func: Expr.Name { Id: "set" }, Args: [], Keywords: [] }:
                return new PySet();
            case Expr.BinOp { Op: Operator.Add or Operator.Sub } sum
                when ConstantIn(sum.Right) is { } right && (sum.Left is Expr.UnaryOp || ConstantIn(sum.Left) is { }):
                if (EvaluateLeaf(sum.Left) is not { } left)
                    return null;
                return left is PyInt or PyFloat && right is PyComplex
                    ? ComplexArithmetic.Apply(left, sum.Op, right) ?? Fail(node, "int too large to convert to float")
                    : Fail(node, null);
            case Expr.Name or Expr.Attribute or Expr.Call { Args: [], Keywords: [] }:
                return ReadRepr((Expr)node, []);
            default:
                return Fail(node, null);
        }
    }

    private PyValue? ReadRepr(Expr node, PyValue[] values)
    {
        if (options?.ReadRepr is not { } read || NameOf((node as Expr.Call)?.Func ?? node) is not { } name)
            return Fail(node, null);
        Keyword[] keywords = (node as Expr.Call)?.Keywords ?? [];
        int count = values.Length - keywords.Length;
        var named = new PyDict([.. keywords.Select((keyword, i) => ((PyValue)keyword.Arg, values[count + i]))]);
        return read(new Repr(node, name, [.. values.Take(count)], named)) ?? Fail(node, $"cannot read {name} as data");
    }

    private PyValue? ConstantIn(PythonNode node) => node switch
    {
        Expr.Constant constant => constant.Value,
        Expr.Name name when options?.AllowNanAndInfinity == true => name.Id switch
        {
            "nan" => new PyFloat(double.NaN),
            "inf" => new PyFloat(double.PositiveInfinity),
            "nanj" => new PyComplex(0, double.NaN),
            "infj" => new PyComplex(0, double.PositiveInfinity),
            _ => null,
        },
        _ => null,
    };

    private PyValue? Fail(PythonNode node, string? reason)
    {
        (_culprit, _reason) = (node, reason);
        return null;
    }
}
