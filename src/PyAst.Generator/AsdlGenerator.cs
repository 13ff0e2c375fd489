using Microsoft.CodeAnalysis;
using PyAst.Generator.Emitting;
using PyAst.Generator.Pipeline;

namespace PyAst.Generator;

/// <summary>Turns each <c>.asdl</c> file among a project's additional files into nodes and visitors.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class AsdlGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // Every step gives a value that compares by content. The two that see the compilation run on each edit,
        // do little, and give what they gave before, so nothing after them runs.
        IncrementalValuesProvider<SchemaFile> files = context.AdditionalTextsProvider
            .Where(static file => file.Path.EndsWith(".asdl", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => (File: pair.Left, Settings: Settings.Of(pair.Left, pair.Right)))
            .Select(static (input, cancel) => SchemaFile.Read(input.File, input.Settings, cancel))
            .WithTrackingName("Read")
            .Combine(context.CompilationProvider)
            .Select(static (pair, _) => TypeBinder.Bind(pair.Left, pair.Right));

        IncrementalValuesProvider<Plan> wishes = files
            .Combine(context.CompilationProvider.Select(static (compilation, _) => Surroundings.Of(compilation)))
            .Select(static (pair, _) => Plan.For(pair.Left, pair.Right))
            .WithTrackingName("Plan");

        IncrementalValuesProvider<Plan> plans = wishes
            .Combine(wishes.Select(static (plan, _) => (plan.Path, plan.Nodes?.Namespace)).Collect())
            .Select(static (pair, _) => pair.Left.Among(pair.Right.ToEquatable()));

        context.RegisterSourceOutput(plans.Select(static (plan, _) => plan.Nodes), static (output, nodes) =>
        {
            if (nodes is not null)
                SchemaEmitter.Emit(output, nodes);
        });
        var problems = plans.Select(static (plan, _) => (plan.Path, plan.Problems));
        context.RegisterSourceOutput(problems, static (output, file) =>
        {
            foreach (Problem problem in file.Problems)
                output.ReportDiagnostic(problem.ToDiagnostic(file.Path));
        });
    }
}
