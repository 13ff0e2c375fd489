namespace PyAst.Analysis.Tests.Scopes;

public sealed class AnalyzedFileTests
{
    [Theory]
    [InlineData("shop.cart", false, "shop.sums.total")]
    [InlineData("shop.cart", true, "shop.cart.sums.total")]
    public void A_relative_import_starts_from_the_files_package(string module, bool isPackage, string expected)
    {
        var options = new AnalysisOptions { ModuleName = ModuleName.Parse(module), IsPackage = isPackage };
        var file = new AnalyzedFile(ParsedSource.From("from .sums import total\ntotal"), options);

        Assert.Equal(Certainty.Yes, file.Model.Means(((Stmt.Expr)file.Source.Root.Body[1]).Value, expected));
    }

    [Theory]
    [InlineData("from a import f\nfrom b import f\nf()", "b.f", "Yes")]
    [InlineData("from a import f\nfrom b import f\nf()", "a.f", "No")]
    [InlineData("try: from a import f\nexcept E: from b import f\nf()", "a.f", "Maybe 'f' may be b.f here (line 2)")]
    [InlineData("import a\nif b: a = 1\na.f()", "a.f", "Maybe 'a' may have another value here (line 2)")]
    [InlineData("import a\nfrom z import *\na.f()", "a.f", "Maybe 'a' may come from 'from z import *' (line 2)")]
    [InlineData("import a\nfrom p.lib import *\na.f()", "a.f", "Yes")]
    [InlineData("import f\nfrom p.lib import *\nf()", "p.lib.f", "Yes")]
    [InlineData("from z import *\nf()", "z.f", "Maybe 'from z import *' (line 1) may or may not give 'f' this meaning")]
    [InlineData("from z import f\nfrom z import *\nf()", "z.f", "Yes")]
    [InlineData("def g(): f()\ng()\nfrom a import f", "a.f",
        "Maybe this function may run before 'f' is bound (line 3)")]
    [InlineData("def g(): f()\nfrom a import f\ng()", "a.f", "Yes")]
    [InlineData("def g(): open()\ng()\nfrom io import open", "io.open",
        "Maybe 'open' may be read before it is bound, and then be Python's own")]
    [InlineData("f()\ndef f(): pass", "p.main.f", "Yes")]
    [InlineData("def g(f): f()\ndef f(): pass", "p.main.f", "No")]
    [InlineData("from p import f\nf()", "p.lib.f", "Yes")]
    [InlineData("from p.lib import f\nf()", "p.f", "No")]
    [InlineData("from p import f\nf()", "fast.f", "Maybe only a run can tell whether p.f is fast.f (line 1)")]
    public void A_name_is_something_in_every_run_or_in_none_or_has_a_doubt(string source, string name, string expected)
    {
        var project = new FakeProject { ["p.main"] = source, ["p.lib"] = "def f(): pass" };
        project.Chains["p.f"] = new NameChain(["p.f", "p.lib.f"], ["fast.f"]);
        SemanticModel model = project.ModelOf("p.main");
        Expr callee = model.Module.Node.Descendants<Expr.Call>().First(call => call.Func.Unparse() != "g").Func;

        Assert.Equal(expected, $"{model.Means(callee, name, out string? doubt)} {doubt}".TrimEnd());
    }

    [Fact]
    public void The_quick_answer_is_that_of_flow()
    {
        string[] lines =
        [
            "import a", "from b import a", "import a.b", "from b import len", "a.b", "a", "len", "def f(): a.b", "f()",
            "def g(a): a", "class C: a.b; len", "if c: import a", "del a", "def h():\n import a", "raise", "a: len",
            "def k():\n global a\n import a", "[a for a in a]", "if TYPE_CHECKING: import a",
            "from none import *", "from both import *", "from outside import *",
        ];
        var random = new Random(1);
        int quick = 0;
        for (int run = 0; run < 2000; run++)
        {
            string source = string.Join('\n', random.GetItems(lines, 4));
            SemanticModel model = new FakeProject { ["m"] = source, ["none"] = "", ["both"] = "a = len = 1" }
                .ModelOf("m");
            foreach (Expr.Name name in model.Module.Node.Descendants<Expr.Name>())
            {
                foreach (string wanted in new[] { "a", "b.a", "m.a", "builtins.len", "b.len" })
                {
                    var test = new Analysis.Scopes.NameTest(model, name, "", wanted);
                    Certainty? answer = test.TryQuickly();
                    quick += answer == Certainty.Yes ? 1 : 0;
                    Assert.True(answer is null || answer == test.Decide(model.GetVariable(name)!, out _), source);
                }
            }
        }

        Assert.InRange(quick, 200, int.MaxValue);
    }

    [Fact]
    public void A_star_that_cannot_give_a_name_changes_nothing_of_it()
    {
        string[] lines = ["import a", "from b import len", "a", "len", "def f(): a; len", "f()", "del a", "*", "*"];
        var random = new Random(2);
        for (int run = 0; run < 500; run++)
        {
            string source = string.Join('\n', random.GetItems(lines, 5));
            Assert.Equal(Names(source.Replace("*", "pass")), Names(source.Replace("*", "from none import *")));
        }

        static IEnumerable<string> Names(string source)
        {
            SemanticModel model = new FakeProject { ["m"] = source, ["none"] = "" }.ModelOf("m");
            return model.Module.Node.Descendants<Expr.Name>()
                .Select(name => $"line {name.Lineno}: {string.Join(' ', model.GetQualifiedNames(name))}");
        }
    }

    [Theory]
    [InlineData("type A = int", FileKind.Module, false)]
    [InlineData("type A = int", FileKind.Stub, true)]
    [InlineData("await a", FileKind.Module, false)]
    [InlineData("await a", FileKind.Notebook, true)]
    public void A_file_is_checked_as_what_it_is(string source, FileKind kind, bool isValid)
    {
        var file = new AnalyzedFile(ParsedSource.From(source), new() { Kind = kind, TargetVersion = new(3, 9) });

        Assert.Equal(isValid, Compiler.Check(file).IsValid);
    }

    [Fact]
    public void A_rename_knows_what_the_projects_stars_bind()
    {
        var project = new FakeProject { ["lib"] = "f = 1", ["main"] = "a = 1\nfrom lib import *\nprint(a)" };
        AnalyzedFile file = project.Open(ModuleName.Parse("main"))!;

        Assert.False(Renamer.Rename(file, "a", "f").Succeeded);
        Assert.Equal("renamed", Renamer.Rename(file, "a", "g").ToString());
    }

    [Theory]
    [InlineData("a.ﬁ", "a.fi")]
    [InlineData("a.class", null)]
    [InlineData("a..b", null)]
    [InlineData("my-script", null)]
    public void A_modules_name_is_one_that_an_import_can_spell(string text, string? expected) =>
        Assert.Equal(expected, ModuleName.TryParse(text, out ModuleName? name) ? name.ToString() : null);
}
