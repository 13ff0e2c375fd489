using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PyAst.Generator.Tests;

public class UsingAdviceTests
{
    private const string Same = "module Python { expr = Name(identifier id) | Pass }";
    private const string Older = "module Python { expr = Name(identifier id) | Print }";

    private static readonly MetadataReference Parser =
        (Project.Of(Same, "Namespace=PyAst") with { Name = "Parser" }).Generate().Emit();

    [Theory]
    [InlineData(Same, "using App.Python; class C { }", "1:1 Nothing is generated in 'App.Python', since Parser")]
    [InlineData(Same, "namespace N { using E = global::App.Python.Expr; }", "Write 'using PyAst;' instead")]
    [InlineData(Older, "using App.Python; using PyAst;\nclass C { Expr.Name? N; }", "2:11 'Expr' is in both")]
    [InlineData(Older, "global using PyAst; using App.Python; class C : NodeVisitor<int> { }", "static PyAst.AstTree")]
    public void Usings_that_cannot_compile_get_their_cure(string schema, string code, string expected)
    {
        Outcome outcome = Build(schema, code);
        Assert.Contains(outcome.Compilation.GetDiagnostics(), each => each.Severity == DiagnosticSeverity.Error);
        Assert.Contains(expected, Assert.Single(outcome.Messages, IsAdvice), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Same, "using PyAst; class C { string F(Expr e) => e.Dump(); }")]
    [InlineData(Same, "using App.Python; namespace App.Python { class Mine { } }")]
    [InlineData(Older, "using App.Python; using static PyAst.AstTree; class C { string F(Expr e) => e.Dump(); }")]
    [InlineData(Older, "using App.Python; using PyAst; class C { int Expr(PyAst.Expr e) => Expr(e); }")]
    [InlineData(Older, "using App.Python; using PyAst; using Expr = PyAst.Expr; class C { void F(Expr e) { } }")]
    [InlineData(Older, "using App.Python; using PyAst; namespace App.Python.X { class C { void F(Expr e) { } } }")]
    [InlineData(Older, "using App.Python; using PyAst; namespace N { using PyAst; class C { void F(Expr e) { } } }")]
    public void Code_that_compiles_gets_no_advice(string schema, string code) =>
        Assert.DoesNotContain(Build(schema, code).AssertCompiles().Messages, IsAdvice);

    private static bool IsAdvice(string message) => message.StartsWith("PYAST014", StringComparison.Ordinal);

    private static Outcome Build(string schema, string code) =>
        (Project.Of(schema) with
        {
            Code = code,
            Language = LanguageVersion.CSharp10,
            References = [Project.Runtime, Parser],
        }).Generate();
}
