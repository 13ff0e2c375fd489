using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis.Checks.Versions;

/// <summary>
/// Finds the syntax that came after Python 3.8. Without a text, it finds only what shows in the tree.
/// </summary>
internal sealed class SyntaxHistory : NodeVisitor
{
    private readonly Findings _findings;
    private readonly SourceText? _text;
    private readonly FStringHistory? _fStrings;
    private readonly bool _hasDiamond;

    /// <summary>Whether an f-string around this place has been found to need Python 3.12.</summary>
    private bool _isInNewFString;

    /// <summary>Whether this is the body of a class, or a generic's header or a type alias directly in one.</summary>
    private bool _seesClass, _isInGeneric;

    public SyntaxHistory(Findings findings, Mod tree, ParsedSource? source)
    {
        _findings = findings;
        _hasDiamond = FutureImports.Enable(tree, FutureImports.Diamond);
        _text = source is null ? null : new SourceText(source);
        _fStrings = _text is null ? null : new FStringHistory(_text, findings);
    }

    protected override void VisitFunctionDef(Stmt.FunctionDef node) => VisitFunction(node);

    protected override void VisitAsyncFunctionDef(Stmt.AsyncFunctionDef node) => VisitFunction(node);

    protected override void VisitClassDef(Stmt.ClassDef node)
    {
        VisitDecorators(node.DecoratorList);
        VisitHeader(node.TypeParams, [.. node.Bases, .. node.Keywords], isDeferred: node.TypeParams is not []);
        VisitBody(node.Body, isClass: true);
    }

    protected override void VisitTypeAlias(Stmt.TypeAlias node)
    {
        _findings.Require(node, "a 'type' statement", 12);
        Visit(node.Name);
        VisitHeader(node.TypeParams, [node.Value], isDeferred: true);
    }

    protected override void VisitMatch(Stmt.Match node)
    {
        _findings.RequireAtKeyword(node, "match", "a 'match' statement", 10);
        GenericVisit(node);
    }

    protected override void VisitMatchValue(Pattern.MatchValue node) => VisitLiteralPattern(node, [node.Value]);

    protected override void VisitMatchMapping(Pattern.MatchMapping node) => VisitLiteralPattern(node, node.Keys);

    protected override void VisitTryStar(Stmt.TryStar node)
    {
        foreach (ExceptHandler handler in node.Handlers)
            _findings.RequireAtKeyword(handler, "except", "'except*'", 11);
        GenericVisit(node);
    }

    protected override void VisitExceptHandler(ExceptHandler node)
    {
        if (node.Type is Expr.Tuple types && _text?.HasParentheses(types) == false)
            _findings.Require(types, "a list of exceptions without parentheses", 14);
        GenericVisit(node);
    }

    protected override void VisitImport(Stmt.Import node) => VisitAnyImport(node, node.IsLazy);

    protected override void VisitImportFrom(Stmt.ImportFrom node)
    {
        if (node is { Module: FutureImports.Module, Level: > 0 })
            _findings.Require(node, $"a relative import from a module named {FutureImports.Module}", 13);
        VisitAnyImport(node, node.IsLazy);
    }

    protected override void VisitWith(Stmt.With node) => VisitAnyWith(node);

    protected override void VisitAsyncWith(Stmt.AsyncWith node) => VisitAnyWith(node);

    protected override void VisitFor(Stmt.For node) => VisitStarTaker(node, node.Iter, "the iterable of a 'for'");

    protected override void VisitAsyncFor(Stmt.AsyncFor node) =>
        VisitStarTaker(node, node.Iter, "the iterable of a 'for'");

    protected override void VisitAugAssign(Stmt.AugAssign node) =>
        VisitStarTaker(node, node.Value, "an augmented assignment");

    protected override void VisitSubscript(Expr.Subscript node)
    {
        Expr[] axes = node.Slice is Expr.Tuple tuple && Array.Exists(tuple.Elts, IsNewInBrackets) && IsBare(tuple)
            ? tuple.Elts
            : [node.Slice];
        foreach (Expr axis in axes)
        {
            if (axis is Expr.Starred)
                _findings.Require(axis, "a star in a subscript", 11);
            RequireGrouping(axis, "a subscript", 10);
        }

        GenericVisit(node);
    }

    protected override void VisitSet(Expr.Set node)
    {
        foreach (Expr item in node.Elts)
            RequireGrouping(item, "a set", 9);
        GenericVisit(node);
    }

    protected override void VisitCall(Expr.Call node)
    {
        // A generator that is the only argument shares the call's parentheses.
        if (node.Args is [Expr.GeneratorExp only]
            && (only.EndLineno, only.EndColOffset) == (node.EndLineno, node.EndColOffset))
        {
            RequireGrouping(only.Elt, "a generator that is an argument", 9);
        }

        GenericVisit(node);
    }

    protected override void VisitCompare(Expr.Compare node)
    {
        if (_hasDiamond && _text is not null && node.Ops.Contains(Cmpop.NotEq))
            _findings.Require(node, "'<>'", 12);
        GenericVisit(node);
    }

    protected override void VisitName(Expr.Name node)
    {
        if (node.Id == "__peg_parser__")
            _findings.Require(node, "the name __peg_parser__, a keyword in Python 3.9,", 10, firstRefusal: 9);
    }

    protected override void VisitLambda(Expr.Lambda node) => VisitInnerScope(node, "a lambda");

    protected override void VisitListComp(Expr.ListComp node) => VisitAnyComprehension(node);

    protected override void VisitSetComp(Expr.SetComp node)
    {
        RequireGrouping(node.Elt, "a set comprehension", 9);
        VisitAnyComprehension(node);
    }

    protected override void VisitDictComp(Expr.DictComp node) => VisitAnyComprehension(node);

    protected override void VisitGeneratorExp(Expr.GeneratorExp node) => VisitAnyComprehension(node);

    protected override void VisitTemplateStr(Expr.TemplateStr node)
    {
        _findings.Require(node, "a t-string", 14);
        VisitFields(node, isNew: true);
    }

    protected override void VisitJoinedStr(Expr.JoinedStr node) =>
        VisitFields(node, _isInNewFString || _fStrings?.Check(node) == false);

    /// <summary>A format is no f-string of its own, though it has that node.</summary>
    protected override void VisitFormattedValue(Expr.FormattedValue node)
    {
        Visit(node.Value);
        if (node.FormatSpec is { } format)
            GenericVisit(format);
    }

    private static bool IsNewInBrackets(Expr item) => item is Expr.Starred or Expr.NamedExpr;

    /// <summary>Without a text, a tuple is taken to have parentheses, unless it cannot.</summary>
    private bool IsBare(Expr.Tuple tuple) =>
        _text is null ? Array.Exists(tuple.Elts, static item => item is Expr.Slice) : !_text.HasParentheses(tuple);

    private void VisitFunction(IFunctionDef node)
    {
        VisitDecorators(node.DecoratorList);
        if (node.Args.Vararg?.Annotation is Expr.Starred star)
            _findings.Require(star, "a star in the annotation of *args", 11);
        VisitAll([.. node.Args.Defaults, .. node.Args.KwDefaults]);
        List<PythonNode?> annotated = [node.Returns];
        foreach (Arg parameter in new Parameters(node.Args))
            annotated.Add(parameter);
        VisitHeader(node.TypeParams, annotated, isDeferred: node.TypeParams is not []);
        VisitBody(node.Body, isClass: false);
    }

    private void VisitDecorators(Expr[] decorators)
    {
        foreach (Expr decorator in decorators)
        {
            Expr callee = decorator is Expr.Call call ? call.Func : decorator;
            if (Occurrences.RootOf(callee, out _) is not { } root || _text?.IsGrouped(decorator) == true
                || (root.Lineno, root.ColOffset) != (decorator.Lineno, decorator.ColOffset))
            {
                _findings.Require(decorator, "a decorator other than a dotted name or a call of one", 9);
            }

            Visit(decorator);
        }
    }

    private void VisitHeader(TypeParam[] parameters, List<PythonNode?> parts, bool isDeferred)
    {
        if (parameters is [TypeParam first, ..])
            _findings.Require(first, "a list of type parameters", 12);
        foreach (Expr value in parameters.Select(TypeParameters.DefaultOf).OfType<Expr>())
            _findings.Require(value, "a type parameter's default", 13);
        _isInGeneric = isDeferred;
        VisitAll(parameters);
        VisitAll(parts);
        _isInGeneric = false;
    }

    private void VisitBody(Stmt[] body, bool isClass)
    {
        bool outer = _seesClass;
        _seesClass = isClass;
        VisitAll(body);
        _seesClass = outer;
    }

    private void VisitAnyComprehension(Expr node)
    {
        if (ComprehensionParts.Of(node).Item is Expr.Starred || node is Expr.DictComp { Value: null })
            _findings.Require(node, "unpacking in a comprehension", 15);
        VisitInnerScope(node, "a comprehension");
    }

    private void VisitInnerScope(Expr node, string construct)
    {
        bool outer = _isInGeneric;
        if (_seesClass && _isInGeneric)
            _findings.Require(node, $"{construct} in a class's type alias or generic definition", 13, firstRefusal: 12);
        _isInGeneric = false;
        GenericVisit(node);
        _isInGeneric = outer;
    }

    private void VisitLiteralPattern(Pattern node, Expr[] literals)
    {
        foreach (Expr literal in literals)
        {
            if ((literal is Expr.BinOp sum ? sum.Left : literal) is Expr.UnaryOp { Op: Unaryop.UAdd })
                _findings.Require(literal, "a plus sign in a pattern", 15);
        }

        GenericVisit(node);
    }

    private void VisitAnyImport(Stmt node, int? isLazy)
    {
        if (isLazy is not (0 or null))
            _findings.Require(node, "a lazy import", 15);
        GenericVisit(node);
    }

    /// <summary>Without an <c>as</c>, Python 3.8 compiles the parentheses as a tuple.</summary>
    private void VisitAnyWith(Stmt node)
    {
        Withitem[] items = WithParts.Of(node).Items;
        bool hasTarget = Array.Exists(items, static item => item.OptionalVars is not null);
        if (hasTarget && _text?.OpensList(node, items[0].ContextExpr) == true)
            _findings.RequireAtKeyword(node, node is Stmt.With ? "with" : "async", "a 'with' in parentheses", 9);
        GenericVisit(node);
    }

    private void VisitStarTaker(Stmt node, Expr value, string place)
    {
        if (value is Expr.Tuple tuple && Array.Find(tuple.Elts, static item => item is Expr.Starred) is { } star
            && IsBare(tuple))
        {
            _findings.Require(star, $"a star without parentheses in {place}", 9);
        }

        GenericVisit(node);
    }

    private void VisitFields(Expr node, bool isNew)
    {
        bool outer = _isInNewFString;
        _isInNewFString = isNew;
        GenericVisit(node);
        _isInNewFString = outer;
    }

    private void RequireGrouping(Expr item, string place, int needed)
    {
        if (item is Expr.NamedExpr && _text?.IsGrouped(item) == false)
            _findings.Require(item, $"':=' without parentheses in {place}", needed);
    }

    private void VisitAll(IEnumerable<PythonNode?> nodes)
    {
        foreach (PythonNode? node in nodes)
        {
            if (node is not null)
                Visit(node);
        }
    }
}
