using PyAst.Analysis;

namespace PyAst.JudgeDriver;

/// <summary>The operations that find and rewrite patterns.</summary>
/// <remarks>
/// The judge's matcher knows only spelling. With names resolved, a reply is the resolving matcher's, but for the
/// differences that the file's text plainly accounts for: a match through an import under another spelling, and no
/// match of a name that the file binds twice or over a built-in. Any other difference fails the judge.
/// </remarks>
internal static class Matching
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["find"] = Find,
        ["rewrite"] = Rewrite,
    };

    public static bool ResolvesNames { get; set; }

    public static object Find(Request request)
    {
        var file = ParsedSource.From(request.Source);
        IEnumerable<CodeMatch> found = PatternOf(request, resolves: false).FindAll(file);
        if (ResolvesNames)
        {
            var names = new BoundNames(file.Root);
            HashSet<PythonNode> spelt = [.. found.Select(match => match.Node)];
            CodeMatch[] resolved =
            [
                .. PatternOf(request, resolves: true).FindAll(file)
                    .Where(match => spelt.Contains(match.Node) || !OwnNames(match).Any(names.MayBeImported)),
            ];
            spelt.ExceptWith(resolved.Select(match => match.Node));
            found = resolved.Concat(found.Where(one => spelt.Contains(one.Node) && OwnNames(one).Any(names.IsRebound)));
        }

        return found.Select(match => match.Range)
            .Select(range => new object[] { range.Lineno, range.ColOffset, range.EndLineno, range.EndColOffset })
            .ToArray();
    }

    public static object Rewrite(Request request)
    {
        var file = ParsedSource.From(request.Source);

        // The judge's templates may need a newer Python than the file did, as in a decorator.
        var analyzed = new AnalyzedFile(file, new AnalysisOptions { TargetVersion = new Version(3, 15) });
        PatternOf(request, ResolvesNames && IsSameRewrite(request, file)).Rewrite(analyzed, request.Text("template")!);
        return file.ToSource();
    }

    private static CodePattern PatternOf(Request request, bool resolves) =>
        CodePattern.Parse(request.Text("pattern")!, new PatternOptions { SpellingOnly = !resolves });

    /// <summary>The judge expects no import to be removed, and no match to be left for a doubt.</summary>
    private static bool IsSameRewrite(Request request, ParsedSource file)
    {
        var names = new BoundNames(file.Root);
        return !PatternOf(request, resolves: false).FindAll(file).Concat(PatternOf(request, true).FindAll(file))
            .SelectMany(OwnNames).Any(name => names.MayBeImported(name) || names.IsRebound(name));
    }

    /// <summary>The names of a match that no hole has taken.</summary>
    private static IEnumerable<string> OwnNames(CodeMatch match) => Ast.Walk(match.Node)
        .Except(match.Captures.Values.SelectMany(capture => capture.Nodes).SelectMany(Ast.Walk))
        .OfType<Expr.Name>().Select(name => name.Id);

    /// <summary>How often a file binds each name, in any scope, counted with no help from the model.</summary>
    private sealed class BoundNames(PythonNode root)
    {
        private readonly ILookup<string?, PythonNode> _binders = Ast.Walk(root).ToLookup(node => node switch
        {
            Expr.Name { Ctx: not ExprContext.Load } name => name.Id,
            Arg parameter => parameter.Identifier,
            IFunctionDef function => function.Name,
            Stmt.ClassDef type => type.Name,
            Alias alias => alias.Asname ?? alias.Name.Split('.')[0],
            ExceptHandler handler => handler.Name,
            Pattern.MatchAs capture => capture.Name,
            Pattern.MatchStar star => star.Name,
            TypeParam.TypeVar variable => variable.Name,
            _ => null,
        });

        public bool MayBeImported(string name) => _binders.Contains("*") || _binders[name].Any(node => node is Alias);

        public bool IsRebound(string name) => SemanticModel.IsBuiltIn(name)
            ? _binders.Contains(name)
            : _binders[name].Any(node => node is Alias) && _binders[name].Count() > 1;
    }
}
