using System.Runtime.CompilerServices;
using PyAst.Parsing.Constants;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

// Actions that build expressions.
internal abstract partial class ParserBase
{
    /// <summary>What an argument list is called on until its callee is known. It never reaches a tree.</summary>
    private static readonly Expr NoCallee = new Expr.Name("", ExprContext.Load);

    protected static Expr.Call ArgumentList(Expr[] values, Keyword[] keywords) => new(NoCallee, values, keywords);

    protected static bool IsStarred(PythonNode? node) => node is Expr.Starred or Pattern.MatchStar;

    protected static bool IsAttribute(Expr node) => node is Expr.Attribute;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Expr NameAt(int token, ExprContext context) =>
        new Expr.Name(Identifier(token), context) { Range = Tokens[token].Range };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Expr Attribute(Expr value, int name, int start) =>
        new Expr.Attribute(value, Identifier(name), ExprContext.Load) { Range = RangeOf(start, name) };

    protected Expr Tuple(Expr[] items, int start) =>
        new Expr.Tuple(items, ExprContext.Load) { Range = RangeFrom(start) };

    protected Expr List(Expr[] items, int start) => new Expr.List(items, ExprContext.Load) { Range = RangeFrom(start) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Expr Subscript(Expr value, Expr index, int start) =>
        new Expr.Subscript(value, index, ExprContext.Load) { Range = RangeFrom(start) };

    protected Expr Starred(Expr value, int start) =>
        new Expr.Starred(value, ExprContext.Load) { Range = RangeFrom(start) };

    protected Pattern StarPattern(string? name, int start) => new Pattern.MatchStar(name) { Range = RangeFrom(start) };

    protected Expr Generator(Expr element, Comprehension[] clauses, int start) =>
        new Expr.GeneratorExp(element, clauses) { Range = RangeFrom(start) };

    protected PyValue Singleton(int token) => Tokens[token].Kind switch
    {
        TokenKind.None => PyNone.Instance,
        TokenKind.True => PyBool.True,
        TokenKind.False => PyBool.False,
        TokenKind.Ellipsis => PyEllipsis.Instance,
        TokenKind other => throw Operators.Unexpected(other),
    };

    protected Expr Number(int index)
    {
        ref Token token = ref Tokens[index];
        ReadOnlySpan<byte> text = Bytes.AsSpan(token.Start, token.Length);
        PyValue value = token.Traits == TokenTraits.None
            ? PyInt.From(Numbers.ReadPlain(text))
            : ElaborateNumber(text, token.Line);
        return new Expr.Constant(value) { Range = token.Range };
    }

    protected Expr Unary(int start, Expr operand)
    {
        Unaryop op = Tokens[start].Kind switch
        {
            TokenKind.Not => Unaryop.Not,
            TokenKind.Minus => Unaryop.USub,
            TokenKind.Plus => Unaryop.UAdd,
            TokenKind.Tilde => Unaryop.Invert,
            TokenKind other => throw Operators.Unexpected(other),
        };
        return new Expr.UnaryOp(op, operand) { Range = RangeFrom(start) };
    }

    protected Expr Binary(Expr left, int op, Expr right, int start)
    {
        RequireOperator(op);
        return new Expr.BinOp(left, Operators.Of(Tokens[op].Kind), right) { Range = RangeFrom(start) };
    }

    protected void RequireOperator(int op)
    {
        if (Tokens[op].Kind is TokenKind.At or TokenKind.AtEqual)
            Require(5, "The '@' operator is");
    }

    /// <param name="left">The first operand.</param>
    /// <param name="firstOperator">
    /// The token after it. Each later operator follows one of <paramref name="others"/>.
    /// </param>
    /// <param name="others">The other operands.</param>
    /// <param name="start">The comparison's first token.</param>
    protected Expr Compare(Expr left, int firstOperator, Gathered<Expr> others, int start)
    {
        var operators = new Cmpop[others.Count];
        operators[0] = ComparisonAt(firstOperator);
        for (int index = operators.Length - 1, slot = others.Last; index > 0; index--)
            operators[index] = ComparisonAt(Lists.EndOfPrevious(ref slot));
        return new Expr.Compare(left, operators, Take(others)) { Range = RangeFrom(start) };
    }

    /// <summary>Whether the expression at <paramref name="start"/> is a <c>:=</c> outside parentheses.</summary>
    protected bool IsBareWalrus(int start) => Tokens[start + 1].Kind == TokenKind.ColonEqual;

    /// <summary>
    /// Whether an expression, read from <paramref name="start"/>, binds at least as tightly as <c>|</c>. For a starred
    /// one, the question and the start are those of its operand.
    /// </summary>
    protected bool IsTight(Expr value, int start) => value is Expr.Starred star
        ? IsTight(star.Value, start)
        : value is not (Expr.BoolOp or Expr.Compare or Expr.IfExp or Expr.Lambda or Expr.UnaryOp { Op: Unaryop.Not })
            || !StartsAt(value, start);

    /// <summary>Whether a node starts at a token. One in parentheses starts after them.</summary>
    protected bool StartsAt(Expr node, int token) =>
        node.Lineno == Tokens[token].Line && node.ColOffset == Tokens[token].Column;

    private Cmpop ComparisonAt(int token) => Tokens[token].Kind switch
    {
        TokenKind.EqualEqual => Cmpop.Eq,
        TokenKind.NotEqual => Cmpop.NotEq,
        TokenKind.Less => Tokens[token + 1].Kind == TokenKind.Greater ? Cmpop.NotEq : Cmpop.Lt,
        TokenKind.LessEqual => Cmpop.LtE,
        TokenKind.Greater => Cmpop.Gt,
        TokenKind.GreaterEqual => Cmpop.GtE,
        TokenKind.Is => Tokens[token + 1].Kind == TokenKind.Not ? Cmpop.IsNot : Cmpop.Is,
        TokenKind.In => Cmpop.In,
        TokenKind.Not => Cmpop.NotIn,
        TokenKind other => throw Operators.Unexpected(other),
    };

    private PyValue ElaborateNumber(ReadOnlySpan<byte> text, int line)
    {
        if (text.IndexOf((byte)'_') >= 0)
        {
            Require(6, "Underscores in numeric literals are");
            text = Numbers.WithoutUnderscores(text);
        }

        int limit = _options.MaxIntDigits;
        if (limit == 0 || text.Length <= limit || !Numbers.IsDecimalInteger(text))
            return Numbers.Read(text);

        string message = $"Exceeds the limit ({limit} digits) for integer string conversion: value has {text.Length} "
            + "digits; use sys.set_int_max_str_digits() to increase the limit - Consider hexadecimal for huge integer "
            + "literals to avoid decimal conversion limits.";
        Report(Fault.OnLine(line, message) with
        {
            Hint = $"In PyAst the limit is {nameof(PythonParseOptions)}.{nameof(PythonParseOptions.MaxIntDigits)}.",
        });
        return PyNone.Instance;
    }
}
