using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PyAst.Analysis;
using PyAst.Analyzers.Generating;

namespace PyAst.Benchmarks;

/// <summary>What the package <c>PyAst.Analyzers</c> costs a build, and an editor.</summary>
internal static class AnalyzerRows
{
    private const int Patterns = 20;

    /// <summary>Real builds of one target, with what it references up to date and the compiler's server warm.</summary>
    public static Row Build(Bench bench)
    {
        string analyzers = Path.Join(Bench.Repository, "src", "PyAst.Analyzers", "bin", "Release", "netstandard2.0");
        string[] build =
            ["dotnet", "build", Path.Join(Bench.Repository, "src", "PyAst.Analysis"), "-c", "Release", "-f", "net10.0"];
        if (!File.Exists(Path.Join(analyzers, "PyAst.Analyzers.dll")))
            throw new IOException("This row needs the benchmark's Release build.");

        Probe With(string name, string settings)
        {
            string targets = bench.Scratch($"{name}.targets");
            File.WriteAllText(targets, $"""
                <Project>
                  <Target Name="ChooseAnalyzers" BeforeTargets="CoreCompile">
                    <ItemGroup>
                      <Analyzer Remove="@(Analyzer->WithMetadataValue('Filename', 'PyAst.Analyzers.Switches'))" />
                      <CustomAdditionalCompileOutputs Include="never-written" />
                    </ItemGroup>
                    {settings}
                  </Target>
                </Project>
                """);
            string[] command =
                [.. build, "--no-restore", "--no-dependencies", $"-p:CustomAfterMicrosoftCommonTargets={targets}"];
            return new Probe(() => Probe.Seconds(() => Processes.Run(command)), samplesPerRound: 2);
        }

        return Row.Cost(
            "Build `PyAst.Analysis` with all of `PyAst.Analyzers`, against with none",
            With("all", $"""<ItemGroup><Analyzer Include="{Path.Join(analyzers, "PyAst.*.dll")}" /></ItemGroup>"""),
            With("none", "<PropertyGroup><NoWarn>$(NoWarn);CS8509;CS8524</NoWarn></PropertyGroup>"),
            most: 1.05);
    }

    public static Row Edit(Bench _)
    {
        string classes = string.Concat(Enumerable.Range(0, Patterns).Select(number =>
            $"[PyAst.Analysis.GeneratedPattern(\"f{number}($X, $$$REST)\")] partial class P{number} {{ }}\n"));
        CSharpCompilation project = GeneratorRows.CreateProject()
            .AddReferences(Array.ConvertAll(
                [typeof(Ast), typeof(CodePattern)], type => MetadataReference.CreateFromFile(type.Assembly.Location)))
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(classes));
        GeneratorDriver driver = CSharpGeneratorDriver.Create(
                [new PatternGenerator().AsSourceGenerator(), new Generator.AsdlGenerator().AsSourceGenerator()],
                [new GeneratorRows.SchemaFile()],
                driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true))
            .RunGenerators(project);
        if (driver.GetRunResult().Results[0].GeneratedSources.Length != Patterns)
            throw new InvalidDataException("The generator did not write the classes.");

        // The edit is in the patterns' own file, and moves them all.
        int edits = 0, reruns = 0, steps = 0;
        Probe probe = Probe.Warm(() =>
        {
            SyntaxTree edited = CSharpSyntaxTree.ParseText($"class Edit{edits++} {{ }}\n{classes}");
            project = project.ReplaceSyntaxTree(project.SyntaxTrees[1], edited);
            double seconds = Probe.Seconds(() => driver = driver.RunGenerators(project));
            IncrementalStepRunReason[] reasons =
            [
                .. driver.GetRunResult().Results.SelectMany(result => result.TrackedOutputSteps.Values)
                    .SelectMany(all => all).SelectMany(step => step.Outputs).Select(output => output.Reason),
            ];
            steps = reasons.Length;
            reruns = Math.Max(reruns, reasons.Count(reason => reason != IncrementalStepRunReason.Cached));
            return seconds;
        });
        return new([probe], () => new Result(
            $"Output steps that a C# edit reruns, with {Patterns} generated patterns and `Python.asdl`",
            $"{reruns}, in {probe.Best * 1000:N2} ms",
            $"of {steps}",
            (double)reruns / steps,
            Target.AtMost(0)));
    }
}
