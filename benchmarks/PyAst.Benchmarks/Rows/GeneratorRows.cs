using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using PyAst.Generator;

namespace PyAst.Benchmarks;

/// <summary>The generator on <c>Python.asdl</c>, in a project that references the framework and the Runtime.</summary>
internal static class GeneratorRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["generate"] = Generate,
        ["regenerate"] = Regenerate,
        ["analyzers"] = AnalyzerRows.Build,
        ["analyzers-edit"] = AnalyzerRows.Edit,
    };

    public static Row Generate(Bench _)
    {
        CSharpCompilation project = CreateProject();
        return Within("Generate from `Python.asdl`", 50, Probe.Warm(() => Probe.Seconds(() => RunAnew(project))));
    }

    public static Row Regenerate(Bench _)
    {
        CSharpCompilation project = CreateProject();
        GeneratorDriver driver = RunAnew(project);
        int edits = 0;
        return Within("Run the generator again after a C# edit", 1, Probe.Warm(() =>
        {
            SyntaxTree edited = CSharpSyntaxTree.ParseText($"class Edit{edits++} {{ }}");
            project = project.ReplaceSyntaxTree(project.SyntaxTrees[0], edited);
            return Probe.Seconds(() => driver = driver.RunGenerators(project));
        }));
    }

    private static Row Within(string title, double milliseconds, Probe probe) => new([probe], () => new Result(
        $"{title}, against its budget",
        $"{probe.Best * 1000:N2} ms",
        $"{milliseconds} ms",
        probe.Best * 1000 / milliseconds,
        Target.AtMost(1)));

    private static GeneratorDriver RunAnew(CSharpCompilation project)
    {
        GeneratorDriver driver = CSharpGeneratorDriver
            .Create([new AsdlGenerator().AsSourceGenerator()], [new SchemaFile()])
            .RunGenerators(project);
        return driver.GetRunResult().Results[0] is { GeneratedSources.IsEmpty: false, Diagnostics.IsEmpty: true }
            ? driver
            : throw new InvalidDataException("The generator did not emit the nodes.");
    }

    public static CSharpCompilation CreateProject()
    {
        string framework = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        IEnumerable<string> assemblies = Directory.GetFiles(framework, "System*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Append(typeof(AstNode).Assembly.Location);
        return CSharpCompilation.Create(
            "App", [CSharpSyntaxTree.ParseText("")], assemblies.Select(path => MetadataReference.CreateFromFile(path)));
    }

    public sealed class SchemaFile : AdditionalText
    {
        public override string Path => System.IO.Path.Join(AppContext.BaseDirectory, "Python.asdl");

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From(File.ReadAllText(Path));
    }
}
