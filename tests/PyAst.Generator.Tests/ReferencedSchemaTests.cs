using Microsoft.CodeAnalysis;

namespace PyAst.Generator.Tests;

public class ReferencedSchemaTests
{
    private const string Current = "module M { op = Add | Pow  expr = Num(int n, int? base) | Bin(op op) }";
    private const string Other = "module M {\n op = Add\n expr = Num(string n) | Bin(op op) }";

    private static readonly MetadataReference Library = Compile("""
        module M {
            -- An operator.
            op = Add
               | Pow -- since 2.0
            expr = Num(int n,
                       int? base) -- since 3.0
                 | Bin(op op)
        }
        """);

    [Theory]
    [InlineData(Current)]
    [InlineData(Current, "Namespace=Lib")]
    [InlineData("module M { expr = Bin(op op) | Num(int n, int? base)  op = Pow | Add }")]
    [InlineData("module M { op = Add | Pow  expr = Num(int n) | Bin(op op) }")]
    [InlineData("module M { op = Add  expr = Num(int n) | Bin(op op) }")]
    public void The_same_schema_at_any_release_gets_no_second_copy(string schema, params string[] settings)
    {
        Outcome outcome = Beside(Library, schema, settings);
        Diagnostic diagnostic = Assert.Single(outcome.Diagnostics);
        Assert.Equal(("PYAST008", DiagnosticSeverity.Info), (diagnostic.Id, diagnostic.Severity));
        Assert.False(outcome.HasOutput);
    }

    [Theory]
    [InlineData(Other)]
    [InlineData("module M { op = Add  expr = Num(int n, int? base) | Bin(op op) }")] // No release was like this.
    [InlineData(Current, "Namespace=Mine")]
    [InlineData(Current, "Types=int=long")]
    public void Another_schema_or_namespace_gets_its_own_nodes(string schema, params string[] settings) =>
        Beside(Library, schema, settings).AssertClean();

    [Fact]
    public void Another_schema_in_the_same_namespace_is_an_error_that_names_the_difference()
    {
        Outcome outcome = Beside(Library, Other.Replace("Add", "Add | Pow", StringComparison.Ordinal), "Namespace=Lib");
        Assert.Equal(
            "PYAST009 3:9 The namespace 'Lib' holds the nodes of a different schema, from Library: 'Num' has the "
                + "fields (string n) here and (int n, int? base) there. Set another Namespace, and convert trees "
                + "with MSchema.Convert.",
            Assert.Single(outcome.Messages));
        Assert.False(outcome.HasOutput);
    }

    [Fact]
    public void The_parsers_schema_is_the_one_that_CPython_prints()
    {
        Outcome outcome = Beside(Compile(AsdlFile.Stored("Python")), AsdlFile.Stored("Python315"), "Namespace=Lib");
        Assert.StartsWith("PYAST008", Assert.Single(outcome.Messages), StringComparison.Ordinal);
    }

    private static MetadataReference Compile(string schema) =>
        (Project.Of(schema, "Namespace=Lib") with { Name = "Library" }).Generate().Emit();

    private static Outcome Beside(MetadataReference library, string schema, params string[] settings) =>
        (Project.Of(schema, settings) with { References = [Project.Runtime, library] }).Generate();
}
