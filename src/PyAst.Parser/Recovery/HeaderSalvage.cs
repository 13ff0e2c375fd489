using PyAst.Parsing;
using PyAst.Syntax;

namespace PyAst.Recovery;

/// <summary>Makes a valid header out of a broken one, with each of its parts that still parses.</summary>
internal sealed class HeaderSalvage(RangeParser parser)
{
    /// <summary>The header, as <see cref="RangeParser.TryHeader"/> would give it.</summary>
    public Stmt[] Of(TokenKind keyword, TokenRun header)
    {
        if (keyword is TokenKind.Else or TokenKind.Finally)
            return [];
        bool isAsync = header[0] == TokenKind.Async;
        TokenRun rest = header.Take(header.Length - (header.Last == TokenKind.Colon ? 1 : 0)).Skip(isAsync ? 2 : 1);
        Stmt statement = keyword switch
        {
            TokenKind.If or TokenKind.Elif => new Stmt.If(parser.ValueOf(rest)),
            TokenKind.While => new Stmt.While(parser.ValueOf(rest)),
            TokenKind.Match => new Stmt.Match(parser.ValueOf(rest)),
            TokenKind.Try => new Stmt.Try(),
            TokenKind.For => Loop(rest, isAsync),
            TokenKind.With => isAsync ? new Stmt.AsyncWith(Items(rest)) : new Stmt.With(Items(rest)),
            TokenKind.Def => Function(rest, isAsync),
            TokenKind.Class => Class(rest),
            TokenKind.Except => Handler(rest, header.Range),
            TokenKind.Case => new Stmt.Match(Placeholders.Value(header.Range), [Case(rest, header.Range)]),
            _ => throw Operators.Unexpected(keyword),
        };
        statement.Range = header.Range;
        return [statement];
    }

    private Stmt Loop(TokenRun code, bool isAsync)
    {
        (TokenRun left, TokenRun? right) = code.Cut(TokenKind.In);
        Expr target =
            parser.TryTarget(left) ?? new Expr.Name(Placeholders.Name, ExprContext.Store) { Range = left.Range };
        Expr source = parser.ValueOf(right ?? code.Skip(code.Length));
        return isAsync ? new Stmt.AsyncFor(target, source) : new Stmt.For(target, source);
    }

    private Withitem[] Items(TokenRun code)
    {
        TokenRun list = code[0] == TokenKind.LeftParen && code.AfterBracket.IsEmpty ? code.Inside : code;
        Withitem[] items = [.. list.Split(TokenKind.Comma).Where(item => !item.IsEmpty).Select(Item)];
        return items.Length > 0 ? items : [new Withitem(Placeholders.Value(code.Range))];
    }

    private Withitem Item(TokenRun code)
    {
        (TokenRun value, TokenRun? target) = code.Cut(TokenKind.As);
        return new Withitem(parser.ValueOf(value), target is { } some ? parser.TryTarget(some) : null);
    }

    private Stmt Handler(TokenRun code, SourceRange range)
    {
        bool groups = code[0] == TokenKind.Star;
        (TokenRun type, TokenRun? name) = code.Skip(groups ? 1 : 0).Cut(TokenKind.As);
        string? bound = name is { } some ? parser.TryName(some) : null;
        var handler = new ExceptHandler(code.IsEmpty ? null : parser.ValueOf(type), bound) { Range = range };
        return groups ? new Stmt.TryStar([], [handler]) : new Stmt.Try([], [handler]);
    }

    private MatchCase Case(TokenRun code, SourceRange range)
    {
        (TokenRun pattern, TokenRun? guard) = code.Cut(TokenKind.If);
        return parser.TryPattern(pattern) is { } kept
            ? new MatchCase(kept, guard is { } test ? parser.ValueOf(test) : null)
            : Placeholders.Case(range);
    }

    private Stmt Function(TokenRun code, bool isAsync)
    {
        (string name, TypeParam[] generics, TokenRun list, TokenRun rest) = Definition(code);
        Arguments parameters = new ParameterSalvage(parser).Of(list);
        Expr? returns = rest[0] == TokenKind.Arrow ? parser.ValueOf(rest.Skip(1)) : null;
        return isAsync
            ? new Stmt.AsyncFunctionDef(name, parameters, [], [], returns, null, generics)
            : new Stmt.FunctionDef(name, parameters, [], [], returns, null, generics);
    }

    private Stmt.ClassDef Class(TokenRun code)
    {
        (string name, TypeParam[] generics, TokenRun list, _) = Definition(code);
        List<Expr> bases = [];
        List<Keyword> keywords = [];
        foreach (TokenRun item in list.Split(TokenKind.Comma))
        {
            if (item[1] == TokenKind.Equal && parser.TryName(item) is { } keyword)
                keywords.Add(new Keyword(keyword, parser.ValueOf(item.Skip(2))) { Range = item.Range });
            else if (parser.TryExpression(item) is { } value)
                bases.Add(value);
        }

        return new Stmt.ClassDef(name, [.. bases], [.. keywords], [], [], generics);
    }

    private (string Name, TypeParam[] Generics, TokenRun List, TokenRun After) Definition(TokenRun code)
    {
        string name = parser.TryName(code) ?? Placeholders.Name;
        code = code.Skip(code[0].IsOpener() ? 0 : 1);
        TypeParam[] generics = [];
        if (code[0] == TokenKind.LeftBracket)
        {
            generics = [.. code.Inside.Split(TokenKind.Comma).Select(TypeParameter).OfType<TypeParam>()];
            code = code.AfterBracket;
        }

        return code[0] == TokenKind.LeftParen
            ? (name, generics, code.Inside, code.AfterBracket)
            : (name, generics, code.Take(0), code);
    }

    private TypeParam? TypeParameter(TokenRun item)
    {
        int stars = item[0] is TokenKind.Star or TokenKind.DoubleStar ? 1 : 0;
        TypeParam? parameter = parser.TryName(item.Skip(stars)) is not { } name ? null : item[0] switch
        {
            TokenKind.Star => new TypeParam.TypeVarTuple(name),
            TokenKind.DoubleStar => new TypeParam.ParamSpec(name),
            _ => new TypeParam.TypeVar(name),
        };
        parameter?.Range = item.Take(stars + 1).Range;
        return parameter;
    }
}
