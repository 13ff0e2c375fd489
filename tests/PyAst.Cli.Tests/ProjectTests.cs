namespace PyAst.Cli.Tests;

/// <summary><c>imports</c> and <c>rename</c>, on a disk.</summary>
[Collection(nameof(CurrentFolder))]
public sealed class ProjectTests : IDisposable
{
    private readonly CurrentFolder _folder = new();

    public ProjectTests()
    {
        _folder.Write("[project.scripts]\nshop = \"shop.cart:total\"\n", "pyproject.toml");
        _folder.Write("from .cart import total\n", "src/shop/__init__.py");
        _folder.Write("\uFEFFimport os\r\ndef total(): pass\r\n", "src/shop/cart.py");
        _folder.Write("from shop import total\ndef test():\n    import shop.gone\n    total()\n", "tests/test_cart.py");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_graph_is_given_as_text_and_json()
    {
        Assert.Equal(
            "tests.test_cart (tests/test_cart.py)\n  1: shop (eager)\n  3: shop.gone (deferred, not found)\n",
            Slashed(Outcome.Of("imports tests").Output));
        Assert.Equal(
            """
            [
              {"module": "shop.cart", "file": "src/shop/cart.py", "imports": [~
            {"module": "shop", "file": "src/shop/__init__.py", "line": 0, "kind": "eager", "implicit": true}, ~
            {"module": "os", "file": null, "line": 1, "kind": "eager"}]}
            ]

            """.ReplaceLineEndings("\n").Replace("~\n", ""),
            Slashed(Outcome.Of("imports src/shop/cart.py --format json").Output));
    }

    [Theory]
    [InlineData("dot", "subgraph cluster_0 { label=\"shop\";", "m2 -> m0;")]
    [InlineData("mermaid", "subgraph p0[\"shop\"]", "m2 --> m0")]
    public void A_drawing_groups_modules_by_package(string format, string group, string edge)
    {
        string[] lines = [.. Outcome.Of($"imports . --format {format}").Output.Split('\n').Select(line => line.Trim())];

        Assert.Equal((true, true), (lines.Contains(group), lines.Contains(edge)));
    }

    [Fact]
    public void A_failing_cycle_and_a_broken_file_are_reported_with_exit_code_1()
    {
        _folder.Write("from shop import total\ndef total(): pass\n", "src/shop/cart.py");
        Outcome cycle = Outcome.Of("imports --cycles");
        _folder.Write("import shop\nx = = 1\n", "tests/test_cart.py");
        Outcome broken = Outcome.Of("imports tests");

        Assert.Equal((1, 1), (cycle.Status, broken.Status));
        Assert.StartsWith("shop -> shop.cart -> shop\n  fails if shop is imported first: ", cycle.Output);
        Assert.Contains("1: shop (eager)", broken.Output);
        Assert.StartsWith("tests/test_cart.py:2:5: error: invalid syntax", Slashed(broken.Error));
    }

    [Fact]
    public void Affected_files_are_listed_under_the_paths_only() => Assert.Equal(
        "tests/test_cart.py\n", Slashed(Outcome.Of("imports tests --affected-by src/shop/cart.py").Output));

    [Fact]
    public void A_rename_prints_a_diff_or_saves_and_lists_what_is_left()
    {
        const string Notebook = """
            {"cells": [{"cell_type": "code", "metadata": {}, "source": ["import shop\n", "shop.total()"]}],
             "metadata": {}, "nbformat": 4}
            """;
        _folder.Write(Notebook, "demo.ipynb");

        Outcome shown = Outcome.Of("rename shop.total sum_up .");
        Outcome saved = Outcome.Of("rename shop.total sum_up . --write");

        Assert.Contains("+from .cart import sum_up", shown.Output);
        Assert.StartsWith("pyproject.toml:2:19: mention: shop = \"shop.cart:total\"\nChanged 4 files.", saved.Error);
        Assert.Equal("\uFEFFimport os\r\ndef sum_up(): pass\r\n"u8, File.ReadAllBytes("src/shop/cart.py"));
        Assert.Equal(Notebook.Replace("total", "sum_up"), File.ReadAllText("demo.ipynb"));
    }

    [Theory]
    [InlineData("src")]
    [InlineData(". --exclude tests")]
    public void A_use_outside_the_paths_stops_a_rename(string paths)
    {
        Outcome outcome = Outcome.Of($"rename shop.cart.total sum_up {paths} --write --force");

        Assert.Equal(1, outcome.Status);
        Assert.StartsWith("tests/test_cart.py:1:18: refused: this would have to change", Slashed(outcome.Error));
        Assert.Contains("total", File.ReadAllText("src/shop/cart.py"));
    }

    [Theory]
    [InlineData("imports nowhere")]
    [InlineData("rename shop.total sum_up --root nowhere")]
    public void A_folder_that_is_not_there_is_bad_usage(string line) => Assert.Equal(2, Outcome.Of(line).Status);

    private static string Slashed(string text) => text.Replace("\\\\", "/").Replace('\\', '/');
}
