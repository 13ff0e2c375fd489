namespace PyAst.Layers.Tests;

/// <summary>A library's folder may use only itself and those before it.</summary>
public sealed class LayerTests
{
    private static readonly Lazy<Library> Parser = new(() => new Library(
        "PyAst.Parser",
        [
            "Text", "Decoding", "Syntax", "Tokenizing", "Parsing", "Recovery", "Documents", "Validation", "Evaluation",
            "Unparsing", "Editing", "Api",
        ]));

    private static readonly string[] AnalysisLayers =
        ["Scopes", "Constants", "Checks", "Imports", "Patterns", "Refactoring", "Notebooks"];

    [Fact]
    public void The_parser_is_in_layers() => AssertNone(Parser.Value.FindUpwardUses());

    [Fact]
    public void The_analysis_is_in_layers() =>
        AssertNone(new Library("PyAst.Analysis", AnalysisLayers).FindUpwardUses());

    [Theory]
    [InlineData("object M() => Ast.Parse(\"\");", "Parse of Api")]
    [InlineData("string M(Expr node) => node.Unparse();", "Unparse of Api")]
    [InlineData("object M() => new Parsing.ListStack();", "ListStack of Parsing")]
    public void One_upward_call_is_found(string member, string used)
    {
        string code = $"namespace PyAst; internal class Stray {{ {member} }}";

        Assert.Contains($"Syntax/Stray.cs:1 uses {used}", Parser.Value.FindUpwardUsesIn("Syntax/Stray.cs", code));
    }

    private static void AssertNone(string[] uses) => Assert.True(uses.Length == 0, string.Join('\n', uses));
}
