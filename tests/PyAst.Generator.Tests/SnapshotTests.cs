using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Generator.Tests;

public class SnapshotTests
{
    /// <summary>
    /// After a change to an emitter, a build with <c>EmitCompilerGeneratedFiles</c> gives the new files. Put
    /// <c>VERSION</c> in place of the generator's version.
    /// </summary>
    [Fact]
    public async Task A_small_schema_gives_the_stored_files()
    {
        var test = CreateTest("""
            module Tiny {
                -- Something that has a value.
                expr = Negate(sign sign, expr* operands) | Zero attributes (int lineno)
                sign = Plus | Minus
            }
            """);
        string version = typeof(AsdlGenerator).Assembly.GetName().Version!.ToString(3);
        foreach (string part in new[] { "Nodes", "Schema", "NodeVisitor", "NodeTransformer", "NodeFolder" })
        {
            string name = $"Tiny.{part}.g.cs";
            string text =
                await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Snapshots", part + ".txt"));
            text = text.Replace("VERSION", version, StringComparison.Ordinal);
            test.TestState.GeneratedSources.Add(
                (typeof(AsdlGenerator), name, SourceText.From(text, Encoding.UTF8, SourceHashAlgorithm.Sha256)));
        }
        await test.RunAsync();
    }

    [Fact]
    public async Task An_error_covers_its_name_in_the_schema_file()
    {
        var test = CreateTest("module Tiny {\n  expr = Negate(exrp operand)\n}");
        test.TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck;
        test.ExpectedDiagnostics.Add(new DiagnosticResult("PYAST002", DiagnosticSeverity.Error)
            .WithSpan("Tiny.asdl", 2, 17, 2, 21)
            .WithMessage("The type 'exrp' is not defined; did you mean 'expr'?"));
        await test.RunAsync();
    }

    private static CSharpSourceGeneratorTest<AsdlGenerator, DefaultVerifier> CreateTest(string schema)
    {
        var test = new CSharpSourceGeneratorTest<AsdlGenerator, DefaultVerifier>
        {
            TestCode = "",
            ReferenceAssemblies = new ReferenceAssemblies("net10.0"),
        };
        test.TestState.AdditionalReferences.AddRange([.. Project.Framework, Project.Runtime]);
        test.TestState.AdditionalFiles.Add(("Tiny.asdl", schema));
        return test;
    }
}
