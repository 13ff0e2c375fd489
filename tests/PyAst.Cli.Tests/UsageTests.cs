namespace PyAst.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("", "The commands are dump, check")]
    [InlineData("dupm", "dupm")]
    [InlineData("dump --colour", "Unknown option '--colour'")]
    [InlineData("dump a.py b.py", "b.py")]
    [InlineData("dump -m run", "one of exec, single, eval, func_type")]
    [InlineData("dump -i two", "not 'two'")]
    [InlineData("dump -O", "-O")]
    [InlineData("dump -O 3", "from -1 to 2")]
    [InlineData("dump --feature-version 2.7", "such as 3.10")]
    [InlineData("check", "pyast check --help")]
    [InlineData("check . --jobs 0", "from 1 to")]
    [InlineData("check . --target-version 3.7", "from 3.8 to 3.15")]
    [InlineData("check . --fix", "Unknown option '--fix'")]
    public void Bad_usage_is_explained_and_exits_with_2(string line, string expected)
    {
        var outcome = Outcome.Of(line);

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("chekc src", "Unknown command 'chekc'. Did you mean 'check'?")]
    [InlineData("dupm -a a.py", "Unknown command 'dupm'. Did you mean 'dump'?")]
    [InlineData("tokenize", "Unknown command 'tokenize'. Did you mean 'tokens'?")]
    [InlineData("a.py", "Unknown command 'a.py'.")]
    [InlineData("check . --exlude", "Unknown option '--exlude'. Did you mean '--exclude'?")]
    [InlineData("dump --colour", "Unknown option '--colour'. Did you mean '--color'?")]
    public void A_mistyped_word_gets_one_complaint_and_at_most_one_guess(string line, string expected)
    {
        string[] lines = Outcome.Of(line).Error.TrimEnd().Split('\n');

        Assert.Equal([$"pyast: {expected}"], lines[..^1]);
    }

    [Fact]
    public void A_limit_is_explained_without_advice_for_programmers()
    {
        var outcome = Outcome.Of("dump -i 1000", new string('-', 900) + "x");

        Assert.Equal(new Outcome(1, "", "<stdin>: The text would be longer than 268435456 characters.\n"), outcome);
    }

    [Theory]
    [InlineData("dump", "x = = 1", "<stdin>:1:5: SyntaxError: invalid syntax\n  1 | x = = 1\n    |     ^\n")]
    [InlineData("dump missing.py", "", "cannot read missing.py: no such file")]
    [InlineData("dump @\e[2J", "", "cannot read @\\x1b[2J")]
    [InlineData("dump .", "", "it is a folder")]
    [InlineData("dump --feature-version 3.7", "(a := 1)", "Python 3.8")]
    [InlineData("tokens", "'''", "<stdin>:1:1: SyntaxError")]
    [InlineData("unparse --from-json", "{", "<stdin>")]
    [InlineData("literal", "[1,\n f()]", "line 2")]
    [InlineData("literal", "[1", "<stdin>:1:1: SyntaxError")]
    [InlineData("literal", "{1: 0, '1': 0}", "'1'")]
    public void Bad_input_is_explained_and_exits_with_1(string line, string input, string expected)
    {
        var outcome = Outcome.Of(line, input);

        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dump", false, false)]
    [InlineData("dump", true, true)]
    [InlineData("TERM=dumb dump", true, false)]
    [InlineData("FORCE_COLOR=1 dump", false, true)]
    [InlineData("FORCE_COLOR=1 NO_COLOR=1 dump", true, false)]
    [InlineData("NO_COLOR=1 dump --format tree --color always", false, true)]
    [InlineData("dump --color never", true, false)]
    public void Colour_follows_the_flag_the_environment_and_the_terminal(string line, bool terminal, bool expected)
    {
        Assert.Equal(expected, Outcome.Of(line, "x", terminal).Output.Contains('\e', StringComparison.Ordinal));
    }
}
