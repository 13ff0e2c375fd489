using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Generator.Tests;

/// <summary>An ASDL file, with settings written as <c>"Namespace=A.B"</c>.</summary>
internal sealed class AsdlFile(string path, string text, params string[] settings) : AdditionalText
{
    public override string Path => path;

    public string[] Settings => settings;

    public static string Stored(string name) =>
        File.ReadAllText(System.IO.Path.Combine(AppContext.BaseDirectory, "Schemas", name + ".asdl"));

    public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
}

/// <summary>A user's project, whose root namespace is <c>App</c>, compiled in memory.</summary>
internal sealed record Project(params AsdlFile[] Files)
{
    public static ImmutableArray<MetadataReference> Framework { get; } =
        [.. Basic.Reference.Assemblies.Net100.References.All];

    public static MetadataReference Runtime { get; } =
        MetadataReference.CreateFromFile(typeof(AstNode).Assembly.Location);

    public string Name { get; init; } = "App";

    public string Code { get; init; } = "";

    public LanguageVersion Language { get; init; } = LanguageVersion.CSharp9;

    public MetadataReference[] References { get; init; } = [Runtime];

    public CSharpParseOptions ParseOptions => new(Language, DocumentationMode.Diagnose);

    public static Project Of(string schema, params string[] settings) => new(new AsdlFile("a.asdl", schema, settings));

    public CSharpCompilation CreateCompilation() => CSharpCompilation.Create(
        Name,
        [CSharpSyntaxTree.ParseText(Code, ParseOptions)],
        [.. Framework, .. References],
        new(
            OutputKind.DynamicallyLinkedLibrary,
            warningLevel: 9999,
            nullableContextOptions: NullableContextOptions.Enable));

    public GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new AsdlGenerator().AsSourceGenerator()],
        Files,
        ParseOptions,
        new OptionsProvider(),
        new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public Outcome Generate()
    {
        CreateDriver().RunGeneratorsAndUpdateCompilation(
            CreateCompilation(), out Compilation compilation, out ImmutableArray<Diagnostic> diagnostics);
        // The compiler reports a generator's exception as a diagnostic of its own.
        Assert.DoesNotContain(diagnostics, each => !each.Id.StartsWith("PYAST", StringComparison.Ordinal));
        return new Outcome(compilation, diagnostics);
    }

    private sealed class OptionsProvider : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } =
            new Options("build_property.", ["RootNamespace=App"]);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
            new Options("build_metadata.AdditionalFiles.PyAst", ((AsdlFile)textFile).Settings);
    }

    private sealed class Options(string prefix, string[] settings) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value =
                settings.Select(setting => setting.Split('=', 2)).FirstOrDefault(pair => prefix + pair[0] == key)?[1];
            return value is not null;
        }
    }
}

/// <summary>The compilation with the generated files in it, and what the generator reported.</summary>
internal sealed record Outcome(Compilation Compilation, ImmutableArray<Diagnostic> Diagnostics)
{
    /// <summary>Each diagnostic as <c>PYAST001 2:5 message</c>.</summary>
    public string[] Messages =>
    [
        .. from diagnostic in Diagnostics
           let start = diagnostic.Location.GetLineSpan().StartLinePosition
           select $"{diagnostic.Id} {start.Line + 1}:{start.Character + 1} {diagnostic.GetMessage(null)}",
    ];

    public bool HasOutput => Compilation.SyntaxTrees.Count() > 1;

    public Outcome AssertCompiles()
    {
        Assert.Empty(Compilation.GetDiagnostics().Where(each => each.Severity >= DiagnosticSeverity.Warning).Take(3));
        return this;
    }

    public Outcome AssertClean()
    {
        Assert.Empty(Messages);
        Assert.True(HasOutput);
        return AssertCompiles();
    }

    public MetadataReference Emit()
    {
        using var image = new MemoryStream();
        Assert.True(Compilation.Emit(image, options: new(metadataOnly: true)).Success);
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    public ISymbol Member(string type, string name) =>
        Assert.Single(Compilation.GetTypeByMetadataName(type)!.GetMembers(name));
}
