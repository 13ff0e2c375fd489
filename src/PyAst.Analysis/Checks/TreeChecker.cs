using System.Runtime.CompilerServices;
using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis.Checks;

/// <summary>Walks a sound tree once, keeps track of where it is, and hands each node to the rules for it.</summary>
internal sealed class TreeChecker
{
    private readonly Findings _findings;
    private readonly Mod _tree;
    private readonly bool _quotesAnnotations;
    private readonly Placement _placement;
    private readonly NameLists _names;
    private HashSet<Stmt>? _futures;
    private WalkDepth _depth;
    private Nesting _nesting;
    private Mangler? _mangler;
    private Unit _unit;

    /// <summary>
    /// The scope that the code goes into. A list, set or dict comprehension is inlined in the one around it.
    /// </summary>
    private Unit _code;

    private bool _isInIterable;

    public TreeChecker(Findings findings, Mod tree, bool allowTopLevelAwait)
    {
        _findings = findings;
        (_tree, _quotesAnnotations) = (tree, FutureImports.Enable(tree, FutureImports.Annotations));
        _placement = new Placement(findings, allowTopLevelAwait);
        _names = new NameLists(findings);
        _unit = _code = new Unit(UnitKind.Module);
    }

    /// <summary>Whether the tree has what only a symbol table can find fault with.</summary>
    public bool NeedsSymbols { get; private set; }

    public void Check()
    {
        Visit(_tree);
        _placement.Finish(_unit);
    }

    private static Expr? WithoutStar(Expr? item) => item is Expr.Starred star ? star.Value : item;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(PythonNode? node)
    {
        if (node is Expr.Name name)
        {
            if (name.Ctx != ExprContext.Load)
                _names.CheckBinding(name, name.Id, name.Ctx);
        }
        else if (node is not (null or Expr.Constant))
        {
            VisitBranch(node);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void VisitBranch(PythonNode node)
    {
        // The commonest branch has no rule and no depth.
        if (node is Expr.Attribute { Ctx: ExprContext.Load, Value: Expr.Name })
            return;
        if (_depth.Enter())
            Descend(node);
        else
            WalkDepth.ContinueOnNewStack(this, node, static (checker, deep) => checker.Descend(deep));
        _depth.Leave();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(PythonNode?[] nodes)
    {
        foreach (PythonNode? node in nodes)
            Visit(node);
    }

    /// <summary>Visits an expression in one of the places that allow a star.</summary>
    private void VisitItem(Expr? item) => Visit(WithoutStar(item));

    private void VisitItems(Expr[] items)
    {
        foreach (Expr item in items)
            VisitItem(item);
    }

    private void Descend(PythonNode node)
    {
        NodeKind kind = node.NodeKind;
        switch (kind)
        {
            case NodeKind.Attribute:
                var attribute = (Expr.Attribute)node;
                if (attribute.Ctx != ExprContext.Load)
                    _names.CheckBinding(node, attribute.Attr, attribute.Ctx);
                Visit(attribute.Value);
                return;
            case NodeKind.Call:
                var call = (Expr.Call)node;
                Literals.CheckCallee(call.Func, _findings);
                Visit(call.Func);
                VisitArguments(call.Args, call.Keywords);
                return;
            case NodeKind.Assign:
                Visit(((Stmt.Assign)node).Targets);
                Visit(((Stmt.Assign)node).Value);
                return;
            case NodeKind.If:
                var branch = (Stmt.If)node;
                Visit(branch.Test);
                Visit(branch.Body);
                Visit(branch.Orelse);
                return;
            case NodeKind.Tuple:
                VisitSequence((Expr)node, ((Expr.Tuple)node).Elts, ((Expr.Tuple)node).Ctx);
                return;
            case NodeKind.List:
                VisitSequence((Expr)node, ((Expr.List)node).Elts, ((Expr.List)node).Ctx);
                return;
            case NodeKind.Set:
                VisitItems(((Expr.Set)node).Elts);
                return;
            case NodeKind.FunctionDef or NodeKind.AsyncFunctionDef:
                VisitFunction((IFunctionDef)node, (Stmt)node);
                return;
            case NodeKind.ClassDef:
                VisitClass((Stmt.ClassDef)node);
                return;
            case NodeKind.TypeAlias:
                VisitTypeAlias((Stmt.TypeAlias)node);
                return;
            case NodeKind.Lambda:
                VisitLambda((Expr.Lambda)node);
                return;
            case NodeKind.ListComp or NodeKind.SetComp or NodeKind.DictComp or NodeKind.GeneratorExp:
                VisitComprehension((Expr)node);
                return;
            case NodeKind.AnnAssign:
                VisitAnnAssign((Stmt.AnnAssign)node);
                return;
            case NodeKind.For or NodeKind.AsyncFor:
                VisitFor((Stmt)node);
                return;
            case NodeKind.While:
                VisitWhile((Stmt.While)node);
                return;
            case NodeKind.With or NodeKind.AsyncWith:
                VisitWith((Stmt)node);
                return;
            case NodeKind.Try or NodeKind.TryStar:
                VisitTry((Stmt)node);
                return;
            case NodeKind.Match:
                VisitMatch((Stmt.Match)node);
                return;
            case NodeKind.Import:
                VisitImport((Stmt)node, ((Stmt.Import)node).Names, ((Stmt.Import)node).IsLazy);
                return;
            case NodeKind.ImportFrom:
                VisitImport((Stmt)node, ((Stmt.ImportFrom)node).Names, ((Stmt.ImportFrom)node).IsLazy);
                return;
            case NodeKind.Global or NodeKind.Nonlocal:
                NeedsSymbols = true;
                return;

            // The rest have one rule each, and then their children are visited as those of any node.
            case NodeKind.AugAssign:
                RequireOneTarget(((Stmt.AugAssign)node).Target, "illegal expression for augmented assignment");
                break;
            case NodeKind.Return:
                _placement.CheckReturn((Stmt.Return)node, _unit, _nesting);
                break;
            case NodeKind.Break or NodeKind.Continue:
                _placement.CheckJump((Stmt)node, _nesting);
                break;
            case NodeKind.Yield or NodeKind.YieldFrom:
                _placement.CheckYield((Expr)node, _unit);
                break;
            case NodeKind.Await:
                _placement.CheckAwait((Expr)node, _unit);
                break;
            case NodeKind.NamedExpr:
                _placement.CheckNamedExpression((Expr)node, _unit, _isInIterable);
                NeedsSymbols |= _unit.Kind == UnitKind.Comprehension;
                break;
            case NodeKind.Compare:
                Literals.CheckCompare((Expr.Compare)node, _findings);
                break;
            case NodeKind.Subscript when ((Expr.Subscript)node).Ctx == ExprContext.Load:
                Literals.CheckSubscript((Expr.Subscript)node, _findings);
                break;
            case NodeKind.Assert:
                Literals.CheckAssert((Stmt.Assert)node, _findings);
                break;
            case NodeKind.Starred:
                _findings.RefuseCode(node, ((Expr.Starred)node).Ctx == ExprContext.Store
                    ? "starred assignment target must be in a list or tuple"
                    : "can't use starred expression here");
                break;
        }

        Children.Visit(node, kind, new Step(this));
    }

    private void VisitArguments(Expr[] args, Keyword[] keywords)
    {
        VisitItems(args);
        if (keywords.Length == 0)
            return;
        _names.CheckKeywords(keywords);
        foreach (Keyword keyword in keywords)
            Visit(keyword.Value);
    }

    private void VisitSequence(Expr node, Expr[] items, ExprContext context)
    {
        if (context == ExprContext.Store)
            Unpacking.CheckTargets(node, items, _findings);
        else if (context == ExprContext.Del && Array.Find(items, static item => item is Expr.Starred) is { } star)
            _findings.Refuse(star, "cannot delete starred");
        VisitItems(items);
    }

    private void VisitFunction(IFunctionDef function, Stmt node)
    {
        _names.CheckBinding(node, function.Name);
        Visit(function.DecoratorList);
        VisitSignature(function.Args);
        VisitTypeParameters(function.TypeParams);
        int uncompiledSince = _quotesAnnotations ? Compiler.Oldest : 0;
        foreach (Arg parameter in new Parameters(function.Args))
        {
            bool isVararg = parameter == function.Args.Vararg;
            VisitAnnotation(isVararg ? WithoutStar(parameter.Annotation) : parameter.Annotation, uncompiledSince);
        }

        VisitAnnotation(function.Returns, uncompiledSince);
        Outer outer = Enter(new Unit(node is Stmt.AsyncFunctionDef ? UnitKind.AsyncFunction : UnitKind.Function));
        Visit(function.Body);
        Leave(outer);
    }

    private void VisitLambda(Expr.Lambda node)
    {
        VisitSignature(node.Args);
        Outer outer = Enter(new Unit(UnitKind.Lambda));
        Visit(node.Body);
        Leave(outer);
    }

    private void VisitSignature(Arguments args)
    {
        _names.CheckParameters(args, _mangler);
        Visit(args.Defaults);
        Visit(args.KwDefaults);
    }

    private void VisitClass(Stmt.ClassDef node)
    {
        _names.CheckBinding(node, node.Name);
        Visit(node.DecoratorList);
        Mangler? mangler = _mangler;
        Outer outer;
        if (node.TypeParams is [])
        {
            VisitArguments(node.Bases, node.Keywords);
        }
        else
        {
            _mangler = Mangler.ForHeader(node);
            VisitTypeParameters(node.TypeParams);
            outer = Enter(new Unit(UnitKind.Deferred, "the definition of a generic"));
            VisitArguments(node.Bases, node.Keywords);
            Leave(outer);
        }

        // CPython warns of a return in finally before it knows of scopes, so a class does not hide the finally.
        bool isInFinally = _nesting.InFinally;
        outer = Enter(new Unit(UnitKind.Class));
        (_mangler, _nesting.InFinally) = (new Mangler(node.Name), isInFinally);
        Visit(node.Body);
        _mangler = mangler;
        Leave(outer);
    }

    private void VisitTypeAlias(Stmt.TypeAlias node)
    {
        Visit(node.Name);
        VisitTypeParameters(node.TypeParams);
        VisitDeferred(node.Value, "a type alias");
    }

    private void VisitTypeParameters(TypeParam[] parameters)
    {
        if (parameters.Length == 0)
            return;
        _names.CheckTypeParameters(parameters, _mangler);
        foreach (TypeParam parameter in parameters)
        {
            if (parameter is TypeParam.TypeVar { Bound: { } bound })
                VisitDeferred(bound, bound is Expr.Tuple ? "a TypeVar constraint" : "a TypeVar bound");
            Expr? value = TypeParameters.DefaultOf(parameter);
            value = parameter is TypeParam.TypeVarTuple ? WithoutStar(value) : value;
            VisitDeferred(value, $"a {parameter.NodeKind} default");
        }
    }

    /// <summary>The parser refuses these, so only a tree that was built or changed has one.</summary>
    private void RequireOneTarget(Expr target, string message)
    {
        if (!Targets.IsSingle(target))
            _findings.Refuse(target, message);
    }

    private void VisitAnnAssign(Stmt.AnnAssign node)
    {
        RequireOneTarget(node.Target, "only single target can be annotated");
        if (node is { Value: null, Target: Expr.Subscript subscript })
            VisitOperands(subscript);
        else if (node is not { Value: null, Simple: 0, Target: Expr.Name })
            Visit(node.Target);
        else if (node.Target is Expr.Name { Id: "__debug__" })
            _findings.Require(node.Target, "annotating '(__debug__)'", 14);
        Visit(node.Value);

        bool wasNeverCompiled = _quotesAnnotations || _unit.Kind is UnitKind.Function or UnitKind.AsyncFunction;
        VisitAnnotation(node.Annotation, wasNeverCompiled ? Compiler.Oldest : node.Simple == 0 ? 14 : 0);
    }

    /// <summary>
    /// <c>a[b, c]: T</c> evaluates its operands one by one, and makes no tuple that a star could fill.
    /// </summary>
    private void VisitOperands(Expr.Subscript target)
    {
        Visit(target.Value);
        Stack<Expr> operands = new([target.Slice]);
        while (operands.Count > 0)
        {
            Expr operand = operands.Pop();
            if (operand is Expr.Tuple tuple)
                Array.ForEach(tuple.Elts, operands.Push);
            else
                Visit(operand);
        }
    }

    private void VisitAnnotation(Expr? annotation, int uncompiledSince)
    {
        if (annotation is null or Expr.Name or Expr.Constant)
            return;
        _findings.UncompiledSince = uncompiledSince;
        VisitDeferred(annotation, "an annotation");
        _findings.UncompiledSince = 0;
    }

    private void VisitDeferred(Expr? node, string description)
    {
        Outer outer = Enter(new Unit(UnitKind.Deferred, description));
        Visit(node);
        Leave(outer);
    }

    private void VisitComprehension(Expr node)
    {
        (Expr item, Expr? value, Comprehension[] loops) = ComprehensionParts.Of(node);
        VisitIterable(loops[0].Iter);
        var own = new Unit(UnitKind.Comprehension, Ast.Describe(node));
        Outer outer = Enter(own);
        if (node is not Expr.GeneratorExp)
        {
            // The variables that an inlined comprehension hides are put back by a block of their own.
            (_code, _nesting) = (outer.Code, outer.Nesting);
            if (_code.Kind == UnitKind.Class
                || Array.Exists(loops, static loop => loop.Target is not (Expr.Attribute or Expr.Subscript)))
            {
                _nesting.Open(node, _code);
            }
        }

        for (int index = 0; index < loops.Length; index++)
        {
            if (index > 0)
                VisitIterable(loops[index].Iter);
            if (loops[index].IsAsync != 0)
            {
                own.Awaits = true;
                _nesting.Open(node, _code);
            }

            Visit(loops[index].Target);
            Visit(loops[index].Ifs);
        }

        VisitItem(item);
        Visit(value);
        Leave(outer);
        _placement.CheckComprehension(node, own, _unit);
    }

    private void VisitIterable(Expr node)
    {
        bool outer = _isInIterable;
        _isInIterable = true;
        Visit(node);
        _isInIterable = outer;
    }

    private void VisitFor(Stmt node)
    {
        var loop = ForParts.Of(node);
        if (node is Stmt.AsyncFor)
        {
            _placement.CheckAsync(node, "for", _unit);
            Visit(loop.Iter);
        }

        Nesting outer = _nesting;
        _nesting.Open(node, _code);
        Visit(node is Stmt.For ? loop.Iter : null);
        Visit(loop.Target);
        VisitLoopBody(loop.Body, loop.Orelse, outer);
    }

    private void VisitWhile(Stmt.While node)
    {
        Nesting outer = _nesting;
        _nesting.Open(node, _code);
        Visit(node.Test);
        VisitLoopBody(node.Body, node.Orelse, outer);
    }

    private void VisitLoopBody(Stmt[] body, Stmt[] orelse, Nesting outer)
    {
        _nesting.EnterLoopBody();
        Visit(body);
        _nesting = outer;
        Visit(orelse);
    }

    private void VisitWith(Stmt node)
    {
        var with = WithParts.Of(node);
        if (node is Stmt.AsyncWith)
            _placement.CheckAsync(node, "with", _unit);
        Nesting outer = _nesting;
        foreach (Withitem item in with.Items)
        {
            Visit(item.ContextExpr);
            _nesting.Open(item.ContextExpr, _code);
            Visit(item.OptionalVars);
        }

        _nesting.HasCleanup = true;
        Visit(with.Body);
        _nesting = outer;
    }

    private void VisitTry(Stmt node)
    {
        var attempt = TryParts.Of(node);
        Nesting outer = _nesting;
        _nesting.InTry = true;
        if (attempt.Finalbody.Length > 0)
        {
            _nesting.Open(node, _code);
            _nesting.HasCleanup = true;
        }

        Nesting guarded = _nesting;
        if (attempt.Handlers.Length > 0)
            _nesting.Open(node, _code);
        Visit(attempt.Body);
        if (node is Stmt.TryStar)
            _nesting.EnterGroupHandler();
        for (int index = 0; index < attempt.Handlers.Length; index++)
            VisitHandler(attempt.Handlers[index], isLast: index == attempt.Handlers.Length - 1);
        _nesting = guarded;
        Visit(attempt.Orelse);

        _nesting = outer with { InTry = true, InFinally = true, Finallies = outer.Finallies + 1 };
        Visit(attempt.Finalbody);
        _nesting = outer;
    }

    private void VisitHandler(ExceptHandler handler, bool isLast)
    {
        if (handler.Type is null && !isLast)
            _findings.Refuse(handler, "default 'except:' must be last");
        _names.CheckBinding(handler, handler.Name);
        Visit(handler.Type);
        _nesting.Open(handler, _code);
        Visit(handler.Body);
        _nesting.Depth--;
    }

    private void VisitMatch(Stmt.Match node)
    {
        Visit(node.Subject);
        var patterns = new PatternChecker(_findings, _names);
        for (int index = 0; index < node.Cases.Length; index++)
        {
            MatchCase clause = node.Cases[index];
            patterns.Check(clause.Pattern, mayMatchAll: clause.Guard is not null || index == node.Cases.Length - 1);
            Visit(clause.Guard);
            Visit(clause.Body);
        }
    }

    private void VisitImport(Stmt node, Alias[] names, int? isLazy)
    {
        if (isLazy is not (0 or null))
            _placement.CheckLazyImport(node, _unit, _nesting);
        if (FutureImports.IsFuture(node) && !(_futures ??= [.. FutureImports.Leading(_tree)]).Contains(node))
            _findings.Refuse(node, "from __future__ imports must occur at the beginning of the file");
        foreach (Alias alias in names)
        {
            _names.CheckBinding(alias, Occurrences.NameOf(alias));
            if (alias.Name == "*" && _unit.Kind != UnitKind.Module)
                _findings.Refuse(alias, "import * only allowed at module level");
        }
    }

    private Outer Enter(Unit unit)
    {
        var outer = new Outer(_unit, _code, _nesting);
        (_unit, _code, _nesting) = (unit, unit, default);
        return outer;
    }

    private void Leave(Outer outer)
    {
        _placement.Finish(_unit);
        (_unit, _code, _nesting) = outer;
    }

    private readonly record struct Outer(Unit Unit, Unit Code, Nesting Nesting);

    private readonly struct Step(TreeChecker checker) : IStep
    {
        public void Visit(PythonNode? child) => checker.Visit(child);
    }
}
