using Microsoft.CodeAnalysis;

namespace PyAst.Generator.Tests;

public class MapperTests
{
    private static readonly string[] PythonSettings = ["Namespace=Small", "MapsFrom=Python"];

    [Theory]
    [InlineData("e = A(int x) | B", "e = A(int x) | B | C", "")]
    [InlineData("e = A(int x) | B", "e = A(int? x, e* more) | B(string? why)", "")]
    [InlineData("e = A(e x) | B  p = (e e)", "term = A(term x) | B  p = Pair(term e)", "")]
    [InlineData("e = A | B", "e = A | B | C(int x)", "")]
    [InlineData("e = A(e x) | B(node y)", "e = A(node x) | B(node y)", "")]
    [InlineData("e = A(int x) | B", "e = A(int x) | C", "MapB: The type e of T has no B.")]
    [InlineData("e = A | B", "e = A | C", "MapB: The type e of T has no B.")]
    [InlineData("e = A(int x) | B", "e = A | B", "MapA: In T it has no field x.")]
    [InlineData("e = A(int x) | B", "e = A(int x, bool y) | B", "MapA: In T it also needs bool y.")]
    [InlineData("e = A(int? x) | B", "e = A(int x) | B", "MapA: Its int? x does not fit the int x of T.")]
    [InlineData("e = A(e?* x) | B", "e = A(e* x) | B", "MapA: Its e?* x does not fit the e* x of T.")]
    [InlineData("e = A(e x) | B", "e = A(e* x) | B", "MapA: Its e x does not fit the e* x of T.")]
    [InlineData("e = A(p x) | B  p = (int i)", "e = A(e x) | B", "MapA: Its p x does not fit the e x of T.")]
    [InlineData(
        "e = (int i) attributes (int a)", "e = (int i) attributes (e a)", "MapE: Its int a does not fit the e a of T.")]
    public void A_constructor_that_does_not_fit_is_abstract_and_says_why(string source, string target, string expected)
    {
        Outcome outcome = Pass($"module S {{ {source} }}", $"module T {{ {target} }}").Generate().AssertClean();

        Assert.Equal(expected, string.Join("\n", AbstractMethods(outcome, "App.T.FromS")));
    }

    [Fact]
    public void A_constructor_that_is_added_fails_the_build_of_the_pass()
    {
        Project project = Pass("module S { e = A(int x) | B | Neg(e of) }", "module T { e = A(int x) | B }") with
        {
            Code = "class Lower : App.T.FromS { }",
        };

        Diagnostic error = Assert.Single(project.Generate().Compilation.GetDiagnostics());
        Assert.Contains("'FromS.MapNeg(E.Neg)'", error.GetMessage(null), StringComparison.Ordinal);
    }

    [Fact]
    public void The_source_may_be_Pythons_schema_in_a_referenced_assembly()
    {
        MetadataReference parser =
            (Project.Of(AsdlFile.Stored("Python"), "Namespace=PyAst") with { Name = "Parser" }).Generate().Emit();
        Project project = Project.Of(AsdlFile.Stored("Python314"), PythonSettings) with
        {
            References = [Project.Runtime, parser],
        };

        Assert.Equal(
            ["MapDictComp", "MapImport", "MapImportFrom"],
            AbstractMethods(project.Generate().AssertClean(), "Small.FromPython").Select(line => line.Split(':')[0])
                .Order());
    }

    [Fact]
    public void A_referenced_schema_keeps_its_bound_types_and_the_names_of_its_modules()
    {
        const string Schema = """
            module S (imports A imports P) { t = X(A.t t, span s, int i, P.int64 n) | Y }
            module A { t = X(int i) }
            primitive P { int64 }
            """;
        const string Types = "Types=span=System.Guid, int=long";
        MetadataReference library =
            (Project.Of(Schema, "Namespace=Lib", Types) with { Name = "Library" }).Generate().Emit();
        Project project = Project.Of(Schema, "Namespace=Mine", Types, "MapsFrom=Lib") with
        {
            References = [Project.Runtime, library],
        };

        Assert.Empty(AbstractMethods(project.Generate().AssertClean(), "Mine.FromS"));
    }

    [Fact]
    public void One_file_may_hold_both_ends() => Assert.Single(AbstractMethods(
        Project.Of("module S { e = A | B }  module T { e = A | C }", "MapsFrom=S").Generate().AssertClean(),
        "App.T.FromS"));

    [Theory]
    [InlineData("module Surface { }", "module T { }", "Surfac", "no other schema; did you mean 'Surface'?")]
    [InlineData("module S { }", "module T { }", "T", "which is the module or the namespace of no other schema")]
    [InlineData("module S { }", "module T { from_s = (int) }", "S", "already has a type 'FromS'")]
    public void A_bad_setting_is_one_error(string source, string target, string name, string expected)
    {
        string message = Assert.Single(Pass(source, target, name).Generate().AssertCompiles().Messages);

        Assert.StartsWith($"PYAST005 1:8 MapsFrom names '{name}', ", message, StringComparison.Ordinal);
        Assert.Contains(expected, message, StringComparison.Ordinal);
    }

    private static Project Pass(string source, string target, string name = "S") =>
        new(new AsdlFile("s.asdl", source), new AsdlFile("t.asdl", target, "MapsFrom=" + name));

    private static IEnumerable<string> AbstractMethods(Outcome outcome, string mapper) =>
        from method in outcome.Compilation.GetTypeByMetadataName(mapper)!.GetMembers()
        where method.IsAbstract
        let docs = System.Xml.Linq.XElement.Parse(method.GetDocumentationCommentXml()!)
        select $"{method.Name}: {docs.Element("remarks")!.Value}";
}
