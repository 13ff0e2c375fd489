using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

// Actions that build statements.
internal abstract partial class ParserBase
{
    /// <summary>Whether the statement that ends a <see cref="ParseMode.Single"/> parse has code after it.</summary>
    public bool CodeFollows { get; private set; }

    protected TypeIgnore[] TypeIgnores() => [.. Tokenizer.TypeIgnores];

    protected Stmt SkippedBody(int token) => SkippedBodies.Make(Tokens[token].Range);

    protected void SetTypeComment(Arg owner, int comment) => owner.TypeComment = TypeComment(comment);

    protected Mod Interactive(Stmt[] body)
    {
        int offset = Tokens[Position - 1].End;
        while (Bytes[offset] is (byte)' ' or (byte)'\t' or (byte)'\n' or (byte)'\f' or (byte)'#')
            offset = Bytes[offset] == '#' ? Scan.FindLineEnd(Bytes, offset) : offset + 1;
        if (CodeFollows = Bytes[offset] != 0)
            ErrorAtFurthest("multiple statements found while compiling a single statement");
        return new Mod.Interactive(body);
    }

    /// <summary>CPython takes a leading <c>(a)</c> for the whole target, and so refuses <c>(a).b: int</c>.</summary>
    protected bool CanAnnotate(Expr target, int start)
    {
        if (Tokens[start].Kind != TokenKind.LeftParen || !Targets.IsSingle(target))
            return Targets.IsSingle(target);

        Expr? leftmost = target;
        while (leftmost is not null && StartsAt(leftmost, start))
        {
            leftmost = leftmost switch
            {
                Expr.Attribute attribute => attribute.Value,
                Expr.Subscript subscript => subscript.Value,
                Expr.Call call => call.Func,
                _ => null,
            };
        }

        return leftmost is null || leftmost == target || !Targets.IsSingle(leftmost);
    }

    protected Stmt Annotated(Expr target, Expr annotation, Expr? value, int start)
    {
        bool simple = target is Expr.Name && Tokens[start].Kind != TokenKind.LeftParen;
        Require(6, simple ? "Variable annotation syntax is" : "Variable annotations syntax is");
        Targets.TryBind(target);
        return new Stmt.AnnAssign(target, annotation, value, simple ? 1 : 0) { Range = RangeFrom(start) };
    }

    protected Stmt Augmented(Expr target, int op, Expr value, int start)
    {
        Operator operation = Operators.OfAugmented(Tokens[op].Kind);
        return new Stmt.AugAssign(Targets.Bound(target), operation, value) { Range = RangeFrom(start) };
    }

    protected Stmt For(int start, Expr target, Expr source, Stmt[] body, Stmt[] orelse, int comment)
    {
        SourceRange range = BlockRangeFrom(start);
        return IsAsync(start, "Async for loops are")
            ? new Stmt.AsyncFor(target, source, body, orelse, TypeComment(comment)) { Range = range }
            : new Stmt.For(target, source, body, orelse, TypeComment(comment)) { Range = range };
    }

    protected Stmt With(int start, Withitem[] items, Stmt[] body, int comment)
    {
        SourceRange range = BlockRangeFrom(start);
        return IsAsync(start, "Async with statements are")
            ? new Stmt.AsyncWith(items, body, TypeComment(comment)) { Range = range }
            : new Stmt.With(items, body, TypeComment(comment)) { Range = range };
    }

    protected Stmt Try(int start, bool groups, Stmt[] body, ExceptHandler[] handlers, Stmt[] orelse, Stmt[] last)
    {
        if (!groups)
            return new Stmt.Try(body, handlers, orelse, last) { Range = BlockRangeFrom(start) };
        Require(FirstWithGroups, "Exception groups are");
        return new Stmt.TryStar(body, handlers, orelse, last) { Range = BlockRangeFrom(start) };
    }

    protected Stmt Function(
        int start, string name, Arguments signature, Stmt[] body, Expr[] decorators, Expr? returns, int comment,
        TypeParam[] generics)
    {
        SourceRange range = BlockRangeFrom(start);
        string? type = TypeComment(comment);
        return IsAsync(start, "Async functions are")
            ? new Stmt.AsyncFunctionDef(name, signature, body, decorators, returns, type, generics) { Range = range }
            : new Stmt.FunctionDef(name, signature, body, decorators, returns, type, generics) { Range = range };
    }

    protected Arguments Signature(
        Arg[] leading, Arg[] positional, Arg? rest, Arg[] keywordOnly, Expr?[] keywordDefaults, Arg? options,
        Expr[] defaults)
    {
        if (leading.Length > 0)
            Require(8, "Positional-only parameters are");
        return new Arguments(leading, positional, rest, keywordOnly, keywordDefaults, options, defaults);
    }

    protected string DottedName(int start)
    {
        int last = Position - 1;
        if (last == start)
            return Identifier(start);

        var parts = new string[((last - start) / 2) + 1];
        for (int index = 0; index < parts.Length; index++)
            parts[index] = Identifier(start + (2 * index));
        return string.Join(".", parts);
    }

    /// <param name="start">The statement's first token.</param>
    /// <param name="from">The <c>from</c>, which a <c>lazy</c> may come before.</param>
    /// <param name="module">The name after any dots.</param>
    /// <param name="import">The <c>import</c>.</param>
    /// <param name="names">What is imported.</param>
    protected Stmt ImportFrom(int start, int from, string? module, int import, Alias[] names)
    {
        int level = 0;
        for (int dots = from + 1; Tokens[dots].Kind is TokenKind.Dot or TokenKind.Ellipsis; dots++)
            level += Tokens[dots].Length;

        bool lazy = from > start;
        if (FutureImports.IsFuture(module, level))
        {
            if (lazy)
                Error(FutureImports.LazyMessage, start);
            UsesDiamond |= FutureImports.AsksForDiamond(names);
        }
        else if (level > 0 && module == "lazy" && !lazy && !Touch(import - 2, import - 1))
        {
            string dots = new('.', level);
            string message = $"'from {dots} lazy import' is the same as 'from {dots}lazy import'; "
                + $"did you mean 'lazy from {dots} import'?";
            Token word = Tokens[import - 1];
            Tokenizer.Warnings.Add(new PendingWarning(message, word.Line, word.Column, word.Length));
        }

        return new Stmt.ImportFrom(module, names, level, lazy ? 1 : 0) { Range = RangeFrom(start) };
    }

    private bool IsAsync(int start, string subject)
    {
        if (Tokens[start].Kind != TokenKind.Async)
            return false;
        Require(5, subject);
        return true;
    }
}
