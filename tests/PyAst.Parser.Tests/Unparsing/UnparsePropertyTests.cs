using System.Numerics;

namespace PyAst.Tests.Unparsing;

public class UnparsePropertyTests
{
    private static readonly PyValue[] OddValues =
    [
        -1, -0.0, -2.5, double.NaN, double.NegativeInfinity, -BigInteger.Pow(10, 30), new Complex(1, -2),
        new Complex(0, -1), new Complex(-0.0, 1), new Complex(-0.0, -0.0), new Complex(0, -0.0),
        new Complex(double.NaN, 1), new Complex(-0.0, double.NaN), new Complex(2, double.NegativeInfinity),
        new PyTuple(), new PyTuple(-1), new PyTuple("inf", PyEllipsis.Instance, new PyTuple(double.NaN)),
        new PyTuple(new PyList(1)), new PySet(), new PyDict((1, new PySet(2))), PyNone.Instance, "", "b", "a}{b", "a:",
    ];

    private static readonly string?[] OddStrings =
        [null, "", "_", "*", "a.b", ".a", "a b", "a\nb", "1a", "None", "ﬁ", "u"];

    /// <summary>Set PYAST_RUNS for a longer search.</summary>
    private static int Runs =>
        int.TryParse(Environment.GetEnvironmentVariable("PYAST_RUNS"), out int runs) ? runs : 500;

    [Fact]
    public void A_random_tree_comes_back_from_its_text_its_JSON_and_its_clone()
    {
        var kinds = new HashSet<NodeKind>();
        for (int seed = 0; seed < Runs; seed++)
        {
            Mod.Module tree = new RandomTrees(new Random(seed)).Module();
            string text = Ast.Unparse(tree);

            Assert.True(Ast.Compare(tree, Reparse(text, seed)), $"seed {seed}:\n{text}");
            Assert.True(Ast.Compare(tree, Ast.FromJson(Ast.ToJson(tree))), $"seed {seed}");
            Assert.True(Ast.Compare(tree, Ast.Clone(tree)), $"seed {seed}");
            Assert.Empty(Ast.Validate(tree));
            kinds.UnionWith(Ast.Walk(tree).Select(node => node.NodeKind));
        }

        Assert.Equal(
            [NodeKind.Interactive, NodeKind.Expression, NodeKind.FunctionType, NodeKind.TypeIgnore],
            Enum.GetValues<NodeKind>().Except(kinds));
    }

    [Fact]
    public void A_damaged_tree_is_refused_or_its_text_means_the_same()
    {
        int written = 0, refused = 0;
        for (int seed = 0; seed < 4 * Runs; seed++)
        {
            var random = new Random(seed);
            var trees = new RandomTrees(random);
            Mod.Module tree = trees.Module();
            for (int count = random.Next(1, 4); count > 0; count--)
                Damage(trees.Pick([.. Ast.Walk(tree)]), trees);
            if (Ast.Walk(tree).Any(IsLostByCPython))
                continue;

            string text;
            try
            {
                text = Ast.Unparse(tree);
            }
            catch (InvalidTreeException)
            {
                refused++;
                continue;
            }
            written++;
            Assert.True(Meaning.Of(tree) == Meaning.Of(Reparse(text, seed)), $"seed {seed}:\n{text}");
        }

        Assert.True(written > Runs && refused > Runs / 2, $"{written} written, {refused} refused");
    }

    private static Mod.Module Reparse(string text, int seed)
    {
        try
        {
            return Ast.Parse(text);
        }
        catch (PythonSyntaxException error)
        {
            throw new InvalidOperationException($"seed {seed}:\n{error.Error.ToDisplayString()}");
        }
    }

    /// <summary>Shapes that get CPython's text although it is wrong, or that pass the parser's limits.</summary>
    private static bool IsLostByCPython(PythonNode node) => node switch
    {
        Stmt.With { Items: [{ ContextExpr: Expr.Tuple, OptionalVars: null }] } => true,
        Stmt.AsyncWith { Items: [{ ContextExpr: Expr.Tuple, OptionalVars: null }] } => true,
        Expr.FormattedValue { FormatSpec: { } spec } => IsLostSpec(spec, 1),
        Expr.Interpolation { FormatSpec: { } spec } => IsLostSpec(spec, 1),
        _ => false,
    };

    private static bool IsLostSpec(Expr? spec, int depth) => spec switch
    {
        Expr.JoinedStr joined => joined.Values.Any(part => IsLostSpec(part, depth)),
        Expr.FormattedValue field => depth == 3 || IsLostSpec(field.FormatSpec, depth + 1),
        _ => false,
    };

    private static void Damage(PythonNode node, RandomTrees trees)
    {
        if (node.Descriptor.Fields.Count == 0)
            return;
        FieldDescriptor field = trees.Pick([.. node.Descriptor.Fields]);
        object? old = field.GetValue(node);
        if (old is not Array items)
        {
            object? replacement = field.IsOptional && trees.Pick(true, false, false) ? null : Odd(field, trees);
            field.SetValue(node, replacement ?? (field.IsOptional ? null : old));
            return;
        }

        List<object?> list = [.. items.Cast<object?>()];
        int index = trees.Pick([.. Enumerable.Range(0, list.Count + 1)]);
        if (index < list.Count)
            list.RemoveAt(index);
        if (trees.Pick(true, true, false) && Odd(field, trees) is { } item)
            list.Insert(index, item);
        var changed = Array.CreateInstanceFromArrayType(items.GetType(), list.Count);
        Array.Copy(list.ToArray(), changed, list.Count);
        field.SetValue(node, changed);
    }

    private static object? Odd(FieldDescriptor field, RandomTrees trees) => field.TypeName switch
    {
        "expr" => trees.Pick(
            trees.Expression(),
            new Expr.Constant(trees.Pick(OddValues)),
            new Expr.Constant(trees.Pick(OddValues), "u"),
            new Expr.Constant(trees.Pick(OddValues)),
            new Expr.Name("_", ExprContext.Load),
            new Expr.Set([]),
            new Expr.Starred(trees.Expression(), ExprContext.Load),
            new Expr.Tuple([new Expr.Slice()], ExprContext.Load),
            new Expr.Slice(trees.Expression()),
            new Expr.FormattedValue(trees.Expression(), -1),
            new Expr.Interpolation(trees.Expression(), "a", -1),
            new Expr.JoinedStr([new Expr.Constant("''"), new Expr.JoinedStr([new Expr.Constant("'\"")])])),
        "stmt" => trees.Statement(),
        "pattern" => trees.Pick(trees.Pattern(), new Pattern.MatchStar("a")),
        "arg" => new Arg("a", trees.Pick(trees.Expression(), new Expr.Starred(trees.Expression(), ExprContext.Load))),
        "alias" => new Alias(trees.Pick("*", "a.b"), trees.Pick(null, "c")),
        "constant" => trees.Pick(OddValues),
        "identifier" or "string" => trees.Pick(OddStrings),
        "int" => trees.Pick(-1, 0, 1, 2, (int)'r'),
        "expr_context" => trees.Pick(Enum.GetValues<ExprContext>()),
        "operator" => trees.Pick(Operator.Add, Operator.Pow, (Operator)99),
        "unaryop" => trees.Pick(Unaryop.Not, Unaryop.USub),
        _ => null,
    };
}
