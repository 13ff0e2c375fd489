using System.Text;

namespace PyAst.Parser.Tests.Sources;

/// <summary>A source for reading notes nothing in advance, and must still give the same answers.</summary>
public sealed class ReadingTests
{
    private static readonly string[] Lines =
    [
        "x = (1,  # é\r\n 2)", "@d\ndef f(a, *b): return f'{a!r:>{b}}'", "# alone", "class C:\n\tpass", "y = = 1", "(",
        "match x:\n case [a]: pass", "𝐟 = 'ü' 'b'; z", "if a: \\\n b", "",
    ];

    [Fact]
    public void It_has_the_tree_tokens_and_places_of_any_other()
    {
        var random = new Random(25);
        for (int round = 0; round < 300; round++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(string.Join('\n', random.GetItems(Lines, 4)));

            Assert.Equal(Describe(ParsedSource.From(bytes)), Describe(ParsedSource.ForReading(bytes)));
        }

        static string[] Describe(ParsedSource source) =>
        [
            source.Root.Dump(), .. source.Errors.Select(error => error.ToString()),
            .. source.Tokens.Select(token => token.ToString()),
            .. Ast.Walk(source.Root).Select(node => source.GetText(node, outer: true)),
        ];
    }

    [Fact]
    public void A_change_to_its_tree_is_refused_and_never_lost()
    {
        var source = ParsedSource.ForReading("a = 1\n"u8);
        source.Root.Body = [];

        Assert.Contains("for reading", Assert.Throws<InvalidOperationException>(source.ToSource).Message);
        Assert.Throws<InvalidOperationException>(source.ToBytes);
        Assert.Single(source.Clone().Root.Body);
    }
}
