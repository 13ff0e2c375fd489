namespace PyAst.Analysis.Imports;

/// <summary>Adds an import at the top of a module, among its like and in the order that isort gives them.</summary>
internal static class ImportPlacement
{
    private enum Section
    {
        Future,
        StandardLibrary,
        Other,
        Relative,
    }

    public static void Add(ParsedSource file, ImportName import)
    {
        Stmt[] body = file.Root.Body;
        int start = body is [Stmt.Expr { Value: Expr.Constant { Value: PyStr } }, ..] ? 1 : 0;
        Stmt[] top = [.. body.Skip(start).TakeWhile((_, offset) => IsPreamble(body, start + offset))];
        if (import.Member is not null && Array.Find(top, statement => CanJoin(statement, import)) is { } joined)
        {
            Join((Stmt.ImportFrom)joined, import);
            return;
        }

        int index = start + PlaceAmong(top, import);
        file.Root.Body = [.. body.Take(index), import.ToStatement(), .. body.Skip(index)];
    }

    /// <summary>
    /// A notebook's <c>!pip install</c> must stay before the imports, and <c>%time</c> with what it times.
    /// </summary>
    private static bool IsPreamble(Stmt[] body, int index) =>
        ImportName.AliasesOf(body[index]).Length > 0
        || IsMetadata(body[index])
        || (IsMagic(body[index]) && body.ElementAtOrDefault(index + 1)?.Lineno != body[index].Lineno);

    private static bool IsMagic(Stmt statement) =>
        statement is Stmt.Expr { Value: Expr.Call { Func: Expr.Attribute { Value: Expr.Call shell } } }
        && shell.Func is Expr.Name { Id: "get_ipython" };

    /// <summary>Whether it is like <c>__version__ = "1"</c>, which PEP 8 puts before the imports.</summary>
    private static bool IsMetadata(Stmt statement) =>
        statement is Stmt.Assign { Targets: [Expr.Name { Id: ['_', '_', .., '_', '_'] }] } assignment
        && Ast.TryLiteralEval(assignment.Value, out _);

    private static bool CanJoin(Stmt statement, ImportName import) =>
        statement is Stmt.ImportFrom { IsLazy: null or 0, Names: [{ Name: not "*" } first, ..] }
        && ImportName.Of(statement, first).Module == import.Module;

    private static void Join(Stmt.ImportFrom statement, ImportName import)
    {
        Alias added = import.ToAlias();
        Func<Alias, string>[] orders = [ByType, alias => alias.Name.ToUpperInvariant(), alias => alias.Name];
        bool IsSorted(Func<Alias, string> key) =>
            statement.Names.OrderBy(key, StringComparer.Ordinal).SequenceEqual(statement.Names);
        statement.Names = Array.Find(orders, IsSorted) is { } order
            ? [.. statement.Names.Append(added).OrderBy(order, StringComparer.Ordinal)]
            : [.. statement.Names, added];
    }

    /// <summary>Constants, then classes, then the rest.</summary>
    private static string ByType(Alias alias) =>
        (alias.Name.Length > 1 && !alias.Name.Any(char.IsLower) ? "0" : char.IsUpper(alias.Name[0]) ? "1" : "2")
        + alias.Name.ToLowerInvariant();

    private static int PlaceAmong(Stmt[] top, ImportName import)
    {
        ImportName?[] firsts = Array.ConvertAll(top, statement => ImportName.AllIn(statement).FirstOrDefault());
        int Last(Predicate<ImportName> test) => Array.FindLastIndex(firsts, name => name is not null && test(name));
        int First(Predicate<ImportName> test) => Array.FindIndex(firsts, name => name is not null && test(name));

        Section section = SectionOf(import);
        int afterFutures = Last(other => SectionOf(other) == Section.Future) + 1;
        if (section == Section.Future)
            return afterFutures;
        if (Last(other => SectionOf(other) == section && Compare(other, import) <= 0) is >= 0 and int before)
            return before + 1;
        if (First(other => SectionOf(other) >= section) is >= 0 and int after)
            return Math.Max(after, afterFutures);
        return Last(other => SectionOf(other) != Section.Future) is >= 0 and int last ? last + 1 : top.Length;
    }

    private static int Compare(ImportName one, ImportName other) => one.Member is null == other.Member is null
        ? StringComparer.OrdinalIgnoreCase.Compare(one.Module, other.Module)
        : one.Member is null ? -1 : 1;

    private static Section SectionOf(ImportName import) => import.Package switch
    {
        "__future__" => Section.Future,
        "" => Section.Relative,
        string package => StandardLibrary.EverHad(package) ? Section.StandardLibrary : Section.Other,
    };
}
