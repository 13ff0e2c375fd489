using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PyAst.Cli.Tests;

public class PrintingTests
{
    [Theory]
    [InlineData("dump", "x", "Module(\n   body=[\n      Expr(\n         value=Name(id='x'))])")]
    [InlineData("dump -m eval -i1 --show-empty -", "x", "Expression(\n body=Name(id='x', ctx=Load()))")]
    [InlineData("dump -O 2 -i 0", "'doc'", "Module(\nbody=[\nPass()])")]
    [InlineData("dump --no-type-comments", "# type: int", "Module()")]
    [InlineData("unparse", "x = ( 1 )  # one", "x = 1")]
    [InlineData("unparse --type-comments", "x = 1  # type: int", "x = 1 # type: int")]
    [InlineData("literal -c", "\uFEFF {'a': (1, None)}\r\n", """{"a":[1,null]}""")]
    [InlineData("literal --allow-nan", "-inf", "\"-Infinity\"")]
    [InlineData("tokens", "", "1,0-1,0:            ENDMARKER      ''")]
    public void A_command_prints_its_answer(string line, string input, string expected)
    {
        Assert.Equal(new Outcome(0, expected + "\n", ""), Outcome.Of(line, input));
    }

    [Fact]
    public void The_tree_shows_each_nodes_source_beside_it()
    {
        const string Expected = """
            Module
            └─ body[0]: Assign                                          │ é = f('\x1b', …
               ├─ targets[0]: Name id='é' ctx=Store                     │ é
               └─ value: Call                                           │ f('\x1b', …
                  ├─ func: Name id='f'                                  │ f
                  ├─ args[0]: Constant value='\x1b'                     │ '\x1b'
                  └─ args[1]: Constant value=2                          │ 2

            """;

        Assert.Equal(Expected, Outcome.Of("dump --format tree", "é = f('\e',\r\n 2)").Output);
    }

    [Theory]
    [InlineData("tree")]
    [InlineData("dot")]
    public void A_drawing_of_a_deep_tree_has_short_lines(string format)
    {
        var outcome = Outcome.Of($"dump --format {format}", string.Join('+', Enumerable.Repeat('a', 20_000)));

        Assert.Equal(0, outcome.Status);
        Assert.InRange(outcome.Output.Split('\n').Max(line => line.Length), 20, 300);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("\n@a\ndef f(é, *b):\r\n\treturn f'{é=}' '</pre><script>&lt;'", null)]
    [InlineData("x  # \e\u202E", "x  # \\x1b\\u202e")]
    public void A_page_has_the_source_as_text(string source, string? shown)
    {
        string page = Outcome.Of("dump --format html", source).Output;

        string pieces = page.Split("<pre id=\"source\">")[1].Split("</pre>")[0];
        string text = WebUtility.HtmlDecode(Regex.Replace(pieces, "<span [^>]*>|</span>", ""));
        Assert.Equal(shown ?? source.ReplaceLineEndings("\n"), text);
        Assert.Equal(1, Regex.Count(page, "<script"));
    }

    [Fact]
    public void Text_in_a_graph_stays_inside_its_label()
    {
        string graph = Outcome.Of("dump -m eval --format dot", """'"]; \\N &lt;'""").Output;

        Assert.Contains("""n1 [label="Constant\nvalue='\"]; \\\\N &amp;lt;'"];""", graph, StringComparison.Ordinal);
        Assert.Contains("""n0 -> n1 [label="body"];""", graph, StringComparison.Ordinal);
    }

    [Fact]
    public void A_tree_written_as_JSON_can_be_unparsed()
    {
        string json = Outcome.Of("dump --format json", "print(b'\\xff',1e999)").Output;

        Assert.Equal("print(b'\\xff', 1e309)\n", Outcome.Of("unparse --from-json", json).Output);
    }

    [Fact]
    public void Tokens_as_JSON_keep_their_text()
    {
        using var tokens = JsonDocument.Parse(Outcome.Of("tokens --format json", "# \"\\\u009B😀").Output);

        Assert.Equal("# \"\\\u009B😀", tokens.RootElement[0].GetProperty("text").GetString());
    }

    [Theory]
    [InlineData("literal")]
    [InlineData("dump --format json")]
    [InlineData("dump --format tree")]
    [InlineData("unparse --type-comments")]
    [InlineData("tokens")]
    public void No_control_character_reaches_a_terminal(string line)
    {
        var outcome = Outcome.Of($"NO_COLOR=1 {line}", "'\e\u009B\u202E' # type: ignore\e[2J", onTerminal: true);

        Assert.Equal(0, outcome.Status);
        Assert.DoesNotMatch("[\e\u009B\u202E]", outcome.Output);
    }

    [Fact]
    public void A_literal_may_be_saved_as_UTF_16_but_not_in_a_code_page()
    {
        Assert.Equal("\"é\"\n", Outcome.Of(["literal"], Encoding.Unicode.GetBytes("\uFEFF'é'")).Output);
        Assert.Contains("is not UTF-8", Outcome.Of(["literal"], [0x27, 0xE9, 0x27]).Error, StringComparison.Ordinal);
    }
}
