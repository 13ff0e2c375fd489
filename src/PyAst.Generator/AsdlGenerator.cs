using Microsoft.CodeAnalysis;
using PyAst.Generator.Emitting;
using PyAst.Generator.Naming;
using PyAst.Generator.Pipeline;

namespace PyAst.Generator;

/// <summary>Turns each <c>.asdl</c> file among a project's additional files into nodes and visitors.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class AsdlGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // Every step gives a value that compares by content. Those that see the compilation run on each edit,
        // do little, and give what they gave before, so nothing after them runs.
        IncrementalValuesProvider<SchemaFile> files = context.AdditionalTextsProvider
            .Where(static file => file.Path.EndsWith(".asdl", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => (File: pair.Left, Settings: Settings.Of(pair.Left, pair.Right)))
            .Select(static (input, cancel) => SchemaFile.Read(input.File, input.Settings, cancel))
            .WithTrackingName("Read")
            .Combine(context.CompilationProvider)
            .Select(static (pair, _) => TypeBinder.Bind(pair.Left, pair.Right));

        IncrementalValueProvider<LinkedProject> project =
            files.Collect().Select(static (all, _) => LinkedProject.Of(all));

        IncrementalValueProvider<Surroundings> surroundings =
            context.CompilationProvider.Select(static (compilation, _) => Surroundings.Of(compilation));
        IncrementalValuesProvider<Plan> wishes = project.SelectMany(static (linked, _) => linked.Schemas)
            .Combine(surroundings)
            .Select(static (pair, _) => Plan.For(pair.Left, pair.Right))
            .WithTrackingName("Plan");

        IncrementalValuesProvider<Plan> plans = wishes
            .Combine(wishes.Select(static (plan, _) => (plan.Place, plan.Nodes?.Namespace)).Collect())
            .Select(static (pair, _) => pair.Left.Among(pair.Right.ToEquatable()));

        IncrementalValuesProvider<NodeSet?> nodeSets = plans.Select(static (plan, _) => plan.Nodes)
            .Combine(PartialClasses.In(context))
            .Select(static (pair, _) => pair.Left?.WithUserParts(pair.Right));
        context.RegisterSourceOutput(nodeSets, static (output, nodes) =>
        {
            if (nodes is not null)
                SchemaEmitter.Emit(output, nodes);
        });

        IncrementalValueProvider<Passes> passes = plans.Collect().Combine(surroundings)
            .Select(static (pair, _) => Passes.Of(pair.Left, pair.Right))
            .WithTrackingName("Passes");
        context.RegisterSourceOutput(passes.SelectMany(static (found, _) => found.All), SchemaEmitter.Emit);

        IncrementalValueProvider<EquatableArray<Problem>> problems = project
            .Combine(plans.Select(static (plan, _) => plan.Problem).Collect())
            .Combine(passes.Select(static (found, _) => found.Problems))
            .Select(static (input, _) => ProblemList.Choose(
                [.. input.Left.Left.Problems, .. input.Left.Right.OfType<Problem>(), .. input.Right]));
        context.RegisterSourceOutput(problems, Report);

        IncrementalValueProvider<EquatableArray<Problem>> advice = plans
            .SelectMany(static (plan, _) => plan.Neighbours).Collect()
            .Combine(context.CompilationProvider)
            .Select(static (pair, cancel) => UsingAdvice.For(pair.Left, pair.Right, cancel));
        context.RegisterSourceOutput(advice, Report);
    }

    private static void Report(SourceProductionContext output, EquatableArray<Problem> problems)
    {
        foreach (Problem problem in problems)
            output.ReportDiagnostic(problem.ToDiagnostic());
    }
}
