using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using PyAst.Generator;

namespace PyAst.Fuzz;

/// <summary>A schema through the generator, which must report an error or write well-formed C#.</summary>
internal sealed class AsdlTarget : Target
{
    private static readonly CSharpCompilation Project = CSharpCompilation.Create(
        "Fuzzed",
        references: [Library(typeof(object)), Library(typeof(AstNode))]);

    public override IEnumerable<byte[]> Seeds() => ReadSeeds("asdl");

    public override bool Run(byte[] input)
    {
        GeneratorRunResult result = CSharpGeneratorDriver
            .Create([new AsdlGenerator().AsSourceGenerator()], [new Schema(Encoding.UTF8.GetString(input))])
            .RunGenerators(Project)
            .GetRunResult()
            .Results[0];

        Require(result.Exception is null, $"the generator does not throw: {result.Exception}");
        Diagnostic? fault = result.GeneratedSources.SelectMany(s => s.SyntaxTree.GetDiagnostics()).FirstOrDefault();
        Require(fault is null, $"generated code parses: {fault}");
        bool isRefused = result.Diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Require(isRefused || result.GeneratedSources.Length > 0, "a schema gives code or an error");
        return !isRefused;
    }

    private static PortableExecutableReference Library(Type type) =>
        MetadataReference.CreateFromFile(type.Assembly.Location);

    private sealed class Schema(string text) : AdditionalText
    {
        public override string Path => "Fuzzed.asdl";

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
