namespace PyAst.Layers.Tests;

/// <summary>A library's folder may use only itself and those before it.</summary>
public sealed class LayerTests
{
    private static readonly Lazy<Library> Parser = new(() => new Library(
        "PyAst.Parser",
        [
            "Files", "Text", "Decoding", "Syntax", "Tokenizing", "Parsing", "Recovery", "Documents", "Validation",
            "Evaluation", "Unparsing", "Editing", "Api",
        ]));

    private static readonly string[] AnalysisLayers =
        ["Scopes", "Constants", "Checks", "Imports", "Patterns", "Refactoring", "Notebooks"];

    private static readonly string[] ProjectsLayers =
        ["Finding", "Changes", "Modules", "Exports", "Graph", "Api", "Refactoring", "Rules"];

    private static readonly Lazy<Library> Tool = new(() => new Library(
        "PyAst.Cli",
        [
            "ExitCode.cs", "Terminals", "Reporting", "Batches", "Checking", "Drawing", "Commands", "Projects",
            "Rewriting", "Linting", "Tool.cs", "Program.cs",
        ]));

    [Fact]
    public void The_parser_is_in_layers() => AssertNone(Parser.Value.FindUpwardUses());

    [Fact]
    public void The_analysis_is_in_layers() =>
        AssertNone(new Library("PyAst.Analysis", AnalysisLayers).FindUpwardUses());

    [Fact]
    public void The_projects_are_in_layers() =>
        AssertNone(new Library("PyAst.Projects", ProjectsLayers).FindUpwardUses());

    [Fact]
    public void The_tool_is_in_layers() => AssertNone(Tool.Value.FindUpwardUses());

    [Theory]
    [InlineData("object M() => new Finding.Exclusions([]);", "Exclusions")]
    [InlineData("object M() => new Files.Saving.StagedFile(\"\");", "StagedFile")]
    public void The_tool_could_not_use_what_is_not_public(string member, string name)
    {
        string code = $"namespace PyAst.Projects; internal class Stray {{ {member} }}";

        Assert.Contains(
            $"Tool.cs:1 uses {name}, which is not public",
            Tool.Value.FindUpwardUsesIn("Tool.cs", code));
    }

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
