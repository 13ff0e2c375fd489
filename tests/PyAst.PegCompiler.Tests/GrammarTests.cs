namespace PyAst.PegCompiler.Tests;

/// <summary>
/// What the compiler refuses, and what goes into which parser. The parser's tests run what it writes.
/// </summary>
public sealed class GrammarTests
{
    private const string Header = "tokens\n    NAME 'if' ','=Comma\n";

    [Theory]
    [InlineData("rule a entry\n    | b", 4, "the fast parser has no rule 'b'")]
    [InlineData("rule a entry\n    | 'else'", 4, "'else' is not a declared token or set")]
    [InlineData("rule a entry\n    | NAME\nrule a\n    | NAME", 5, "rule 'a' is defined twice")]
    [InlineData("rule a entry\n    | NAME\nfast rule b\n    | NAME", 5, "nothing uses rule 'b'")]
    [InlineData("rule a entry\n    | NAME b\nrule b\n    | a", 3,
        "unguarded recursion: mark one rule of a > b > a with 'nests'")]
    [InlineData("rule a entry nests\n    | a NAME", 3, "rule 'a' is left-recursive: use a loop")]
    [InlineData("rule a entry\n    | &b NAME\nrule b\n    | NAME", 3,
        "in rule 'a', the fast parser can look ahead at tokens only")]
    [InlineData("rule a entry memo\n    | NAME", 3, "memo rule 'a' needs a type and no parameters")]
    [InlineData("rule a quick\n    | NAME", 3, "a rule cannot be 'quick'")]
    [InlineData("rule a entry\n    | NAME {f(", 4, "'(' is never closed")]
    [InlineData("rule a entry\n    | NAME |", 4, "an alternative is empty")]
    [InlineData("rule a entry\n    | all+={1}", 3, "declare the type of 'all' after 'with'")]
    public void A_mistake_is_reported_with_its_line(string rules, int line, string message)
    {
        var mistake = Assert.Throws<GrammarException>(() => PegGenerator.Compile("test.peg", Header + rules));

        Assert.Equal((line, message), (mistake.Line, mistake.Message));
    }

    [Theory]
    [InlineData("Both()", true, true)]
    [InlineData("Shortcut()", true, false)]
    [InlineData("Complain()", false, true)]
    [InlineData("Recall(", false, true)]
    public void Each_parser_gets_only_its_own_parts(string code, bool inFast, bool inDiagnosing)
    {
        const string Rules = """
            rule a: string entry memo
                | fast 'if' => Shortcut()
                | NAME % ',' => Both()
                | error ',' => Complain()
            """;

        Dictionary<string, string> files = PegGenerator.Compile("test.peg", Header + Rules);

        Assert.Equal(inFast, files["FastParser.g.cs"].Contains(code, StringComparison.Ordinal));
        Assert.Equal(inDiagnosing, files["DiagnosingParser.g.cs"].Contains(code, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("NAME % ','", false)]
    [InlineData("NAME % ',' ','?", true)]
    public void The_fast_parser_looks_past_a_token_only_where_it_could_mean_two_things(string body, bool peeks)
    {
        string parser = PegGenerator.Compile("test.peg", $"{Header}rule a entry\n    | {body}")["FastParser.g.cs"];

        Assert.Equal(peeks, parser.Contains("Peek(1) == TokenKind.Name", StringComparison.Ordinal));
    }
}
