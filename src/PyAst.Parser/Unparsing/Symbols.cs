namespace PyAst.Unparsing;

/// <summary>The text of each operator, with its spaces. Null stands for a number that is no operator.</summary>
internal static class Symbols
{
    public static string? Of(Boolop op) => op switch
    {
        Boolop.And => " and ",
        Boolop.Or => " or ",
        _ => null,
    };

    public static string? Of(Unaryop op) => op switch
    {
        Unaryop.Invert => "~",
        Unaryop.Not => "not ",
        Unaryop.UAdd => "+",
        Unaryop.USub => "-",
        _ => null,
    };

    /// <summary>The operator of an augmented assignment.</summary>
    public static string? Augmented(Operator op) => Of(op) is { } plain ? plain.TrimEnd() + "= " : null;

    public static string? Of(Operator op) => op switch
    {
        Operator.Add => " + ",
        Operator.Sub => " - ",
        Operator.Mult => " * ",
        Operator.MatMult => " @ ",
        Operator.Div => " / ",
        Operator.Mod => " % ",
        Operator.Pow => " ** ",
        Operator.LShift => " << ",
        Operator.RShift => " >> ",
        Operator.BitOr => " | ",
        Operator.BitXor => " ^ ",
        Operator.BitAnd => " & ",
        Operator.FloorDiv => " // ",
        _ => null,
    };

    public static string? Of(Cmpop op) => op switch
    {
        Cmpop.Eq => " == ",
        Cmpop.NotEq => " != ",
        Cmpop.Lt => " < ",
        Cmpop.LtE => " <= ",
        Cmpop.Gt => " > ",
        Cmpop.GtE => " >= ",
        Cmpop.Is => " is ",
        Cmpop.IsNot => " is not ",
        Cmpop.In => " in ",
        Cmpop.NotIn => " not in ",
        _ => null,
    };
}
