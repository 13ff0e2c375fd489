using PyAst.Analysis;

namespace PyAst.JudgeDriver;

/// <summary>The operations on names and on what <c>compile()</c> finds.</summary>
internal static class Semantics
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["names"] = Names,
        ["flow"] = Flow,
        ["rename"] = Rename,
        ["compile"] = Compile,
        ["runs_on"] = request => RunsOn(request),
        ["constants"] = Constants,
    };

    private static List<string> Names(Request request)
    {
        var model = SemanticModel.For(request.Parse());
        Dictionary<Variable, int> numbers = [];
        foreach (Variable variable in model.Variables)
            numbers.Add(variable, numbers.Count);
        return [.. Occurrences(model).Select(v => $"{(v.Scope == model.Module ? "global" : "local")} {numbers[v]}")];
    }

    /// <summary>For the line of each <c>use(name)</c>, the lines of the bindings that reach it; 0 is none.</summary>
    private static Fields Flow(Request request)
    {
        var model = SemanticModel.For(request.Parse());
        Fields reads = [];
        foreach (Expr.Call call in model.Module.Node.Descendants<Expr.Call>())
        {
            if (call is not { Func: Expr.Name { Id: "use" }, Args: [Expr.Name name] })
                continue;
            Reach reach = model.GetReach(name);
            IEnumerable<int> lines = reach.Bindings.Select(binding => binding.Node.GetRange().Lineno);
            reads[$"{call.Lineno}"] = (reach.MayBeUnbound ? lines.Prepend(0) : lines).Cast<object>().ToArray();
        }

        return reads;
    }

    private static Fields Rename(Request request)
    {
        var source = ParsedSource.From(request.Source);
        Variable target = Occurrences(SemanticModel.For(source.Root)).ElementAt(request.Number("target")!.Value);
        RenameResult result = Renamer.Rename(target, request.Text("name")!);
        return new Fields { ["text"] = result.Succeeded ? source.ToSource() : null };
    }

    private static Fields Compile(Request request)
    {
        IEnumerable<PythonSyntaxError> errors;
        IEnumerable<PythonSyntaxWarning> warnings;
        if (request.Mode == ParseMode.Exec)
        {
            CheckResult result = Compiler.Check(request.Source);
            (errors, warnings) = (result.Errors, result.Warnings);
        }
        else
        {
            // Only a module has a ParsedSource. Its warnings are the tokenizer's, and so the same in any mode.
            CheckResult result = Compiler.Check(request.Parse());
            errors = result.Errors.Select(error => PythonSyntaxError.At(
                new SourceRange(error.Lineno, error.Offset - 1, error.EndLineno, error.EndOffset - 1),
                error.Message,
                request.Source));
            warnings = ParsedSource.From(request.Source).Warnings.Concat(result.Warnings);
        }

        return new Fields
        {
            ["errors"] = errors.Select(e => new object[] { e.Message, e.Lineno, e.Offset, e.EndLineno, e.EndOffset }),
            ["warnings"] = warnings.Select(warning => new object[] { warning.Lineno, warning.Message }),
        };
    }

    private static bool RunsOn(Request request) =>
        Compiler.Check(request.Source, new() { TargetVersion = new(3, request.Number("version")!.Value) }).IsValid;

    /// <summary>The <c>repr</c> of each global whose value is known.</summary>
    private static Fields Constants(Request request)
    {
        var model = SemanticModel.For(request.Parse());
        var evaluator = new ConstantEvaluator(model);
        Fields known = [];
        foreach (Variable variable in model.Module.Variables)
        {
            if (evaluator.Evaluate(variable).Value is { } value)
                known[variable.Name] = value.ToString();
        }

        return known;
    }

    private static IEnumerable<Variable> Occurrences(SemanticModel model) =>
        Ast.Walk(model.Module.Node).Select(model.GetVariable).OfType<Variable>();
}
