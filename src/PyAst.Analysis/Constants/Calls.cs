using System.Globalization;
using System.Numerics;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Constants;

/// <summary>The calls that are evaluated: a few built-ins, and methods of strings.</summary>
internal sealed class Calls(Interpreter code, SemanticModel model, Calculator calculator)
{
    public PyValue? Evaluate(Expr.Call node)
    {
        if (node.Func is Expr.Attribute method && TextMethods.Has(method.Attr))
            return CallMethod(node, method);
        string? callee = BuiltInOf(node.Func);
        if (callee == "dict" && node.Args.Length <= 1)
            return CallDict(node);
        if (callee is "str" or "repr" or "int" or "len" && node is { Args: [Expr operand], Keywords: [] })
            return code.Whole(operand) is { } value ? code.Computed(node, Convert(callee, value)) : null;
        if (callee is not ("list" or "tuple" or "set") || node is not { Args.Length: <= 1, Keywords: [] })
            return code.Fail(node, "a call is not evaluated");

        List<PyValue> items = [];
        if (node.Args is [Expr source] && !code.AddItemsOf(source, items))
            return null;
        return callee == "list" ? new PyList([.. items])
            : callee == "tuple" ? new PyTuple([.. items])
            : code.MakeSet(node, [.. items]);
    }

    /// <summary>Whether it is <c>map</c> of a conversion, whose items <see cref="AddMapped"/> gives.</summary>
    public bool IsMap(Expr node) => node is Expr.Call { Args: [Expr function, _], Keywords: [] } call
        && BuiltInOf(call.Func) == "map" && BuiltInOf(function) is "str" or "repr" or "int" or "len";

    public bool AddMapped(Expr.Call node, List<PyValue> items)
    {
        List<PyValue> sources = [];
        if (!code.AddItemsOf(node.Args[1], sources))
            return false;
        string function = BuiltInOf(node.Args[0])!;
        foreach (PyValue source in sources)
        {
            if (!code.IsWhole(source) || !code.Spend(node, calculator.SizeOf(source))
                || code.Computed(node, Convert(function, source)) is not { } item)
            {
                return false;
            }

            items.Add(item);
        }

        return true;
    }

    private string? BuiltInOf(Expr callee) =>
        callee is Expr.Name or Expr.Attribute && model.GetQualifiedName(callee) is { } name
        && name.StartsWith(BuiltIns.Prefix, StringComparison.Ordinal)
            ? name[BuiltIns.Prefix.Length..]
            : null;

    private PyValue? Convert(string function, PyValue value) => (function, value) switch
    {
        ("str" or "repr", _) => Formatting.Convert(value, function[0], calculator),
        ("int", PyInt whole) => PyInt.From(whole.Value),
        ("int", PyStr { Value: { Length: > 0 and < 100 } digits }) when digits.All(each => each is >= '0' and <= '9') =>
            PyInt.From(BigInteger.Parse(digits, CultureInfo.InvariantCulture)),
        ("len", PyStr text) when calculator.Spend(text.Value.Length) => PyInt.From(text.ToCodePoints().Length),
        ("len", PyCollection items) => PyInt.From(items.Count),
        ("len", PyDict dict) => PyInt.From(dict.Count),
        _ => null,
    };

    private PyValue? CallMethod(Expr.Call node, Expr.Attribute method)
    {
        // The reason for os.path.join(a, b) is the call, and not its module.
        PyValue? subject = code.Value(method.Value);
        if (subject is null && model.GetQualifiedName(method) is null)
            return null;
        if (subject is not PyStr text || (method.Attr != "format" && node.Keywords is not []))
            return code.Fail(node, "a call is not evaluated");
        if (method.Attr == "join" && node.Args is [Expr source])
        {
            List<PyValue> items = [];
            return code.AddItemsOf(source, items) && items.TrueForAll(code.IsWhole)
                ? code.Computed(node, TextMethods.Join(text, items, calculator))
                : null;
        }

        if (code.Items(node.Args) is not { } args || !Array.TrueForAll(args, code.IsWhole))
            return null;
        if (method.Attr != "format")
            return code.Computed(node, TextMethods.Call(text, method.Attr, args, calculator));
        return Keywords(node, []) is { } named && code.IsWhole(named)
            ? code.Computed(node, Templates.Format(text, args, named, calculator))
            : null;
    }

    private PyDict? CallDict(Expr.Call node)
    {
        List<(PyValue, PyValue)> entries = [];
        return node.Args is [Expr source] && !code.AddEntriesOf(source, entries) ? null : Keywords(node, entries);
    }

    /// <summary>A dict of some entries and then a call's keywords.</summary>
    private PyDict? Keywords(Expr.Call node, List<(PyValue Key, PyValue Value)> entries)
    {
        int first = entries.Count;
        foreach (Keyword keyword in node.Keywords)
        {
            if (keyword.Arg is not null)
                entries.Add((keyword.Arg, code.ValueOrHole(keyword.Value)));
            else if (!code.AddEntriesOf(keyword.Value, entries))
                return null;
        }

        HashSet<PyValue> names = [];
        return entries.Skip(first).All(entry => entry.Key is PyStr && names.Add(entry.Key))
            ? new PyDict([.. entries])
            : (PyDict?)code.Fail(node, "this call would raise: a keyword is repeated, or is no string");
    }
}
