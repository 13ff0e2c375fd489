namespace PyAst.Analysis.Scopes.Flow;

/// <summary>The conditions whose outcome is known without running them.</summary>
internal static class Conditions
{
    private const string TypeChecking = "TYPE_CHECKING";

    public static bool IsTrue(PyValue value) => value switch
    {
        PyCollection items => items.Count > 0,
        PyDict dict => dict.Count > 0,
        PyStr text => text.Value.Length > 0,
        PyBytes bytes => bytes.Length > 0,
        _ => value is not PyNone && !value.Equals(PyBool.False),
    };

    public static bool? TruthOfLiteral(Expr test) => test switch
    {
        // A broken file's tree has it in place of what did not parse.
        Expr.Constant { Value: null or PyEllipsis } => null,
        Expr.Constant constant => IsTrue(constant.Value),
        Expr.Tuple { Elts: [] } or Expr.List { Elts: [] } or Expr.Dict { Values: [] } => false,
        _ => null,
    };

    /// <summary>Whether it is <c>TYPE_CHECKING</c>: imported under any name, or the file's own, set to False.</summary>
    public static bool IsTypeChecking(Expr test, OccurrenceIndex index) => test switch
    {
        Expr.Attribute { Attr: TypeChecking, Value: Expr.Name module } =>
            index.VariableOf(module)?.BindingList is [{ Kind: BindingKind.Import }, ..],

        // A name with many bindings is something else, and is not searched at each of its tests.
        Expr.Name name when index.VariableOf(name) is { } variable => variable.BindingList is { } bindings
            ? bindings.Count <= 8 && bindings.TrueForAll(GivesTypeChecking)
            : variable is { Name: TypeChecking, Kind: VariableKind.Unknown },
        _ => false,
    };

    private static bool GivesTypeChecking(Binding binding) => binding.Node is Alias { Name: TypeChecking }
        || (binding.Variable.Name == TypeChecking && binding.Value is { } value && TruthOfLiteral(value) == false);
}
