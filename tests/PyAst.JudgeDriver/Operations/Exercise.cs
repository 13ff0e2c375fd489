using PyAst.Analysis;

namespace PyAst.JudgeDriver;

/// <summary>
/// The operation of <c>tests/against-python/small_stack.py</c>: everything that takes a tree, on one tree.
/// </summary>
internal static class Exercise
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["exercise"] = Run,
    };

    /// <summary>Replies "refused" if the parser refuses the source, and "done" if all went well.</summary>
    public static object Run(Request request)
    {
        Mod tree;
        try
        {
            tree = request.Parse();
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            return "refused";
        }

        var visitor = new CountingVisitor();
        visitor.Visit(tree);
        if (visitor.Count != Ast.Walk(tree).Count())
            return "a visitor and a walk met different nodes";
        if (!Ast.Compare(tree, new EmptyTransformer().Visit(Ast.Clone(tree)), compareAttributes: true))
            return "its clone differs";
        if (!Ast.Compare(tree, Ast.FromJson(Ast.ToJson(tree)), compareAttributes: true))
            return "its JSON reads back differently";

        // By default these two refuse an int of over 4,300 digits, as CPython does.
        Ast.Dump(tree, new DumpOptions { IncludeAttributes = true, MaxIntDigits = 0 });
        Ast.Unparse(tree, new UnparseOptions { MaxIntDigits = 0 });
        Analyse(tree);
        return tree is Mod.Module ? EditDeepest(request) : "done";
    }

    private static void Analyse(Mod tree)
    {
        Compiler.Check(tree, new CheckOptions { TargetVersion = new(3, 8) });
        var model = SemanticModel.For(tree);
        var constants = new ConstantEvaluator(model);
        foreach (Variable variable in model.Module.Variables)
            constants.Evaluate(variable);
    }

    /// <summary>Changes the deepest leaf and adds a statement, so that every node above them is rewritten.</summary>
    private static string EditDeepest(Request request)
    {
        var source = ParsedSource.From(request.Bytes!, request.Options);
        Expr? leaf = source.Root.Walk<Expr>().LastOrDefault(node => node is Expr.Name or Expr.Constant);
        if (leaf is Expr.Name name)
            name.Id += "_";
        else if (leaf is Expr.Constant constant)
            constant.Value = constant.Value is PyStr ? "changed" : (PyValue)7;
        source.Root.Body = [.. source.Root.Body, new Stmt.Pass()];
        return source.GetEdits().Count > 0 ? "done" : "its edits are missing";
    }

    private sealed class CountingVisitor : NodeVisitor
    {
        public int Count { get; private set; }

        protected override void GenericVisit(PythonNode node)
        {
            Count++;
            base.GenericVisit(node);
        }
    }

    private sealed class EmptyTransformer : NodeTransformer;
}
