using Microsoft.CodeAnalysis;
using PyAst.Generator.Checking;
using PyAst.Generator.Emitting;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator;

/// <summary>Turns each <c>.asdl</c> file among a project's additional files into nodes and visitors.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class AsdlGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<AdditionalText> files = context.AdditionalTextsProvider
            .Where(static file => file.Path.EndsWith(".asdl", StringComparison.OrdinalIgnoreCase));
        context.RegisterSourceOutput(files, static (output, file) =>
        {
            var problems = new ProblemList();
            if (SchemaParser.Parse(file.GetText()!.ToString(), problems) is { } schema)
                SchemaEmitter.Emit(output, NodeSetBuilder.Build(SchemaChecker.Check(schema, [], problems), "PyAst", true, []));
            foreach (Problem problem in problems.InFileOrder())
                output.ReportDiagnostic(problem.ToDiagnostic(file.Path));
        });
    }
}
