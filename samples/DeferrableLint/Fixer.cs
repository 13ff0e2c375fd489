namespace DeferrableLint;

/// <summary>Mends faults with a patch of the text, so that the fix is spelled as Airflow spells it.</summary>
internal sealed class Fixer(ParsedSource source)
{
    private readonly SemanticModel _model = SemanticModel.For(source.Root);

    /// <summary>The code under <c>if TYPE_CHECKING:</c>, which never runs.</summary>
    private HashSet<PythonNode> OnlyForTypes => field ??=
    [
        .. from guard in source.Root.Descendants<Stmt.If>()
           where (_model.GetQualifiedName(guard.Test) ?? guard.Test.Unparse()).Split('.')[^1] == "TYPE_CHECKING"
           from node in guard.Body.SelectMany(Ast.Walk)
           select node,
    ];

    /// <summary>Why the default cannot be set; null if it can.</summary>
    public string? FindObstacle(Fault fault)
    {
        if (FindRequiredAfter(fault) is { } next)
            return $"cannot add a default, because the required parameter {next.Name} follows";

        // An import at the top of the file would be hidden by a function's variable, or by one that a class has set.
        Scope owner = _model.Lookup("conf", (Stmt)fault.Function).Scope;
        Binding[] done = BindingsOfConf(fault);
        bool isHidden = owner.Kind == ScopeKind.Function || done is [{ Scope.Kind: ScopeKind.Class }, ..];
        return isHidden && !Array.Exists(done, IsImport)
            ? $"cannot set the default, because conf is a variable of {owner.Name} here"
            : null;
    }

    public SourcePatch Fix(List<Fault> faults)
    {
        var patch = new SourcePatch(source);
        if (faults.Exists(fault => !Array.Exists(BindingsOfConf(fault), IsImport)))
            AddImport(patch);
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

    private static bool IsImport(Binding binding) => binding.Import is not null;

    private static FunctionParameter? FindRequiredAfter(Fault fault) =>
        fault.Function.Args.GetParameters()
            .SkipWhile(parameter => parameter.Node != fault.Parameter.Node).Skip(1)
            .FirstOrDefault(next =>
                next is { Kind: ParameterKind.PositionalOnly or ParameterKind.PositionalOrKeyword, Default: null });

    /// <summary>What has bound <c>conf</c> by the time that a <c>def</c> computes its defaults.</summary>
    private Binding[] BindingsOfConf(Fault fault)
    {
        var function = (Stmt)fault.Function;
        Variable conf = _model.Lookup("conf", function);
        Binding[] done = [.. conf.Bindings.Where(HasRun)];
        // Until a class has bound a name, it sees the global one.
        return done is [] && conf.Scope.Kind == ScopeKind.Class
            ? [.. _model.Module.Lookup("conf").Bindings.Where(HasRun)]
            : done;

        // One under "global" runs only if its function is called.
        bool HasRun(Binding binding) => binding.Scope == binding.Variable.Scope && !OnlyForTypes.Contains(binding.Node)
            && (binding.Node.GetRange().Lineno <= function.Lineno
                || (binding.Scope.Kind == ScopeKind.Module && IsInFunction(_model.GetScope(function))));
    }

    /// <summary>Such code runs after the whole module has.</summary>
    private static bool IsInFunction(Scope? scope) =>
        scope is not null && (scope.Kind == ScopeKind.Function || IsInFunction(scope.Parent));

    /// <summary>Puts the import after the docstring and the imports that open the file.</summary>
    private void AddImport(SourcePatch patch)
    {
        Stmt[] body = source.Root.Body;
        int start = source.Root.GetDocstring() is null ? 0 : 1;
        int opening = Array.FindIndex(body, start, statement => statement is not (Stmt.Import or Stmt.ImportFrom));
        int passed = opening == 0 ? 0 : source.GetSpan(body[opening - 1]).End;
        PythonToken newline = source.Tokens.First(t => t.Kind == PythonTokenKind.Newline && t.Span.Start >= passed);
        patch.Insert(
            opening == 0 ? StartOfCode() : newline.Span.End,
            "from airflow.configuration import conf" + (newline.Text == "" ? "\n" : newline.Text));
    }

    /// <summary>The first statement keeps the comments above it, unless they are the file's own heading.</summary>
    private int StartOfCode() =>
        source.GetLeadingComments(source.Root.Body[0]) is [{ Lineno: > 2 } comment, ..]
            ? comment.Span.Start
            : source.GetSpan(source.Root.Body[0], outer: true).Start;
}
