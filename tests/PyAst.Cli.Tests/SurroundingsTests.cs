using System.Text;

namespace PyAst.Cli.Tests;

/// <summary>
/// What the tool takes from the folders above a file, and from a command line that looks like options.
/// </summary>
[Collection(nameof(CurrentFolder))]
public sealed class SurroundingsTests : IDisposable
{
    private readonly CurrentFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("shop/api/views.py", "from ..cart import total\ntotal(1)")]
    [InlineData("shop/api/__init__.py", "from .. import cart\ncart.total(1)")]
    [InlineData("shop/0001_first.py", "from .cart import total\ntotal(1)")]
    public void A_relative_import_matches_by_its_full_name(string path, string code)
    {
        _folder.Write("", "shop/__init__.py", "shop/api/__init__.py");
        _folder.Write("def total(x): pass", "shop/cart.py");
        _folder.Write(code, path);

        Assert.Contains(":2:1: ", Outcome.Of($"find shop.cart.total($$$) {path} --format concise").Output);
    }

    [Theory]
    [InlineData("len($X) -len($X) - -qj2", "-len(a)")]
    [InlineData("len($X) -j*$X -j 1 -l80 -", "-j*a")]
    [InlineData("len($X) -height -", "-height")]
    public void Code_may_start_as_an_option_does(string line, string expected) =>
        Assert.Equal(expected, Outcome.Of($"rewrite {line} --write", "len(a)").Output.Replace(" ", ""));

    [Theory]
    [InlineData("3.10", "", "f(*a)")]
    [InlineData("3.11", "", "b[*a]")]
    [InlineData("3.10", "--target-version 3.11", "b[*a]")]
    [InlineData("3.11", "--target-version 3.10", "f(*a)")]
    public void A_rewrite_may_use_the_syntax_of_the_oldest_Python(string required, string flag, string expected)
    {
        _folder.Write($"[project]\nrequires-python = '>={required}'", "pyproject.toml");
        _folder.Write("f(*a)", "src/a.py");

        Outcome.Of($"rewrite f($$$A) b[$$$A,] src --write {flag}");

        Assert.Equal(expected, File.ReadAllText("src/a.py").Replace(",", ""));
    }

    [Fact]
    public void A_stub_has_no_target_version()
    {
        _folder.Write("type A = int\n", "a.py", "a.pyi");

        Assert.Equal("a.py", _folder.FilesWithErrors(". --target-version 3.8"));
    }

    [Fact]
    public void Settings_that_cannot_be_read_are_reported_and_the_rewrite_goes_on()
    {
        _folder.Write("[project\n", "pyproject.toml");
        _folder.Write("old(1)\n", "a.py");

        Outcome outcome = Outcome.Of("rewrite old($X) new($X) . --write");

        Assert.Contains("pyproject.toml:1: this is not TOML", outcome.Error);
        Assert.Equal((0, "new(1)\n"), (outcome.Status, File.ReadAllText("a.py", Encoding.UTF8)));
    }
}
