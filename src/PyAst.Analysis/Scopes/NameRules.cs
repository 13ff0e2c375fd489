namespace PyAst.Analysis.Scopes;

/// <summary>The constructs whose effect, or fault, depends on what their scope has done with a name before.</summary>
internal static class NameRules
{
    /// <summary>Applies one name of a <c>global</c> or <c>nonlocal</c> statement.</summary>
    public static void Declare(SymbolTable table, Stmt statement, int position, string name)
    {
        Symbol symbol = table.SymbolFor(name);
        string keyword = statement is Stmt.Global ? "global" : "nonlocal";

        // The compiler has made a constant of each __debug__ that is read.
        bool isUsed = (symbol.Has(Usage.Read) && name != "__debug__") || (name == "__class__" && CallsSuper(table));
        if (symbol.Has(Usage.Parameter))
            table.Refuse(statement, $"name '{name}' is parameter and {keyword}");
        else if (isUsed)
            table.Refuse(statement, $"name '{name}' is used prior to {keyword} declaration");
        else if (symbol.Has(Usage.Annotated))
            table.Refuse(statement, $"annotated name '{name}' can't be {keyword}");
        else if (symbol.Has(Usage.Bound) || (name == "__type_params__" && IsGenericClass(table.Current)))
            table.Refuse(statement, $"name '{name}' is assigned to before {keyword} declaration");

        if (statement is Stmt.Global)
            DeclareGlobal(table, symbol);
        else
            symbol.Usage |= Usage.Nonlocal;
        table.Declarations.Add(new DeclarationSite(statement, position, symbol));
    }

    /// <summary>
    /// Until Python 3.13, the <c>else</c> of a <c>try</c> came before the declarations in its handlers.
    /// </summary>
    public static void WatchElse(SymbolTable table, int firstInHandlers, Action visitElse)
    {
        DeclarationSite[] unused =
            [.. table.Declarations.Skip(firstInHandlers).Where(site => !site.Symbol.Has(Usage.Read | Usage.Bound))];
        visitElse();
        foreach (DeclarationSite site in unused.Where(site => site.Symbol.Has(Usage.Read | Usage.Bound)))
        {
            string construct = $"declaring '{site.Symbol.Name.Text}' in a handler and using it in the 'else'";
            table.FormerFaults.Add(new FormerFault(site.Statement, construct, 13));
        }
    }

    public static void Annotate(SymbolTable table, Stmt.AnnAssign statement, string name)
    {
        Symbol symbol = table.SymbolFor(name);
        if (symbol.Has(Usage.Declared) && table.Current != table.Module)
        {
            string keyword = symbol.Has(Usage.Global) ? "global" : "nonlocal";
            table.Refuse(statement, $"annotated name '{name}' can't be {keyword}");
        }

        symbol.Usage |= Usage.Annotated;
    }

    /// <summary>Makes the target of a <c>:=</c> in a comprehension belong to the scope around all of those.</summary>
    public static void Hoist(SymbolTable table, Expr.Name target)
    {
        Symbol symbol = table.SymbolFor(target.Id);
        Scope host = table.Current.NamedExpressionHost;
        for (Symbol? seen = symbol; seen is not null && seen.Scope.Depth > host.Depth; seen = seen.Shadowed)
        {
            if (seen.Has(Usage.InLoopTarget) && seen.Has(Usage.Bound))
            {
                table.Refuse(
                    target, $"assignment expression cannot rebind comprehension iteration variable '{target.Id}'");
                return;
            }

            if (seen.Has(Usage.InLoopTarget))
                table.FormerFaults.Add(new FormerFault(target, "':=' on a name that a loop's target reads", 12));
        }

        if (Objection(host) is { } place)
        {
            table.Refuse(target, $"assignment expression within a comprehension cannot be used {place}");
            return;
        }

        Symbol outer = SymbolTable.SymbolAround(symbol, host);
        if (host != table.Module)
            outer.Usage |= Usage.Bound;
        if (host != table.Module && outer.Has(Usage.Global) && symbol.Name.Text != target.Id)
            table.FormerFaults.Add(new FormerFault(target, "':=' on a private global in a comprehension", 11));
        if (host == table.Module || outer.Has(Usage.Global))
            DeclareGlobal(table, symbol);
        else
            symbol.Usage |= Usage.Nonlocal;
    }

    /// <summary>Notes a name anywhere in the target of a comprehension's <c>for</c>.</summary>
    public static void NoteLoopTarget(SymbolTable table, Symbol symbol, Expr.Name node)
    {
        if (symbol.Has(Usage.Declared))
            table.Refuse(node, $"comprehension inner loop cannot rebind assignment expression target '{node.Id}'");
        symbol.Usage |= Usage.InLoopTarget;
    }

    private static void DeclareGlobal(SymbolTable table, Symbol symbol)
    {
        symbol.Usage |= Usage.Global;
        table.DeclaredGlobal.Add(symbol.Name);
    }

    /// <summary>A function that mentions <c>super</c> reads <c>__class__</c> unseen.</summary>
    private static bool CallsSuper(SymbolTable table) =>
        table.Current.Kind == ScopeKind.Function && table.Peek("super")?.Has(Usage.Read) == true;

    private static bool IsGenericClass(Scope scope) =>
        scope is { Kind: ScopeKind.Class, Parent.Kind: ScopeKind.TypeParameters };

    private static string? Objection(Scope host) => host.Kind switch
    {
        ScopeKind.Module or ScopeKind.Function or ScopeKind.Lambda => null,
        ScopeKind.Class => "in a class body",
        ScopeKind.TypeParameters => "within the definition of a generic",
        ScopeKind.Annotation => host.Node is Stmt.TypeAlias ? "in a type alias" : "in a TypeVar bound",
        _ => throw new InvalidOperationException($"{host.Kind} cannot hold the target of ':='."),
    };
}
