using System.Text;
using System.Text.Json;

namespace PyAst.Cli.Tests;

[Collection(nameof(CurrentFolder))]
public sealed class LintTests : IDisposable
{
    private const string Settings = "[tool.pyast]\nrules = ['rules']\n", Rules = """
        [[rule]]
        id = "no-eval"
        message = "Do not evaluate $X"
        pattern = 'eval($X)'
        report = "X"
        exclude = "tests"

        [[rule]]
        id = "old-min"
        severity = "warning"
        pattern = 'Field($$$A, min_items=$N)'
        template = 'Field($$$A, min_length=$N)'

        [[rule]]
        id = "old-max"
        severity = "note"
        pattern = 'Field($$$A, max_items=$N)'
        template = 'Field($$$A, max_length=$N)'
        paths = ["src/**"]
        """;

    private readonly CurrentFolder _folder = new();

    public LintTests()
    {
        _folder.Write(Settings, "pyproject.toml");
        _folder.Write(Rules, "rules/team.toml");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Only_an_error_fails_and_each_rule_keeps_to_its_paths()
    {
        _folder.Write("eval(a)\nField(max_items=1)\n", "src/a.py", "tests/b.py");
        _folder.Enter("src");

        Assert.Equal(
            new Outcome(
                1,
                "a.py:1:6: no-eval: Do not evaluate a\na.py:2:1: note: old-max: Field(max_items=1)\n",
                "Checked 1 file: 1 error, 1 note in 1 file.\n"),
            Outcome.Of("lint --format concise"));
        Assert.Equal(0, Outcome.Of("lint --ignore no-eval").Status);
        Assert.Equal(0, Outcome.Of("lint --select old-*").Status);
        Assert.Equal("", Outcome.Of("lint ../tests").Output);
        Assert.Matches("^::error .*\n::notice ", Outcome.Of("lint --format github").Output);
        Assert.Equal(
            new Outcome(2, "", "pyast: Unknown rule 'no-evl'. Did you mean 'no-eval'?\n"),
                Outcome.Of("lint --select no-evl"));
    }

    [Theory]
    [InlineData("eval(a)  # pyast: ignore[old-min, no-eval] why", "", "'old-min'")]
    [InlineData("eval(a)  # noqa  #pyast:ignore", "", "")]
    [InlineData("eval(\n  a\n)  # pyast: ignore[no-eval]", "", "")]
    [InlineData("eval('# pyast: ignore')", "no-eval", "")]
    [InlineData("eval(a)  # pyast: ignore[no-evl]", "no-eval", "Did you mean 'no-eval'?")]
    [InlineData("eval(a)  # pyast: ignore[no-eval", "no-eval", "Write it as")]
    [InlineData("a  # pyast: ignore", "", "silences nothing")]
    public void A_comment_silences_a_line_or_is_warned_of(string source, string error, string warning)
    {
        _folder.Write(source, "a.py");
        JsonElement[] found = JsonSerializer.Deserialize<JsonElement[]>(Outcome.Of("lint --format json").Output)!;
        string Joined(string severity, string field) => string.Concat(
            found.Where(each => each.GetProperty("severity").GetString() == severity)
                .Select(e => e.GetProperty(field)));

        Assert.Equal(error, Joined("error", "kind"));
        Assert.Equal(warning == "", Joined("warning", "message") == "");
        Assert.Contains(warning, Joined("warning", "message"));
    }

    [Fact]
    public void A_comment_for_a_rule_that_is_left_out_is_still_needed()
    {
        _folder.Write("eval(a)  # pyast: ignore[no-eval]\n", "a.py");
        Assert.Equal("", Outcome.Of("lint --ignore no-eval").Output);
    }

    [Theory]
    [InlineData("lint --fix")]
    [InlineData("rewrite --rules rules --until-stable --write .")]
    public void Fixing_goes_on_until_nothing_changes(string line)
    {
        const string Kept = "Field(min_items=2)  # pyast: ignore[old-min]\r\n";
        _folder.Write($"Field(min_items=1, max_items=3)\r\n{Kept}", "src/a.py");

        Assert.Equal(0, Outcome.Of(line).Status);
        Assert.Equal($"Field(min_length=1, max_length=3)\r\n{Kept}", File.ReadAllText("src/a.py"));
    }

    [Theory]
    [InlineData("b($X)", "the rules 'there' and 'back' go round in a circle")]
    [InlineData("b([$X, $X])", "making ever more code")]
    public void Rules_that_never_end_are_named_and_change_nothing(string template, string words)
    {
        _folder.Write(
            $"[[rule]]\nid='there'\npattern='a($X)'\ntemplate='{template}'\n"
            + "[[rule]]\nid='back'\npattern='b($X)'\ntemplate='a($X)'",
            "circle.toml");
        _folder.Write("a(1)\n", "a.py");

        Outcome outcome = Outcome.Of("lint --fix --rules circle.toml");

        Assert.Equal((2, "a(1)\n"), (outcome.Status, File.ReadAllText("a.py")));
        Assert.Contains(words, outcome.Error);
    }

    [Fact]
    public void Fixed_standard_input_is_printed_and_the_rest_goes_to_standard_error()
    {
        Outcome outcome = Outcome.Of("lint --fix - -q --format concise", "Field(min_items=1)\neval(a)\n");
        Assert.Equal(
            new Outcome(1, "Field(min_length=1)\neval(a)\n", "<stdin>:2:6: no-eval: Do not evaluate a\n"), outcome);
    }

    [Fact]
    public void A_reported_hole_gives_a_finding_for_each_thing_that_it_takes()
    {
        _folder.Write("[[rule]]\nid='r'\npattern='def $_($$$, $P=[], $$$): $$$'\nreport='P'", "one.toml");
        _folder.Write("def f(a=[], b=1, c=[]): pass", "a.py");
        Assert.Equal("a.py:1:7: r: a\na.py:1:18: r: c\n", Outcome.Of("lint --rules one.toml --format concise").Output);
    }

    [Fact]
    public void A_test_shows_failed_examples_and_idle_conditions()
    {
        _folder.Write(
            """
            [[rule]]
            id = "r"
            pattern = 'f($X)'
            not = 'return $_'
            template = 'g($X)'
            examples.bad = ["f(1)", "h(1)"]
            examples.fixed = ["g(2)", "h(1)"]
            examples.good = "f(3)"
            """,
            "one.toml");

        Assert.Equal(
            new Outcome(
                1,
                """
                one.toml:1: warning: r: a condition can never fail: it is never so that a match is 'return $_'
                one.toml:6: r: the fix is not the one wanted
                --- wanted
                +++ fixed
                @@ -1 +1 @@
                -g(2)
                +g(1)

                one.toml:6: r: the bad example does not match
                    h(1)

                one.toml:8: r: the good example matches, at its line 1
                    f(3)


                """.ReplaceLineEndings("\n"),
                "Ran 3 examples of 1 rule: 3 failed.\n"),
            Outcome.Of("lint --test --rules one.toml"));
    }

    [Fact]
    public void Sarif_names_each_finding_s_rule_and_place()
    {
        _folder.Write("eval({})\neval({})\n", "src/a b#.py");
        JsonElement run = JsonSerializer.Deserialize<JsonElement>(Outcome.Of("lint --format sarif").Output)
            .GetProperty("runs")[0];
        JsonElement[] results = [.. run.GetProperty("results").EnumerateArray()];
        JsonElement rule = run.GetProperty("tool").GetProperty("driver").GetProperty("rules")[0];
        JsonElement place = results[1].GetProperty("locations")[0].GetProperty("physicalLocation");

        Assert.Equal("no-eval", rule.GetProperty("id").GetString());
        Assert.Equal("Do not evaluate {{}}", results[0].GetProperty("message").GetProperty("text").GetString());
        Assert.Equal("src/a%20b%23.py", place.GetProperty("artifactLocation").GetProperty("uri").GetString());
        Assert.Equal(2, place.GetProperty("region").GetProperty("startLine").GetInt32());
        Assert.Equal(2, results.Select(each => $"{each.GetProperty("partialFingerprints")}").Distinct().Count());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Files_with_a_byte_order_mark_and_CRLF_give_the_same(string encoding)
    {
        _folder.Write("eval(a)\n", "a.py");
        Outcome clean = Outcome.Of("lint");
        File.WriteAllText("pyproject.toml", Settings.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        File.WriteAllText("rules/team.toml", Rules.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));

        Assert.Equal((1, clean), (clean.Status, Outcome.Of("lint")));
    }

    [Fact]
    public void Two_files_may_not_share_an_id()
    {
        _folder.Write("[[rule]]\nid='no-eval'\npattern='a'", "rules/z/more.toml");
        Assert.Contains("team.toml:1 has the id 'no-eval' too", Outcome.Of("lint").Error);
    }

    [Fact]
    public void A_match_that_is_only_possible_is_marked()
    {
        _folder.Write("try: from old import f\nexcept ImportError: f = None\nf()\n", "a.py");
        Assert.Contains("\"certain\": false", Outcome.Of("find old.f() --format json").Output);
        Assert.Contains("(not certain: ", Outcome.Of("find old.f() --format concise").Output);
    }
}
