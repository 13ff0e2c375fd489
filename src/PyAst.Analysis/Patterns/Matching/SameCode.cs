namespace PyAst.Analysis.Patterns;

/// <summary>Tells whether two captures are the same code, as a hole that is named twice asks.</summary>
internal sealed class SameCode(Budget budget)
{
    private const int StepsPerPair = 4;

    private readonly Stack<(object?, object?)> _pending = new();

    /// <summary>Whether a field is part of the code, and no note on how it was spelt or where it stands.</summary>
    public static bool Counts(FieldDescriptor field) =>
        field.Name is not ("ctx" or "kind" or "type_comment" or "simple" or "str");

    public static bool LeavesAreEqual(object? one, object? other) => one switch
    {
        PyValue constant => constant.StrictlyEquals(other as PyValue),
        Cmpop[] operators => other is Cmpop[] others && AreEqual(operators, others),
        _ => Equals(one, other),
    };

    public bool Holds(object? one, object? other)
    {
        _pending.Clear();
        while (Compare(one, other))
        {
            if (_pending.Count == 0)
                return true;
            (one, other) = _pending.Pop();
        }

        return false;
    }

    private bool Compare(object? one, object? other)
    {
        budget.Spend(StepsPerPair);
        switch (one, other)
        {
            case (Expr.Name left, Expr.Name right):
                return left.Id == right.Id;
            case (Expr.Constant left, Expr.Constant right):
                return left.Value.StrictlyEquals(right.Value);
            case (PythonNode left, PythonNode right):
                return left.NodeKind == right.NodeKind && PushFields(left, right);
            case (string name, Expr node):
                return Imports.DottedName.Of(node)?.Text == name;
            case (Expr or Keyword, string or Parameter):
                return Compare(other, one);
            case (Parameter left, Parameter right):
                return left.Kind == right.Kind && Push(left.Node, right.Node) && Push(left.Default, right.Default);
            case (Parameter parameter, PythonNode argument):
                return Push(parameter.AsArgument(), argument);
            case (DictEntry left, DictEntry right):
                return Push(left.Key, right.Key) && Push(left.Value, right.Value);
            case (Run left, Run right):
                return left.Count == right.Count && PushItems(left.Items, right.Items);
            case (Keyword[] left, Keyword[] right):
                return PushItems(ByName(left), ByName(right));
            case (object[] left, object[] right):
                return PushItems(left, right);
            default:
                return LeavesAreEqual(one, other);
        }
    }

    private static bool AreEqual(Cmpop[] one, Cmpop[] other) =>
        one.Length == other.Length && (one is [var only] ? only == other[0] : one.SequenceEqual(other));

    private static Keyword[] ByName(Keyword[] keywords) =>
        keywords.Length < 2 ? keywords : [.. keywords.OrderBy(keyword => keyword.Arg, StringComparer.Ordinal)];

    private bool PushFields(PythonNode left, PythonNode right)
    {
        foreach (FieldDescriptor field in left.Descriptor.Fields)
        {
            if (Counts(field))
                Push(field.GetValue(left), field.GetValue(right));
        }

        return true;
    }

    private bool PushItems(object[] left, object[] right)
    {
        if (left.Length != right.Length)
            return false;
        for (int index = 0; index < left.Length; index++)
            Push(left[index], right[index]);
        return true;
    }

    private bool Push(object? left, object? right)
    {
        budget.Spend(StepsPerPair);
        _pending.Push((left, right));
        return true;
    }
}
