namespace DeferrableLint;

/// <summary>Mends faults with a patch of the text, so that the fix is spelled as Airflow spells it.</summary>
internal static class Fixer
{
    /// <summary>The required parameter that keeps a default from being added, if there is one.</summary>
    public static FunctionParameter? FindObstacle(Fault fault) => fault.Parameter.Kind == ParameterKind.KeywordOnly
        ? null
        : fault.Function.Args.GetParameters()
            .SkipWhile(parameter => parameter.Node != fault.Parameter.Node).Skip(1)
            .FirstOrDefault(next =>
                next is { Kind: ParameterKind.PositionalOnly or ParameterKind.PositionalOrKeyword, Default: null });

    public static SourcePatch Fix(ParsedSource source, List<Fault> faults)
    {
        var patch = new SourcePatch(source);
        ParentMap<PythonNode> parents = Ast.GetParents(source.Root);
        if (faults.Exists(fault => !SeesConf((Stmt)fault.Function, parents)))
            AddImport(source, patch);
        foreach (FunctionParameter parameter in faults.Select(fault => fault.Parameter))
        {
            string equals = parameter.Annotation is null ? "=" : " = ";
            if (parameter.Default is { } old)
                patch.Replace(source.GetSpan(old), Rule.Default);
            else
                patch.Insert(source.GetSpan(parameter.Node).End, equals + Rule.Default);
        }
        return patch;
    }

    /// <summary>Whether <c>conf</c> has been imported by the time that a <c>def</c> computes its defaults.</summary>
    private static bool SeesConf(Stmt function, ParentMap<PythonNode> parents)
    {
        PythonNode[] scopes = [.. parents.Ancestors(function).Where(IsScope)];
        // Inside another function, it runs after the whole module has. A class's names reach only its own body.
        bool isLate = scopes.Any(scope => scope is IFunctionDef);
        return scopes.Where((scope, depth) => depth == 0 || scope is not Stmt.ClassDef).Any(scope =>
            ImportsOfConf(scope).Any(import => import.Lineno <= function.Lineno || (isLate && scope is Mod.Module)));
    }

    private static bool IsScope(PythonNode node) => node is Mod.Module or Stmt.ClassDef or IFunctionDef;

    private static IEnumerable<Alias> ImportsOfConf(PythonNode scope)
    {
        var pending = new Stack<PythonNode>(Ast.IterChildNodes(scope));
        while (pending.TryPop(out PythonNode? node))
        {
            if (node is Alias alias && (alias.Asname ?? alias.Name) == "conf")
                yield return alias;
            IReadOnlyList<PythonNode> children = node switch
            {
                Stmt.If
                {
                    Test: Expr.Name { Id: "TYPE_CHECKING" } or Expr.Attribute { Attr: "TYPE_CHECKING" },
                } typing => typing.Orelse,
                _ => node is Expr || IsScope(node) ? [] : Ast.IterChildNodes(node),
            };
            foreach (PythonNode child in children)
                pending.Push(child);
        }
    }

    /// <summary>Puts the import after the docstring and the imports that open the file.</summary>
    private static void AddImport(ParsedSource source, SourcePatch patch)
    {
        Stmt[] body = source.Root.Body;
        int start = source.Root.GetDocstring() is null ? 0 : 1;
        int opening = Array.FindIndex(body, start, statement => statement is not (Stmt.Import or Stmt.ImportFrom));
        int passed = opening == 0 ? 0 : source.GetSpan(body[opening - 1]).End;
        PythonToken newline = source.Tokens.First(t => t.Kind == PythonTokenKind.Newline && t.Span.Start >= passed);
        patch.Insert(
            opening == 0 ? StartOfCode(source) : newline.Span.End,
            "from airflow.configuration import conf" + (newline.Text == "" ? "\n" : newline.Text));
    }

    /// <summary>The first statement keeps the comments above it, unless they are the file's own heading.</summary>
    private static int StartOfCode(ParsedSource source) =>
        source.GetLeadingComments(source.Root.Body[0]) is [{ Lineno: > 2 } comment, ..]
            ? comment.Span.Start
            : source.GetSpan(source.Root.Body[0], outer: true).Start;
}
