using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PyAst.Generator.Tests;

public class IncrementalTests
{
    private static readonly string[] Steps = ["Read", "Plan", "Passes"];

    private readonly Project _project = new(
        new AsdlFile("a.asdl", "module A { a = (span x) }", "Types=span=System.Guid"),
        new AsdlFile("b.asdl", "module B { b = (int x) }"),
        new AsdlFile("c.asdl", "module C { a = (int x) }", "MapsFrom=A"));

    [Fact]
    public void Editing_CSharp_reads_plans_and_emits_nothing()
    {
        CSharpCompilation compilation = _project.CreateCompilation();
        GeneratorRunResult result = _project.CreateDriver().RunGenerators(compilation)
            .RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class C { }", _project.ParseOptions)))
            .GetRunResult().Results[0];
        Assert.Equal(
            Enumerable.Repeat(IncrementalStepRunReason.Cached, 13),
            Reasons([.. Steps.SelectMany(name => result.TrackedSteps[name]), .. Outputs(result)]));
    }

    [Fact]
    public void Adding_a_part_to_a_node_emits_only_its_schema()
    {
        CSharpCompilation compilation = _project.CreateCompilation();
        SyntaxTree part = CSharpSyntaxTree.ParseText("partial class B { int _mine; }", _project.ParseOptions);
        GeneratorRunResult result = _project.CreateDriver().RunGenerators(compilation)
            .RunGenerators(compilation.AddSyntaxTrees(part)).GetRunResult().Results[0];
        Assert.Single(Reasons(Outputs(result)), reason => reason != IncrementalStepRunReason.Cached);
    }

    [Theory]
    [InlineData("module B { b = (int x, int y) }", 1)]
    [InlineData("-- A heading.\n\nmodule   B {\n b = ( int x )\n}", 0)]
    public void Editing_a_schema_emits_only_that_schema_and_only_if_it_changed(string edited, int expected)
    {
        CSharpCompilation compilation = _project.CreateCompilation();
        GeneratorRunResult result = _project.CreateDriver().RunGenerators(compilation)
            .ReplaceAdditionalText(_project.Files[1], new AsdlFile("b.asdl", edited))
            .RunGenerators(compilation).GetRunResult().Results[0];
        Assert.Equal(expected, Reasons(Outputs(result)).Count(reason => reason != IncrementalStepRunReason.Cached));
    }

    private static IEnumerable<IncrementalGeneratorRunStep> Outputs(GeneratorRunResult result) =>
        result.TrackedOutputSteps.SelectMany(pair => pair.Value);

    private static IEnumerable<IncrementalStepRunReason> Reasons(IEnumerable<IncrementalGeneratorRunStep> steps) =>
        steps.SelectMany(step => step.Outputs).Select(output => output.Reason);
}
