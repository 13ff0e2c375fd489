namespace PyAst.Analysis.Scopes;

/// <summary>
/// Gives each symbol its variable. It goes through the scopes from the outside in, and each name keeps a stack of the
/// symbols that bind it, so a look-up takes the same time at any depth.
/// </summary>
internal static class Resolver
{
    public static void Resolve(SymbolTable table)
    {
        Scope open = table.Module;
        foreach (Scope scope in table.Scopes)
        {
            for (; open.Depth >= scope.Depth && open != table.Module; open = open.Parent!)
                Withdraw(open);
            for (Symbol? symbol = scope.Symbols; symbol is not null; symbol = symbol.Next)
            {
                if (!symbol.IsLocal)
                    Link(symbol, table);
            }

            if (scope.HasChildren && scope != table.Module)
                Offer(open = scope);
        }
    }

    private static void Link(Symbol symbol, SymbolTable table)
    {
        Spelling name = symbol.Name;
        Scope scope = symbol.Scope;
        if (symbol.Has(Usage.Nonlocal))
        {
            LinkNonlocal(symbol, table);
        }
        else if (symbol.Has(Usage.Global) || scope == table.Module)
        {
            name.IsBoundGlobal |= symbol.Has(Usage.AnyBinding);
        }
        else if (scope.SeesClass && name.InnermostInClass is { } member && member.Scope == scope.EnclosingClass)
        {
            symbol.StandFor(member);
        }
        else if (!TryLinkOutwards(symbol) && scope.Kind == ScopeKind.Class)
        {
            name.IsReadInClass = true;
        }
    }

    /// <summary>
    /// Links a symbol to a variable of the functions around its scope, or says that it means a global.
    /// </summary>
    private static bool TryLinkOutwards(Symbol symbol)
    {
        Symbol? outer = symbol.Name.Innermost;
        if (BuiltIns.IsClassCell(symbol.Name.Text) && symbol.Scope.EnclosingClass is { } type
            && type.Depth > (outer?.Scope.Depth ?? 0))
        {
            symbol.StandFor(type.Cell(symbol.Name.Text));
            return true;
        }

        if (outer is not { IsLocal: true })
            return false;
        symbol.StandFor(outer);
        return true;
    }

    private static void LinkNonlocal(Symbol symbol, SymbolTable table)
    {
        Spelling name = symbol.Name;
        bool isAtTop = symbol.Scope == table.Module, isFound = TryLinkOutwards(symbol);
        name.IsBoundGlobal |= !isFound && symbol.Has(Usage.AnyBinding);
        if (symbol.Has(Usage.Global) || (isAtTop && table.DeclaredGlobal.Contains(name)))
            table.RefuseDeclaration(symbol, $"name '{name.Text}' is nonlocal and global");
        else if (isAtTop)
            table.RefuseDeclaration(symbol, "nonlocal declaration not allowed at module level");
        else if (!isFound)
            table.RefuseDeclaration(symbol, $"no binding for nonlocal '{name.Text}' found");
        else if (symbol.Variable.Scope is { Kind: ScopeKind.TypeParameters } owner
            && !IsBoundByClassInside(name, owner))
        {
            table.RefuseDeclaration(symbol, $"nonlocal binding not allowed for type parameter '{name.Text}'");
        }
    }

    /// <summary>CPython forgets that a name is a type parameter once a class in between binds it.</summary>
    private static bool IsBoundByClassInside(Spelling name, Scope scope)
    {
        Symbol? member = name.InnermostInClass;
        while (member is not null && member.Has(Usage.Global))
            member = member.Shadowed;
        return member?.Scope.Depth > scope.Depth;
    }

    /// <summary>Shows a scope's variables to the scopes inside it.</summary>
    private static void Offer(Scope scope)
    {
        for (Symbol? symbol = scope.Symbols; symbol is not null; symbol = symbol.Next)
        {
            if (!symbol.HidesOuter)
                continue;
            if (scope.Kind == ScopeKind.Class)
                (symbol.Shadowed, symbol.Name.InnermostInClass) = (symbol.Name.InnermostInClass, symbol);
            else
                (symbol.Shadowed, symbol.Name.Innermost) = (symbol.Name.Innermost, symbol);
        }
    }

    private static void Withdraw(Scope scope)
    {
        for (Symbol? symbol = scope.Symbols; symbol is not null; symbol = symbol.Next)
        {
            if (!symbol.HidesOuter)
                continue;
            if (scope.Kind == ScopeKind.Class)
                symbol.Name.InnermostInClass = symbol.Shadowed;
            else
                symbol.Name.Innermost = symbol.Shadowed;
        }
    }
}
