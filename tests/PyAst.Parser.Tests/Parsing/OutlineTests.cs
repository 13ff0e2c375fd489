using PyAst.JudgeDriver;
using PyAst.Outlines;

namespace PyAst.Parser.Tests.Parsing;

public sealed class OutlineTests
{
    private static readonly PythonParseOptions Usual = new();

    [Theory]
    [InlineData("a\n b", "-")]
    [InlineData("'doc'", "'doc'")]
    [InlineData("r'''doc\n''' # c\n\n a", "'doc\\n' -")]
    [InlineData("('do'\n'c')\n a", "'doc' -")]
    [InlineData("'doc'; a", "'doc' a")]
    [InlineData("'a'.b()\n c", "-")]
    [InlineData("(a,\nb) = c;  # d\n# e", "-")]
    [InlineData("a = [\n1] + \\\nb", "-")]
    [InlineData("a = '''\nb''', '\\\nc', '#(', é", "-")]
    [InlineData("a = f'{b['#']!r:\"^{c}}{{{\nd # }\n}', rf'\\{'('}', f'\\N{EM DASH}'", "-")]
    [InlineData("if a:\n \tb\n\f  c", "-")]
    [InlineData("a = not valid python", "-")]
    public void A_body_is_its_docstring_and_one_statement(string body, string expected)
    {
        string source = $"class C:\n async def f(\n): # c\n  {body.Replace("\n ", "\n  ")}\nz";
        Mod.Module tree = ModuleOutline.Parse(source).Root;

        Assert.Equal(expected, Show(tree.Descendants<Stmt.AsyncFunctionDef>().Single()));
        Assert.Equal("z", tree.Body[1].Unparse());
        new Shortcuts(source, null, Usual).Verify();
    }

    [Theory]
    [InlineData("import a", true)]
    [InlineData("a = 'import'", true)]
    [InlineData("(load, a) = b\n c", true)]
    [InlineData("\uFF4Coad()", true)]
    [InlineData("f'{\uFF4Coad}'", true)]
    [InlineData("1if a else b", true)]
    [InlineData("important = reload", false)]
    [InlineData("'import load'\n a", false)]
    public void A_body_with_a_word_is_parsed(string body, bool isParsed) => Assert.Equal(
        isParsed, ModuleOutline.Parse($"def f():\n {body}\nimport z", ["import", "load", "if"]).IsComplete);

    [Fact]
    public void The_functions_in_a_parsed_body_are_judged_on_their_own()
    {
        Mod.Module tree = ModuleOutline.Parse("def f():\n def g():\n  a\n def h():\n  yield", ["yield"]).Root;
        Assert.Equal(["-", "yield"], tree.Body[0].Descendants<Stmt.FunctionDef>().Select(Show));
    }

    [Fact]
    public void Damaged_programs_in_bodies_give_the_whole_parses_outline()
    {
        var random = new Random(3);
        string[] starts = ["def f():\n", "def f():\n 'doc'\n", "if a:\n\n\f\n pass\nasync def f(): # c\n"];
        int skipped = Typos.Generate(seed: 3, count: 6000, programsEach: 1, typosEach: 1)
            .Concat(Typos.Generate(seed: 4, count: 3000, programsEach: 2, typosEach: 0))
            .Select(code => $"{starts[random.Next(3)]} {code.Replace("\n", "\n ")}\nz = 1")
            .Select(source => new Shortcuts(source, null, new() { TypeComments = random.Next(4) == 0 }))
            .Sum(shortcuts => shortcuts.Verify(random.Next(3) == 0 ? ["import", "b"] : []));

        Assert.InRange(skipped, 2500, 9000);
    }

    [Fact]
    public void An_error_is_the_whole_parses()
    {
        PythonSyntaxException error =
            Assert.Throws<PythonSyntaxException>(() => ModuleOutline.Parse("def f():\n a b\nc d"));
        Assert.Equal(2, error.Lineno);
        Assert.Throws<ArgumentException>(() => ModuleOutline.Parse("a", ["a.b"]));
    }

    [Fact]
    public void An_outline_cannot_be_written_as_if_it_were_the_file()
    {
        const string Source = "def f():\n    'doc'\n    return 1\n";
        Mod.Module tree = ModuleOutline.Parse(Source).Root;
        var file = ParsedSource.From(Source);
        file.Root.Body = tree.Body;

        Action[] writes = [() => tree.Unparse(), () => Ast.FromJson(Ast.ToJson(tree)).Unparse(), () => file.ToSource()];
        Assert.All(
            writes,
            write => Assert.Contains("an outline lacks", Assert.Throws<InvalidTreeException>(write).Message));
    }

    private static string Show(IFunctionDef function) => string.Join(
        " ", function.Body.Select(statement => ModuleOutline.IsSkipped(statement) ? "-" : ValueOf(statement)));

    private static string ValueOf(Stmt statement) => ((Stmt.Expr)statement).Value.Unparse().Trim('(', ')');
}
