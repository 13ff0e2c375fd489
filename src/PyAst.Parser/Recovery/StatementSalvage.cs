using PyAst.Parsing;
using PyAst.Syntax;

namespace PyAst.Recovery;

/// <summary>Keeps what a broken simple statement still says: which names it binds, or that it returns.</summary>
internal sealed class StatementSalvage(RangeParser parser)
{
    /// <summary>Null if it says nothing for sure.</summary>
    public Stmt? Of(TokenRun code)
    {
        // What ends in a colon is more likely a header with a misspelt keyword.
        Stmt? statement = code.Last == TokenKind.Colon ? null : code[0] switch
        {
            TokenKind.Return => new Stmt.Return(Placeholders.Value(code.Skip(1).Range)),
            TokenKind.Global => Names(code.Skip(1)) is [_, ..] names ? new Stmt.Global(names) : null,
            TokenKind.Nonlocal => Names(code.Skip(1)) is [_, ..] names ? new Stmt.Nonlocal(names) : null,
            TokenKind.Import or TokenKind.From => Import(code, isLazy: 0),
            TokenKind.Lazy when code[1] is TokenKind.Import or TokenKind.From => Import(code.Skip(1), isLazy: 1),
            TokenKind.Type when code[1].IsName() => TypeAlias(code),
            _ => Annotation(code) ?? Assignment(code) ?? (Stmt?)Update(code),
        };
        statement?.Range = code.Range;
        return statement;
    }

    private string[] Names(TokenRun list) => [.. list.Split(TokenKind.Comma).Select(parser.TryName).OfType<string>()];

    private Stmt.TypeAlias? TypeAlias(TokenRun code) =>
        code.Cut(TokenKind.Equal).After is { } value && parser.TryTarget(code.Skip(1).Take(1)) is { } name
            ? new Stmt.TypeAlias(name, [], Placeholders.Value(value.Range))
            : null;

    private Stmt.AnnAssign? Annotation(TokenRun code)
    {
        (TokenRun declaration, TokenRun? value) = code.Cut(TokenKind.Equal);
        if (declaration.Cut(TokenKind.Colon) is not (TokenRun name, { } type)
            || !(value is not null || type[0].IsName() || type[0] == TokenKind.String)
            || parser.TryTarget(name) is not { } target || !Targets.IsSingle(target))
        {
            return null;
        }

        int simple = target is Expr.Name && name.Length == 1 ? 1 : 0;
        return new Stmt.AnnAssign(
            target, parser.ValueOf(type), value is { } some ? Placeholders.Value(some.Range) : null, simple);
    }

    private Stmt.Assign? Assignment(TokenRun code)
    {
        List<Expr> targets = [];
        while (code.Cut(TokenKind.Equal) is (TokenRun left, { } right) && parser.TryTarget(left) is { } target)
        {
            targets.Add(target);
            code = right;
        }

        return targets.Count > 0 ? new Stmt.Assign([.. targets], Placeholders.Value(code.Range)) : null;
    }

    private Stmt.AugAssign? Update(TokenRun code)
    {
        int sign = 0;
        while (sign < code.Length && !Operators.IsAugmented(code[sign]))
            sign++;
        return sign < code.Length && parser.TryTarget(code.Take(sign)) is { } target && Targets.IsSingle(target)
            ? new Stmt.AugAssign(
                target, Operators.OfAugmented(code[sign]), Placeholders.Value(code.Skip(sign + 1).Range))
            : null;
    }

    private Stmt? Import(TokenRun code, int isLazy)
    {
        if (code[0] == TokenKind.Import)
            return Aliases(code.Skip(1), areModules: true) is [_, ..] modules ? new Stmt.Import(modules, isLazy) : null;

        int level = 0;
        for (code = code.Skip(1); code[0] is TokenKind.Dot or TokenKind.Ellipsis; code = code.Skip(1))
            level += code.Tokens[code.First].Length;
        string? module = DottedName(ref code, isModule: true);
        if (code[0] != TokenKind.Import || (module is null && level == 0) || FutureImports.IsFuture(module, level))
            return null;
        TokenRun list = code[1] == TokenKind.LeftParen ? code.Skip(1).Inside : code.Skip(1);
        return Aliases(list, areModules: false) is [_, ..] names
            ? new Stmt.ImportFrom(module, names, level, isLazy)
            : null;
    }

    private Alias[] Aliases(TokenRun list, bool areModules)
    {
        List<Alias> aliases = [];
        foreach (TokenRun item in list.Split(TokenKind.Comma))
        {
            TokenRun rest = item;
            if (DottedName(ref rest, areModules) is not { } name)
                continue;
            string? asName = rest[0] == TokenKind.As ? parser.TryName(rest.Skip(1)) : null;
            TokenRun kept = item with { End = rest.First + (asName is null ? 0 : 2) };
            aliases.Add(new Alias(name, asName) { Range = kept.Range });
        }

        return [.. aliases];
    }

    /// <summary>Reads the name that some code starts with, and moves past it.</summary>
    private string? DottedName(ref TokenRun code, bool isModule)
    {
        if (parser.TryName(code) is not { } first)
            return null;
        List<string> parts = [first];
        for (code = code.Skip(1); isModule && code[0] == TokenKind.Dot; code = code.Skip(2))
        {
            if (parser.TryName(code.Skip(1)) is not { } part)
                break;
            parts.Add(part);
        }

        return string.Join(".", parts);
    }
}
