using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>
/// Walks a tree once, in the order in which it would run, and enters its scopes and names in a table.
/// </summary>
/// <param name="table">The table to fill.</param>
/// <param name="scopeOfNode">If given, it gets the scope in which each node is evaluated.</param>
internal sealed class Binder(SymbolTable table, Dictionary<PythonNode, Scope>? scopeOfNode = null)
{
    private WalkDepth _depth;

    /// <summary>The comprehension whose loop target is being visited.</summary>
    private Scope? _targeted;

    /// <summary>What a name in <c>Store</c> context is bound by, and how.</summary>
    private (PythonNode Owner, BindingKind Kind) _store = (table.Module.Node, BindingKind.Assignment);

    public void BindTree()
    {
        if (table.Module.Node is Mod.Module module)
            VisitModule(module);
        else
            Visit(table.Module.Node);
        table.Close();
    }

    private void VisitModule(Mod.Module node)
    {
        scopeOfNode?[node] = table.Module;
        foreach (Stmt statement in node.Body ?? [])
        {
            bool entersCell = CellMarks.IsEnter(statement);
            if (table.Current != table.Module && (entersCell || CellMarks.IsLeave(statement)))
                table.Close();
            Visit(statement);
            if (entersCell)
                table.Open(ScopeKind.Function, statement);
        }

        if (table.Current != table.Module)
            table.Close();
        Visit(node.TypeIgnores);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(PythonNode? node)
    {
        if (scopeOfNode is not null && node is not null)
            scopeOfNode[node] = table.Current;
        if (node is Expr.Name name)
            VisitName(name);
        else if (node is not (null or Expr.Constant))
            VisitBranch(node);
    }

    /// <summary>
    /// Takes the commonest nodes itself, as it has a far smaller frame to set up than the general case.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void VisitBranch(PythonNode node)
    {
        if (node is Expr.Attribute { Value: Expr.Name owner } && scopeOfNode is null)
        {
            VisitName(owner);
            return;
        }

        if (!_depth.Enter())
        {
            WalkDepth.ContinueOnNewStack(this, node, static (binder, deep) => binder.Descend(deep));
        }
        else if (node is Expr.Call call)
        {
            Visit(call.Func);
            Visit(call.Args);
            Visit(call.Keywords);
        }
        else if (node is Stmt.Assign assign)
        {
            VisitAssign(assign);
        }
        else if (node is Stmt.Expr statement)
        {
            Visit(statement.Value);
        }
        else
        {
            Descend(node);
        }

        _depth.Leave();
    }

    private void Visit(PythonNode? first, PythonNode? second)
    {
        Visit(first);
        Visit(second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(PythonNode?[]? nodes)
    {
        if (nodes is null)
            return;
        foreach (PythonNode? node in nodes)
            Visit(node);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Descend(PythonNode node)
    {
        switch (node.NodeKind)
        {
            case NodeKind.FunctionDef or NodeKind.AsyncFunctionDef:
                VisitFunction((IFunctionDef)node, (Stmt)node);
                break;
            case NodeKind.ClassDef:
                VisitClass((Stmt.ClassDef)node);
                break;
            case NodeKind.TypeAlias:
                VisitTypeAlias((Stmt.TypeAlias)node);
                break;
            case NodeKind.Lambda:
                VisitLambda((Expr.Lambda)node);
                break;
            case NodeKind.ListComp or NodeKind.SetComp or NodeKind.DictComp or NodeKind.GeneratorExp:
                VisitComprehension((Expr)node);
                break;
            case NodeKind.Assign:
                VisitAssign((Stmt.Assign)node);
                break;
            case NodeKind.AugAssign:
                VisitAugAssign((Stmt.AugAssign)node);
                break;
            case NodeKind.AnnAssign:
                VisitAnnAssign((Stmt.AnnAssign)node);
                break;
            case NodeKind.NamedExpr:
                VisitNamedExpr((Expr.NamedExpr)node);
                break;
            case NodeKind.Delete:
                foreach (Expr target in ((Stmt.Delete)node).Targets ?? [])
                    VisitTarget(target, node, BindingKind.Deletion);
                break;
            case NodeKind.If:
                var branch = (Stmt.If)node;
                Visit(branch.Test);
                Visit(branch.Body);
                Visit(branch.Orelse);
                break;
            case NodeKind.Subscript:
                var subscript = (Expr.Subscript)node;
                Visit(subscript.Value, subscript.Slice);
                if (subscript.Value is Expr.Name container && BuiltIns.IsGeneric(container.Id))
                    table.HasGenericInCode |= table.Current.Kind != ScopeKind.Annotation;
                break;
            case NodeKind.For or NodeKind.AsyncFor:
                VisitFor(node);
                break;
            case NodeKind.With or NodeKind.AsyncWith:
                VisitWith(node);
                break;
            case NodeKind.Try or NodeKind.TryStar:
                VisitTry(node);
                break;
            case NodeKind.Match:
                VisitMatch((Stmt.Match)node);
                break;
            case NodeKind.Import:
                VisitImport((Stmt)node, ((Stmt.Import)node).Names);
                break;
            case NodeKind.ImportFrom:
                VisitImport((Stmt)node, ((Stmt.ImportFrom)node).Names);
                break;
            case NodeKind.Global:
                Declare((Stmt)node, ((Stmt.Global)node).Names);
                break;
            case NodeKind.Nonlocal:
                Declare((Stmt)node, ((Stmt.Nonlocal)node).Names);
                break;
            case NodeKind.MatchAs or NodeKind.MatchStar or NodeKind.MatchMapping:
                Children.Visit(node, node.NodeKind, new Step(this));
                Bind(node, Occurrences.NameOf(node), _store.Owner, BindingKind.PatternCapture);
                break;
            case var kind:
                Children.Visit(node, kind, new Step(this));
                break;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void VisitName(Expr.Name node)
    {
        if (node.Id is null)
            return;
        Symbol symbol = node.Ctx == ExprContext.Load
            ? Read(node, Usage.Read)
            : Bind(node, node.Id, _store.Owner, node.Ctx == ExprContext.Del ? BindingKind.Deletion : _store.Kind)!;
        if (_targeted == symbol.Scope)
            NameRules.NoteLoopTarget(table, symbol, node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Symbol Read(Expr.Name node, Usage usage)
    {
        Symbol symbol = table.SymbolFor(node.Id);
        symbol.Usage |= usage;
        ref ReadSite site = ref table.Reads.Append();
        site.Node = node;
        site.Symbol = symbol;
        return symbol;
    }

    private Symbol? Bind(PythonNode node, string? name, PythonNode owner, BindingKind kind, bool takesValue = false)
    {
        if (name is null)
            return null;
        Symbol symbol = table.SymbolFor(name);
        symbol.Usage |= kind switch
        {
            BindingKind.Parameter => Usage.Parameter,
            BindingKind.TypeParameter => Usage.TypeParameter,
            BindingKind.Import => Usage.Imported,
            _ => Usage.Bound,
        };

        ref BindingSite site = ref table.Bindings.Append();
        (site.Node, site.Symbol, site.Owner) = (node, symbol, owner);
        (site.Kind, site.TakesValue) = (kind, takesValue);
        symbol.Name.NoteBinding(table.Bindings.Count - 1);
        return symbol;
    }

    private void VisitTarget(Expr? target, PythonNode owner, BindingKind kind, bool takesValue = false)
    {
        if (takesValue && target is Expr.Name name)
        {
            scopeOfNode?[name] = table.Current;
            if (Bind(name, name.Id, owner, kind, takesValue) is { } symbol && _targeted == symbol.Scope)
                NameRules.NoteLoopTarget(table, symbol, name);
            return;
        }

        (PythonNode, BindingKind) outer = _store;
        _store = (owner, kind);
        Visit(target);
        _store = outer;
    }

    private void VisitAssign(Stmt.Assign node)
    {
        Visit(node.Value);
        foreach (Expr target in node.Targets ?? [])
        {
            if (target is Expr.Attribute or Expr.Subscript)
                Visit(target);
            else
                VisitTarget(target, node, BindingKind.Assignment, takesValue: true);
        }
    }

    private void VisitAugAssign(Stmt.AugAssign node)
    {
        if (node.Target is Expr.Name { Id: not null } name)
            Read(name, Usage.None);
        Visit(node.Value);
        VisitTarget(node.Target, node, BindingKind.AugmentedAssignment);
    }

    private void VisitAnnAssign(Stmt.AnnAssign node)
    {
        table.Open(ScopeKind.Annotation, node);
        Visit(node.Annotation);
        table.Close();
        Visit(node.Value);
        if (node is { Target: Expr.Name { Id: not null } name })
        {
            if (node.Simple != 0)
            {
                NameRules.Annotate(table, node, name.Id);
            }
            else if (node.Value is null)
            {
                // `(x): int` neither binds nor reads, yet it names the variable.
                scopeOfNode?[name] = table.Current;
                Read(name, Usage.None);
                return;
            }
        }

        bool hasValue = node.Value is not null;
        VisitTarget(node.Target, node, hasValue ? BindingKind.Assignment : BindingKind.Annotation, hasValue);
    }

    private void VisitNamedExpr(Expr.NamedExpr node)
    {
        if (table.Current.Kind == ScopeKind.Comprehension && node.Target is Expr.Name { Id: not null } name)
            NameRules.Hoist(table, name);
        Visit(node.Value);
        VisitTarget(node.Target, node, BindingKind.NamedExpression, takesValue: true);
    }

    private void VisitFunction(IFunctionDef function, Stmt node)
    {
        Visit(function.DecoratorList);
        Arguments args = VisitDefaults(function.Args);
        bool isGeneric = OpenTypeParameters(node, function.TypeParams, null);
        bool isAnnotated = false;
        foreach (Arg parameter in new Parameters(args))
            VisitAnnotation(parameter.Annotation, node, ref isAnnotated);
        VisitAnnotation(function.Returns, node, ref isAnnotated);
        if (isAnnotated)
            table.Close();

        table.Open(ScopeKind.Function, node);
        BindParameters(args, node);
        Visit(function.Body);
        CloseBody(isGeneric);
        Bind(node, function.Name, node, BindingKind.Function);
    }

    private void VisitAnnotation(Expr? annotation, PythonNode owner, ref bool isOpen)
    {
        if (annotation is null)
            return;
        if (!isOpen)
            table.Open(ScopeKind.Annotation, owner);
        isOpen = true;
        Visit(annotation);
    }

    private void VisitLambda(Expr.Lambda node)
    {
        Arguments args = VisitDefaults(node.Args);
        table.Open(ScopeKind.Lambda, node);
        BindParameters(args, node);
        Visit(node.Body);
        table.Close();
    }

    private Arguments VisitDefaults(Arguments? args)
    {
        args ??= new Arguments();
        scopeOfNode?[args] = table.Current;
        Visit(args.Defaults);
        Visit(args.KwDefaults);
        return args;
    }

    private void BindParameters(Arguments args, PythonNode owner)
    {
        foreach (Arg parameter in new Parameters(args))
        {
            scopeOfNode?[parameter] = table.Current;
            Bind(parameter, parameter.Identifier, owner, BindingKind.Parameter);
        }
    }

    private void VisitClass(Stmt.ClassDef node)
    {
        Visit(node.DecoratorList);
        bool isGeneric =
            node.TypeParams is [_, ..] && OpenTypeParameters(node, node.TypeParams, Mangler.ForHeader(node));
        Visit(node.Bases);
        Visit(node.Keywords);
        table.Open(ScopeKind.Class, node, new Mangler(node.Name));
        Visit(node.Body);
        CloseBody(isGeneric);
        Bind(node, node.Name, node, BindingKind.Class);
    }

    private void VisitTypeAlias(Stmt.TypeAlias node)
    {
        VisitTarget(node.Name, node, BindingKind.TypeAlias);
        bool isGeneric = OpenTypeParameters(node, node.TypeParams, null);
        table.Open(ScopeKind.Annotation, node);
        Visit(node.Value);
        CloseBody(isGeneric);
    }

    private bool OpenTypeParameters(Stmt owner, TypeParam?[]? parameters, Mangler? mangler)
    {
        if (parameters is null or [])
            return false;
        table.Open(ScopeKind.TypeParameters, owner, mangler);
        foreach (TypeParam parameter in parameters.OfType<TypeParam>())
        {
            scopeOfNode?[parameter] = table.Current;
            Bind(parameter, Occurrences.NameOf(parameter), owner, BindingKind.TypeParameter);
            bool isOpen = false;
            foreach (Expr boundOrDefault in parameter.IterChildNodes<Expr>())
                VisitAnnotation(boundOrDefault, parameter, ref isOpen);
            if (isOpen)
                table.Close();
        }

        return true;
    }

    private void VisitComprehension(Expr node)
    {
        var parts = ComprehensionParts.Of(node);
        Visit(parts.Loops is [{ } first, ..] ? first.Iter : null);
        table.Open(ScopeKind.Comprehension, node);
        Scope? targeted = _targeted;
        for (int index = 0; index < parts.Loops.Length; index++)
        {
            if (parts.Loops[index] is not { } loop)
                continue;
            scopeOfNode?[loop] = table.Current;
            _targeted = table.Current;
            VisitTarget(loop.Target, node, BindingKind.LoopTarget);
            _targeted = null;
            Visit(index == 0 ? null : loop.Iter);
            Visit(loop.Ifs);
        }

        Visit(parts.Item, parts.Value);
        _targeted = targeted;
        table.Close();
    }

    private void VisitFor(PythonNode node)
    {
        var loop = ForParts.Of(node);
        Visit(loop.Iter);
        VisitTarget(loop.Target, node, BindingKind.LoopTarget);
        Visit(loop.Body);
        Visit(loop.Orelse);
    }

    private void VisitWith(PythonNode node)
    {
        var with = WithParts.Of(node);
        foreach (Withitem? item in with.Items)
        {
            if (item is null)
                continue;
            scopeOfNode?[item] = table.Current;
            Visit(item.ContextExpr);
            VisitTarget(item.OptionalVars, node, BindingKind.WithTarget);
        }

        Visit(with.Body);
    }

    private void VisitTry(PythonNode node)
    {
        var attempt = TryParts.Of(node);
        Visit(attempt.Body);
        int declaredBefore = table.Declarations.Count;
        foreach (ExceptHandler? handler in attempt.Handlers)
        {
            if (handler is null)
                continue;
            scopeOfNode?[handler] = table.Current;
            Visit(handler.Type);
            Bind(handler, handler.Name, node, BindingKind.ExceptHandler);
            Visit(handler.Body);
        }

        if (attempt.Orelse is [_, ..] && table.Declarations.Count > declaredBefore)
            NameRules.WatchElse(table, declaredBefore, () => Visit(attempt.Orelse));
        else
            Visit(attempt.Orelse);
        Visit(attempt.Finalbody);
    }

    private void VisitMatch(Stmt.Match node)
    {
        Visit(node.Subject);
        foreach (MatchCase clause in node.Cases ?? [])
        {
            _store = (node, BindingKind.Assignment);
            Visit(clause);
        }
    }

    private void VisitImport(Stmt node, Alias?[]? names)
    {
        foreach (Alias? alias in names ?? [])
        {
            if (alias?.Name is null)
                continue;
            scopeOfNode?[alias] = table.Current;
            table.Imports.Add(new ImportSite(node, alias, table.Current));
            if (Bind(alias, Occurrences.NameOf(alias), node, BindingKind.Import) is null)
                table.HasStarImport = true;
        }
    }

    private void Declare(Stmt node, string?[]? names)
    {
        for (int position = 0; position < names?.Length; position++)
        {
            if (names[position] is { } name)
                NameRules.Declare(table, node, position, name);
        }
    }

    private void CloseBody(bool isGeneric)
    {
        table.Close();
        if (isGeneric)
            table.Close();
    }

    private readonly struct Step(Binder binder) : IStep
    {
        public void Visit(PythonNode? child) => binder.Visit(child);
    }
}
