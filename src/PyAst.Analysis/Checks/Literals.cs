using PyAst.Syntax;

namespace PyAst.Analysis.Checks;

/// <summary>
/// The warnings about a literal that is compared with <c>is</c>, called or indexed: most are a lost comma.
/// </summary>
internal static class Literals
{
    private const string Advice = "perhaps you missed a comma?";

    /// <summary>
    /// The value of what the compiler sees as a constant. It folds nothing but <c>__debug__</c> by then.
    /// </summary>
    public static PyValue? ValueOf(Expr? node) => node switch
    {
        Expr.Constant constant => constant.Value,
        Expr.Name { Id: "__debug__", Ctx: ExprContext.Load } => PyBool.True,
        _ => null,
    };

    public static void CheckCompare(Expr.Compare node, Findings findings)
    {
        for (int index = 0; index < node.Ops.Length; index++)
        {
            if (node.Ops[index] is not (Cmpop.Is or Cmpop.IsNot))
                continue;
            Expr left = index == 0 ? node.Left : node.Comparators[index - 1], right = node.Comparators[index];
            if ((LacksIdentity(left) ? left : LacksIdentity(right) ? right : null) is not { } literal)
                continue;
            (string used, string meant) = node.Ops[index] == Cmpop.Is ? ("is", "==") : ("is not", "!=");
            findings.Warn(node, $"\"{used}\" with '{TypeOf(literal)}' literal. Did you mean \"{meant}\"?");
            return;
        }
    }

    public static void CheckCallee(Expr callee, Findings findings)
    {
        if (TypeOf(callee) is { } type and not "function")
            findings.Warn(callee, $"'{type}' object is not callable; {Advice}");
    }

    public static void CheckSubscript(Expr.Subscript node, Findings findings)
    {
        switch (TypeOf(node.Value))
        {
            case null or "dict":
                break;
            case "str" or "bytes" or "tuple" or "list":
                if (TypeOf(node.Slice) is { } index and not ("int" or "bool"))
                {
                    findings.Warn(
                        node.Value, $"{TypeOf(node.Value)} indices must be integers or slices, not {index}; {Advice}");
                }

                break;
            case string type:
                findings.Warn(node.Value, $"'{type}' object is not subscriptable; {Advice}");
                break;
        }
    }

    public static void CheckAssert(Stmt.Assert node, Findings findings)
    {
        if (node.Test is Expr.Tuple { Elts: [_, ..] } or Expr.Constant { Value: PyTuple { Count: > 0 } })
            findings.Warn(node, "assertion is always true, perhaps remove parentheses?");
    }

    private static bool LacksIdentity(Expr node) => node is Expr.Tuple tuple
        ? Array.TrueForAll(tuple.Elts, static item => ValueOf(item) is not null)
        : node is Expr.Constant { Value: not (PyNone or PyBool or PyEllipsis) };

    /// <summary>The name of an expression's type, where its form alone tells.</summary>
    private static string? TypeOf(Expr node) => node switch
    {
        Expr.Name or Expr.Constant => ValueOf(node)?.TypeName,
        Expr.Attribute => null,
        Expr.Tuple => "tuple",
        Expr.List or Expr.ListComp => "list",
        Expr.Dict or Expr.DictComp => "dict",
        Expr.Set or Expr.SetComp => "set",
        Expr.GeneratorExp => "generator",
        Expr.Lambda => "function",
        Expr.JoinedStr or Expr.FormattedValue => "str",
        Expr.TemplateStr or Expr.Interpolation => "string.templatelib.Template",
        Expr.BinOp operation when PercentFormat.BecomesFString(operation) => "str",
        _ => null,
    };
}
