using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PyAst.Analysis;
using PyAst.Analyzers.Generating;
using Test = PyAst.Analyzers.Tests.UserCode<PyAst.Analyzers.Checking.PythonAnalyzer, PyAst.Analyzers.Fixes.UseNameFix>;

namespace PyAst.Analyzers.Tests;

public class GeneratedPatternTests
{
    private const string Usings =
        "using System.Collections.Generic; using System.Linq; using PyAst; using PyAst.Analysis;\n";

    private static readonly CSharpParseOptions Options = new(LanguageVersion.CSharp12, DocumentationMode.Diagnose);

    [Theory]
    [InlineData("f($X)", HoleKind.Expression)]
    [InlineData("$X", HoleKind.Expression)]
    [InlineData("$X = 1", HoleKind.Expression)]
    [InlineData("a.$X", HoleKind.Name)]
    [InlineData("f($X=1)", HoleKind.Name)]
    [InlineData("import $X", HoleKind.Name)]
    [InlineData("def f($X): pass", HoleKind.Name)]
    [InlineData("f($X)\nclass $X: pass", HoleKind.Name)]
    [InlineData("a\n$$$X", HoleKind.Statements)]
    [InlineData("if a:\n    $$$X", HoleKind.Statements)]
    [InlineData("try: a\nexcept E: $$$X", HoleKind.Statements)]
    [InlineData("[1, $$$X]", HoleKind.Expressions)]
    [InlineData("a[$$$X]", HoleKind.Expressions)]
    [InlineData("f($$$X)", HoleKind.Arguments)]
    [InlineData("f(a=1, $$$X)", HoleKind.Arguments)]
    [InlineData("class C($$$X): pass", HoleKind.Arguments)]
    [InlineData("def f(a=1, $$$X): pass", HoleKind.Parameters)]
    [InlineData("lambda $$$X: 0", HoleKind.Parameters)]
    [InlineData("{$$$X}", HoleKind.Items)]
    [InlineData("{1: 2, $$$X}", HoleKind.Items)]
    [InlineData("from a import $$$X", HoleKind.Items)]
    [InlineData("with $$$X: pass", HoleKind.Items)]
    public void A_holes_place_gives_its_kind(string pattern, HoleKind kind) =>
        Assert.Equal(kind, PatternSupport.KindOf(CodePattern.Parse(pattern), "X"));

    [Fact]
    public void The_class_finds_and_types_its_matches()
    {
        string result = Run(""""
            [GeneratedPattern("""
                def $NAME($$$PARAMETERS):
                    $$$BODY
                    return os.path.join($FIRST_PART, $$$REST), [$$$items]
                """)]
            sealed partial class Joiner;

            [GeneratedPattern("os.sep", SpellingOnly = true)] partial record Spelt;
            [GeneratedPattern("os.sep")] partial record Meant;

            public static class Program
            {
                public static string Run()
                {
                    var file = ParsedSource.From(
                        "from os import path, sep\ndef f(a, b=1):\n  x; y\n  return path.join(a, sep, k=2), [3]");
                    Joiner found = Joiner.FindAll(file).Single();
                    (string name, IReadOnlyList<Arg> parameters, IReadOnlyList<Stmt> body, Expr first) =
                        (found.Name, found.Parameters, found.Body, found.FirstPart);
                    (IReadOnlyList<PythonNode> rest, IReadOnlyList<Expr> items) = (found.Rest, found.Items);
                    bool at = Joiner.TryMatch(new AnalyzedFile(file), file.Root.Body[1], out Joiner? again)
                        && again.FirstPart == first;
                    return $"{name} {parameters.Count} {body.Count} {first.Unparse()} {rest[1].Unparse()} "
                        + $"{items.Count} {found.Match.Range.Lineno} {at} {Joiner.TryMatch(file.Root, out _)} "
                        + $"{Spelt.FindAll(file).Count} {Meant.FindAll(file.Root).Count}";
                }
            }
            """");

        Assert.Equal("f 2 2 a k=2 1 2 True False 0 1", result);
    }

    [Fact]
    public void Any_name_and_any_text_compiles() => Assert.Equal("a b c d e g h 'x'", Run("""
        namespace @class.Inner
        {
            partial interface IOuter<T>
            {
                partial record struct Middle
                {
                    [GeneratedPattern("f($PATTERN, $MATCH, $CALL, $FIND_ALL, $1, $own, $OWN, $é)"
                        + " # \"\\ */ </b>\u2028 {")]
                    public partial class Call { public int Own => 0; }
                }
            }

            [GeneratedPattern("a")] partial class Same;
            [GeneratedPattern("a")] partial class same1;
            [GeneratedPattern("a")] partial class Same1;
            [GeneratedPattern("a")] partial class Same<T>;
        }

        public static class Program
        {
            public static string Run()
            {
                var call = @class.Inner.IOuter<int>.Middle.Call.FindAll(Ast.Parse("f(a, b, c, d, e, g, h, 'x')"))[0];
                Expr[] all = [call.Pattern, call.Match, call.CallHole, call.FindAllHole, call.Hole1, call.OwnHole];
                return string.Join(" ", all.Append(call.OwnHole2).Append(call.É).Select(each => each.Unparse()));
            }
        }
        """));

    [Theory]
    [InlineData("isinstance«(»$VALUE, $TYPE", "Expr a = m.Value, b = m.Type;")]
    [InlineData("def $NAME«(»$$$ALL: $$$BODY", "string a = m.Name; Arg b = m.All[0]; Stmt c = m.Body[0];")]
    [InlineData(
        "$A.$B($K=1, $$$REST) + «*»", "Expr a = m.A; string b = m.B + m.K; _ = m.Rest.Select(n => n.Unparse());")]
    [InlineData("f(«$$ARGS»)", "PythonNode a = m.Args[0];")]
    public Task After_a_bad_pattern_there_is_one_error(string pattern, string use) => Test.Marked(
        $$"""
        {{Usings}}
        [GeneratedPattern("{{pattern}}")]
        partial class Bad
        {
            static void Use(ParsedSource file)
            {
                foreach (Bad m in FindAll(file)) { {{use}} _ = m.Match["ANY"]; }
                _ = TryMatch(file.Root, out Bad? found) && Pattern.Rewrite(file, "$ANY").Rewritten.Count > 0;
            }
        }
        """,
        "PYAST301").RunAsync();

    [Theory]
    [InlineData("[GeneratedPattern(\"a\")] class «A»;")]
    [InlineData("[GeneratedPattern(\"a\")] static partial class «A»;")]
    [InlineData("[GeneratedPattern(\"a\")] file partial class «A»;")]
    [InlineData("class «Outer» { [GeneratedPattern(\"a\")] partial class A; }")]
    public Task A_class_that_can_have_no_members_is_refused(string code) =>
        Test.Marked(Usings + code, "PYAST304").RunAsync();

    [Fact]
    public void Only_an_edit_of_a_pattern_writes_its_class_again()
    {
        const string Classes =
            "[GeneratedPattern(\"f($X)\")] partial class A; [GeneratedPattern(\"g($X)\")] partial class B;";
        CSharpCompilation project = Create(Classes);
        GeneratorDriver driver = CreateDriver().RunGenerators(project);

        IncrementalStepRunReason[] After(string code)
        {
            project = project.ReplaceSyntaxTree(project.SyntaxTrees[0], Create(code).SyntaxTrees[0]);
            driver = driver.RunGenerators(project);
            return [.. driver.GetRunResult().Results[0].TrackedOutputSteps.Values.Single()
                .SelectMany(step => step.Outputs).Select(output => output.Reason)];
        }

        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], After("class C;\n" + Classes));
        Assert.Equal(
            [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified],
            After(Classes.Replace("g(", "h(", StringComparison.Ordinal)));
    }

    private static CSharpCompilation Create(string code) => CSharpCompilation.Create(
        "App",
        [CSharpSyntaxTree.ParseText(Usings + code, Options.WithDocumentationMode(DocumentationMode.None))],
        References.All,
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999)
            .WithNullableContextOptions(NullableContextOptions.Enable));

    private static CSharpGeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new PatternGenerator().AsSourceGenerator()],
        parseOptions: Options,
        driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    private static string Run(string code)
    {
        CreateDriver().RunGeneratorsAndUpdateCompilation(Create(code), out Compilation compilation, out var reported);
        using var image = new MemoryStream();
        Assert.DoesNotContain(
            reported.Concat(compilation.Emit(image).Diagnostics), each => each.Severity >= DiagnosticSeverity.Warning);
        image.Position = 0;
        return (string)new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image)
            .GetType("Program")!.GetMethod("Run")!.Invoke(null, null)!;
    }
}
