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
                symbol.Variable = VariableOf(symbol, table);
            if (scope.HasChildren && scope != table.Module)
                Offer(open = scope);
        }
    }

    private static Variable VariableOf(Symbol symbol, SymbolTable table)
    {
        Spelling name = symbol.Name;
        Scope scope = symbol.Scope;
        Variable variable;
        if (symbol.Has(Usage.Nonlocal))
            variable = OfNonlocal(symbol, table);
        else if (symbol.Has(Usage.Global) || scope == table.Module)
            variable = table.Global(name);
        else if (symbol.Has(Usage.AnyBinding))
            return new Variable(name.Text, scope, VariableKind.Defined);
        else if (scope.SeesClass && name.InnermostInClass is { } member && member.Scope == scope.EnclosingClass)
            return member.Variable;
        else
            variable = Enclosing(symbol) ?? table.Global(name);

        if (variable.Kind == VariableKind.Defined)
            return variable;
        if (symbol.Has(Usage.AnyBinding))
            variable.Kind = VariableKind.Defined;
        else if (scope.Kind == ScopeKind.Class && BuiltIns.IsClassAttribute(name.Text))
            variable.Kind = VariableKind.Implicit;
        return variable;
    }

    /// <summary>What the functions around a symbol's scope give it; null if none has the name.</summary>
    private static Variable? Enclosing(Symbol symbol)
    {
        Symbol? outer = symbol.Name.Innermost;
        return symbol.Scope.EnclosingClass is { } type && BuiltIns.IsClassCell(symbol.Name.Text)
            && type.Depth > (outer?.Scope.Depth ?? 0)
                ? type.Cell(symbol.Name.Text)
                : outer?.Variable;
    }

    private static Variable OfNonlocal(Symbol symbol, SymbolTable table)
    {
        Spelling name = symbol.Name;
        bool isAtTop = symbol.Scope == table.Module;
        Variable? outer = Enclosing(symbol) is { } found && found.Scope != table.Module ? found : null;
        if (symbol.Has(Usage.Global) || (isAtTop && table.DeclaredGlobal.Contains(name)))
            table.RefuseDeclaration(symbol, $"name '{name.Text}' is nonlocal and global");
        else if (isAtTop)
            table.RefuseDeclaration(symbol, "nonlocal declaration not allowed at module level");
        else if (outer is null)
            table.RefuseDeclaration(symbol, $"no binding for nonlocal '{name.Text}' found");
        else if (outer.Scope.Kind == ScopeKind.TypeParameters && !IsBoundByClassInside(name, outer.Scope))
            table.RefuseDeclaration(symbol, $"nonlocal binding not allowed for type parameter '{name.Text}'");
        return outer ?? table.Global(name);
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
