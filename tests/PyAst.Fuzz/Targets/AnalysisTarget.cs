using PyAst.Analysis;

namespace PyAst.Fuzz;

/// <summary>A file, broken or not, through the model, flow, constants, the checks, a rename and a rewrite.</summary>
internal sealed class AnalysisTarget : Target
{
    private static readonly CheckOptions Oldest = new() { TargetVersion = new(3, 8) };

    private static readonly (CodePattern Pattern, string Template)[] Rewrites =
    [
        (CodePattern.Parse("$F($A)"), "[$F(a) for a in $A]"),
        (CodePattern.Parse("$A = $B"), "with lock: $A = ($B)"),
        (CodePattern.Parse("os.path.join($$$PARTS)"), "pathlib.Path($$$PARTS)"),
        (CodePattern.Parse("return $A"), "yield $A\nreturn"),
    ];

    public override IEnumerable<byte[]> Seeds() => ReadSeeds("analysis").Concat(ReadSeeds("python"));

    public override bool Run(byte[] input)
    {
        try
        {
            var file = new AnalyzedFile(ParsedSource.From(input), new() { ModuleName = ModuleName.Parse("p.m") });
            AskEverything(file.Model);
            bool isValid = Compiler.Check(file).IsValid;
            Require(isValid == Compiler.Check(input).IsValid, "a text and its file have one verdict");
            Require(isValid || !Compiler.Check(file.Source, Oldest).IsValid, "a target version hides no error");
            if (file.Source.Errors.Count == 0)
                Change(file, input, isValid);
            return file.Source.Errors.Count == 0;
        }
        catch (AstLimitException)
        {
            return false;
        }
    }

    private static void AskEverything(SemanticModel model)
    {
        var constants = new ConstantEvaluator(model, maxSize: 10_000);
        Require(model.Variables.Distinct().Count() == model.Variables.Count, "each variable is listed once");
        foreach (Variable variable in model.Variables)
        {
            _ = (variable.QualifiedName, model.FindDynamicUse(variable), constants.Evaluate(variable).Items);
            foreach (Reference read in variable.References)
            {
                Reach reach = model.GetReach(read);
                Require(reach.MayBeFromStar == reach.Stars.Count > 0, "a star that may bind a name is listed");
                Require(reach.Only is null || reach is { Bindings: [_], MayBeUnbound: false }, "the only one is so");
            }
        }

        foreach (PythonNode node in Ast.Walk(model.Module.Node))
        {
            Require(!model.IsReachable(node) || !model.IsTypeCheckingOnly(node), "code for type checkers does not run");
            model.GetReach("x", node);
            if (node is not Expr expression)
                continue;
            constants.Evaluate(expression);
            IReadOnlyList<string?> names = model.GetQualifiedNames(expression);
            Require(model.GetQualifiedName(expression) == (names is [var only] ? only : null), "names agree");
            Require(
                names.OfType<string>().All(name => model.Means(expression, name) != Certainty.No),
                "an expression may be each thing that it is said to be");
        }
    }

    /// <summary>The length chooses the change, so that a find is a plain Python file.</summary>
    private static void Change(AnalyzedFile file, byte[] input, bool wasValid)
    {
        int choice = input.Length % (Rewrites.Length + 2);
        bool isChanged = choice < Rewrites.Length
            ? Rewrites[choice].Pattern.Rewrite(file, Rewrites[choice].Template).Rewritten.Count > 0
            : file.Model.Variables is [_, ..] all
                && Renamer.Rename(all[input.Length % all.Count], NameFor(choice)).Succeeded;
        Require(isChanged || file.Source.ToBytes().AsSpan().SequenceEqual(input), "a refusal changes nothing");
        Require(Compiler.Check(file.Source.ToSource()).IsValid || !wasValid, "a change leaves a file that compiles");

        static string NameFor(int choice) => choice % 2 == 0 ? "_" : "max";
    }
}
