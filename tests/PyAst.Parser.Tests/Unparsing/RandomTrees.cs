using static PyAst.ExprContext;

namespace PyAst.Tests.Unparsing;

/// <summary>Builds trees with no positions, of the shapes that survive a round trip through CPython.</summary>
internal sealed class RandomTrees(Random random)
{
    private static readonly string[] Names = ["a", "b", "é", "match", "type", "lazy", "case"];
    private static readonly string[] Letters =
        ["x", " ", "'", "\"", "'''", "\"\"\"", "\\", "\n", "{", "}", "\0", "😀", "#"];
    private static readonly PyValue[] Scalars =
    [
        0, 7, ulong.MaxValue, 1.5, 1e-7, double.PositiveInfinity, new PyComplex(0, 2), true, PyNone.Instance,
        PyEllipsis.Instance, new PyBytes([255, 39]), PyStr.FromCodePoints([0xD83D, 0xDE00]),
    ];

    private int _depth;

    public Mod.Module Module()
    {
        _depth = random.Next(2, 7);
        return new Mod.Module(Body());
    }

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public Expr Expression() => Grow<Expr>(
        () => random.Next(2) == 0 ? Name(Load) : new Expr.Constant(random.Next(3) == 0 ? Text() : Pick(Scalars)),
        () => new Expr.BinOp(Expression(), Any<Operator>(), Expression()),
        () => new Expr.BinOp(Expression(), Pick(Operator.Pow, Operator.Sub, Operator.Mult), Expression()),
        () => new Expr.UnaryOp(Any<Unaryop>(), Expression()),
        () => new Expr.BoolOp(Any<Boolop>(), Some(2, Expression)),
        () => Paired(Some(1, Any<Cmpop>), Expression, (ops, rest) => new Expr.Compare(Expression(), ops, rest)),
        () => new Expr.IfExp(Expression(), Expression(), Expression()),
        () => new Expr.Lambda(Parameters(annotated: false), Expression()),
        () => new Expr.NamedExpr(Name(Store), Expression()),
        () => Pick<Expr>(new Expr.Await(Expression()), new Expr.Yield(Maybe(Item)), new Expr.YieldFrom(Expression())),
        () => new Expr.Call(Expression(), Some(0, Item), Keywords()),
        () => Single(Load),
        () => new Expr.Tuple(Some(0, Item), Load),
        () => Pick<Expr>(new Expr.List(Some(0, Item), Load), new Expr.Set(Some(1, Item))),
        () => Paired(Some(0, () => Maybe(Expression)), Expression, (keys, values) => new Expr.Dict(keys, values)),
        () => Pick<Func<Expr>>(
            () => new Expr.ListComp(Item(), Loops()),
            () => new Expr.SetComp(Item(), Loops()),
            () => new Expr.GeneratorExp(Item(), Loops()),
            () => new Expr.DictComp(Expression(), Maybe(Expression), Loops()))(),
        () => new Expr.JoinedStr(Parts(Text, () => new Expr.FormattedValue(Expression(), Conversion(), Spec()))),
        () => new Expr.TemplateStr(Parts(Text, Interpolation)));

    public Pattern Pattern() => Grow<Pattern>(
        () => new Pattern.MatchAs(null, Maybe(Identifier)),
        () => new Pattern.MatchValue(Literal()),
        () => new Pattern.MatchSingleton(Pick<PyValue>(true, PyNone.Instance)),
        () => new Pattern.MatchSequence(Some(0, () => Pick(Pattern(), new Pattern.MatchStar(Maybe(Identifier))))),
        () => Paired(Some(0, Literal), Pattern, (keys, all) => new Pattern.MatchMapping(keys, all, Maybe(Identifier))),
        () => Paired(
            Some(0, Identifier),
            Pattern,
            (names, all) => new Pattern.MatchClass(Name(Load), Some(0, Pattern), names, all)),
        () => new Pattern.MatchAs(Pattern(), Identifier()),
        () => new Pattern.MatchOr(Some(2, Pattern)));

    public Stmt Statement() => Grow<Stmt>(
        () => Pick<Stmt>(new Stmt.Pass(), new Stmt.Break(), new Stmt.Continue(), new Stmt.Global(Some(1, Identifier))),
        () => new Stmt.Expr(Item()),
        () => new Stmt.Expr(new Expr.Constant(Text(), Pick(null, "u"))),
        () => new Stmt.Assign(Some(1, () => Target(Store)), Item()),
        () => new Stmt.AugAssign(Single(Store), Any<Operator>(), Item()),
        () => new Stmt.AnnAssign(Single(Store), Expression(), Maybe(Item), 0),
        () => new Stmt.TypeAlias(Name(Store), TypeParams(), Expression()),
        () => Pick<Stmt>(new Stmt.Return(Maybe(Item)), new Stmt.Raise(Expression(), Maybe(Expression))),
        () => Pick<Stmt>(new Stmt.Delete(Some(1, () => Target(Del))), new Stmt.Assert(Expression(), Maybe(Expression))),
        () => Pick<Stmt>(
            new Stmt.Import(Some(1, () => new Alias(Pick("a", "a.b"), Maybe(Identifier))), random.Next(2)),
            new Stmt.ImportFrom(Pick(null, "a.b"), [new Alias(Pick("a", "*"))], random.Next(1, 5), random.Next(2)),
            new Stmt.Nonlocal(Some(1, Identifier))),
        () => new Stmt.If(Expression(), Body(), Some(0, Statement)),
        () => new Stmt.While(Expression(), Body(), Some(0, Statement)),
        () => new Stmt.For(Target(Store), Item(), Body(), Some(0, Statement)),
        () => new Stmt.AsyncFor(Target(Store), Item(), Body(), Some(0, Statement)),
        () => Pick<Stmt>(new Stmt.With(Some(1, Withitem), Body()), new Stmt.AsyncWith(Some(1, Withitem), Body())),
        () => new Stmt.Try(Body(), Some(1, Handler), Some(0, Statement), Some(0, Statement)),
        () => new Stmt.TryStar(Body(), Some(1, Handler), Some(0, Statement), Some(0, Statement)),
        () => new Stmt.Match(Expression(), Some(1, () => new MatchCase(Pattern(), Maybe(Expression), Body()))),
        () => new Stmt.FunctionDef(
            Identifier(), Parameters(annotated: true), Body(), Some(0, Expression), Maybe(Expression), null,
            TypeParams()),
        () => new Stmt.AsyncFunctionDef(Identifier(), Parameters(annotated: true), Body()),
        () => new Stmt.ClassDef(Identifier(), Some(0, Item), Keywords(), Body(), Some(0, Expression), TypeParams()));

    private static TNode Paired<TFirst, TSecond, TNode>(
        TFirst[] firsts, Func<TSecond> second, Func<TFirst[], TSecond[], TNode> make) =>
        make(firsts, Array.ConvertAll(firsts, _ => second()));

    /// <summary>The first recipe ends the recursion.</summary>
    private T Grow<T>(params Func<T>[] recipes)
    {
        T grown = (--_depth < 0 || random.Next(6) == 0 ? recipes[0] : Pick(recipes))();
        _depth++;
        return grown;
    }

    private T[] Some<T>(int least, Func<T> make) =>
        [.. Enumerable.Range(0, least + Pick(0, 0, 1, 2)).Select(_ => make())];

    private T? Maybe<T>(Func<T> make)
        where T : class => random.Next(2) == 0 ? null : make();

    private T Any<T>()
        where T : struct, Enum => Pick(Enum.GetValues<T>());

    private string Identifier() => Pick(Names);

    private string Text() => string.Concat(Some(1, () => Pick(Letters)));

    private int Conversion() => Pick(-1, -1, 's', 'r', 'a');

    private Stmt[] Body() => Some(1, Statement);

    private Expr.Name Name(ExprContext context) => new(Identifier(), context);

    private Expr Item() => random.Next(6) == 0 ? new Expr.Starred(Expression(), Load) : Expression();

    private Expr.Slice Slice() => new(Maybe(Expression), Maybe(Expression), Maybe(Expression));

    private Expr Single(ExprContext context) => Grow<Expr>(
        () => Name(context),
        () => new Expr.Attribute(Expression(), Identifier(), context),
        () => new Expr.Subscript(Expression(), Pick(Expression, Slice)(), context),
        () => new Expr.Subscript(Expression(), new Expr.Tuple(Some(1, () => Pick(Item, Slice)()), Load), context));

    private Expr Target(ExprContext context) => Grow(
        () => Single(context),
        () => new Expr.Tuple(Some(0, () => Target(context)), context),
        () => new Expr.List([context == Del ? Target(Del) : new Expr.Starred(Target(Store), Store)], context));

    private Expr Literal() => Pick<Expr>(
        new Expr.Constant(Text()),
        new Expr.Attribute(Name(Load), Identifier(), Load),
        new Expr.UnaryOp(Pick(Unaryop.USub, Unaryop.UAdd), new Expr.Constant(1)),
        new Expr.BinOp(new Expr.Constant(1.5), Operator.Sub, new Expr.Constant(new PyComplex(0, 2))));

    private Keyword[] Keywords() => Some(0, () => new Keyword(Maybe(Identifier), Expression()));

    private Comprehension[] Loops() =>
        Some(1, () => new Comprehension(Target(Store), Expression(), Some(0, Expression), random.Next(2)));

    private ExceptHandler Handler() => new(Expression(), Maybe(Identifier), Body());

    private Withitem Withitem() => Expression() is var manager && manager is Expr.Tuple
        ? new Withitem(manager, Target(Store))
        : new Withitem(manager, Maybe(() => Target(Store)));

    private TypeParam[] TypeParams() => Some(0, () => Pick<TypeParam>(
        new TypeParam.TypeVar(Identifier(), Maybe(Expression), Maybe(Expression)),
        new TypeParam.TypeVarTuple(Identifier(), Maybe(Item)),
        new TypeParam.ParamSpec(Identifier(), Maybe(Expression))));

    private Arguments Parameters(bool annotated)
    {
        Arg[] first = Some(0, Parameter), second = Some(0, Parameter), named = Some(0, Parameter);
        Expr[] defaults = [.. Some(0, Expression).Take(first.Length + second.Length)];
        Expr?[] namedDefaults = Array.ConvertAll(named, _ => Maybe(Expression));
        Arg? rest = Maybe(() => new Arg(Identifier(), annotated ? Maybe(Item) : null));
        return new(first, second, rest, named, namedDefaults, Maybe(Parameter), defaults);

        Arg Parameter() => new(Identifier(), annotated ? Maybe(Expression) : null);
    }

    private Expr[] Parts(Func<string> text, Func<Expr> field)
    {
        return [.. Some(0, field).SelectMany(each => new[] { Gap(), each }).Append(Gap()).OfType<Expr>()];

        Expr? Gap() => Maybe(() => new Expr.Constant(text()));
    }

    private Expr.JoinedStr? Spec() => Maybe(() => new Expr.JoinedStr(
        Parts(
            () => Pick(">9", "é'", "\\\n\"", "{a}\r", "}{\0"),
            () => new Expr.FormattedValue(Expression(), Conversion()))));

    private Expr.Interpolation Interpolation()
    {
        Expr value = Expression();
        string text = $"( {value.Unparse()})";
        // CPython can take a '#' in a nested string for a comment, and cut Str short there.
        return text.Contains('#') ? Interpolation() : new Expr.Interpolation(value, text, Conversion(), Spec());
    }
}
