using System.Text.Json;

namespace PyAst.Samples.Tests;

public sealed class TestMatrixTests : Sandbox
{
    private static readonly string Suite = Path.Join(Repository, "tests", "PyAst.Samples.Tests", "Suite");

    private static readonly Lazy<Outcome> Answer =
        new(() => RunIn(Suite, "TestMatrix", "--loader", "load_model", "--collected", "collected.txt", "."));

    [Fact]
    public void The_answer_is_what_a_run_under_pytest_logged_less_what_only_a_run_could_tell()
    {
        IEnumerable<string> truth = Uses(File.ReadAllText(Path.Join(Suite, "truth.json")))
            .Where(use => !use.StartsWith("run-", StringComparison.Ordinal));

        Assert.Equal(0, Answer.Value.Status);
        Assert.Equal(truth, Uses(Answer.Value.Output));
    }

    [Fact]
    public void What_only_a_run_could_tell_is_listed_by_line()
    {
        string file = Path.Join("tests", "test_undecidable.py");
        IEnumerable<string> marked = File.ReadLines(Path.Join(Suite, file)).Index()
            .Where(line => line.Item.EndsWith("# listed", StringComparison.Ordinal))
            .Select(line => $"{file}:{line.Index + 1}");

        IEnumerable<string> listed = Answer.Value.Errors.Split('\n')
            .Where(line => line is [not ' ', ..]).Select(line => line.Split(": ")[0]).Distinct();

        Assert.Equal(marked, listed);
    }

    [Fact]
    public void A_file_can_be_named_from_another_folder()
    {
        string listing = Path.Join(Suite, "collected.txt"), file = Path.Join(Suite, "tests", "test_fixtures.py");

        Outcome outcome = Run("TestMatrix", "--loader", "load_model", "--collected", listing, file);

        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        Assert.Equal(
            Uses(Answer.Value.Output).Where(use => use.Contains("test_fixtures.py", StringComparison.Ordinal)),
            Uses(outcome.Output));
    }

    [Theory]
    [InlineData("load", "from hub import load as get", "get(model_name='m', device='cpu')")]
    [InlineData("load", "import hub", "hub.Zoo().load('m')")]
    [InlineData("load", "from hub import *", "load('m')")]
    [InlineData("load", "class Zoo:\n def load(self, key): ...", "f = Zoo().load; f(key='m')")]
    [InlineData("YOLO", "class YOLO:\n def __init__(self, key='m'): ...", "YOLO()")]
    [InlineData("torch.load", "import json, torch as t", "json.load('other'); t.load('m')")]
    public void A_loader_is_known_by_its_name(string loader, string header, string body)
    {
        Outcome outcome = Analyse($"{header}\ndef test_a():\n {body}\n", ["test_a"], "--loader", loader);

        Assert.Equal("", outcome.Errors);
        Assert.Equal(["m <- test_x.py::test_a"], Uses(outcome.Output));
    }

    [Fact]
    public void Ids_in_another_order_or_with_a_plugins_parts_are_understood()
    {
        const string Source = """
            import pytest
            @pytest.mark.parametrize("a", ["x", "y"])
            @pytest.mark.parametrize("b", [1, 1])
            def test_a(a, b): load(a)
            """;

        Outcome outcome =
            Analyse(Source, ["test_a[x-10]", "test_a[asyncio-1_1-y]", "test_a[gone]"], "--loader", "load");

        Assert.Equal(["x <- test_x.py::test_a[x-10]", "y <- test_x.py::test_a[asyncio-1_1-y]"], Uses(outcome.Output));
        Assert.Matches(@"^test_x.py:4: only a run.*\n    in test_x.py::test_a\[gone\]\n$", outcome.Errors);
    }

    [Fact]
    public void An_id_that_numbering_has_freed_is_used_again()
    {
        const string Source = """
            import pytest
            @pytest.mark.parametrize("m", "abcd", ids=["x1", "x1", "x", "x"])
            def test_a(m): load(m)
            """;
        string[] ids = ["test_a[x1_0]", "test_a[x1_1]", "test_a[x0]", "test_a[x1]"];

        Outcome outcome = Analyse(Source, ids, "--loader", "load");

        Assert.Equal("abcd".Zip(ids, (model, id) => $"{model} <- test_x.py::{id}"), Uses(outcome.Output));
    }

    [Theory]
    [InlineData("9.1.1", "<Dir project>\n  <Package tests>\n    <Module test_x.py>", "      ")]
    [InlineData("8.0.0", "<Package project>\n  <Dir tests>\n    <Module test_x.py>", "      ")]
    [InlineData("7.4.4", "<Package tests>\n  <Module test_x.py>", "    ")]
    [InlineData("7.4.4", "<Module tests/test_x.py>", "  ")]
    public void The_tree_of_collected_tests_is_read_too(string version, string file, string indent)
    {
        Write("tests/test_x.py", """
            import pytest
            class TestA:
                @pytest.mark.parametrize("m", ["<a>", "b c"])
                def test_a(self, m): load(m)
            def test_b(): load("d")
            """);
        const string Tests = """
            A docstring, as -v shows them.

            <Class TestA>
              <Function test_a[<a>]>
                <Function in_a_docstring>
              <Function test_a[b c]>
            <Function test_b>
            """;
        Write("ids.txt", $"""
            ===== test session starts =====
            platform linux -- Python 3.13.1, pytest-{version}, pluggy-1.6.0
            collected 3 items

            {file}
            {indent}{Tests.ReplaceLineEndings("\n" + indent)}

            ===== warnings summary =====
            tests/test_x.py::test_in_a_warning
            """);

        Outcome outcome = Run("TestMatrix", "--loader", "load", "--collected", "ids.txt", ".");

        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        Assert.Equal(
            [
                "<a> <- tests/test_x.py::TestA::test_a[<a>]",
                "b c <- tests/test_x.py::TestA::test_a[b c]",
                "d <- tests/test_x.py::test_b",
            ],
            Uses(outcome.Output));
    }

    [Theory]
    [InlineData("x = 'other'", "[x := m for m in ['m']]; load(x)")]
    [InlineData("x = 'm'\nclass A:\n x = 'other'\n y = [x for _ in x]", "load(A.y[0])")]
    [InlineData("x = 'm'\ndef f(x):\n class A:\n  x = x\n return A", "load(f('other').x)")]
    [InlineData("def f():\n def g():\n  nonlocal x\n  x = 'm'\n g()\n return x\n x = 1", "load(f())")]
    [InlineData("def f():\n global x\n x = 'm'", "f(); load(x)")]
    [InlineData("from pytest import raises as fails", "with fails(KeyError): raise KeyError\n load('m')")]
    [InlineData("from unittest import SkipTest as Skip", "load('m'); raise Skip")]
    public void A_name_means_what_it_does_in_Python(string header, string body)
    {
        Outcome outcome = Analyse($"{header}\ndef test_a():\n {body}\n", ["test_a"], "--loader", "load");

        Assert.Equal("", outcome.Errors);
        Assert.Equal(["m <- test_x.py::test_a"], Uses(outcome.Output));
    }

    [Theory]
    [InlineData("def f(n): f(n + 1)", "f(0)")]
    [InlineData("def f(n): return n and f(n - 1) + f(n - 1) or 1", "f(90)")]
    [InlineData("", "while True: pass\n load(input())")]
    [InlineData("a = []; a.append(a)", "load(f'{a}' * 10 ** 12)")]
    [InlineData("def f(): raise ValueError", "f()")]
    public void Code_without_end_is_listed_and_hangs_nothing(string header, string body)
    {
        Outcome outcome = Analyse($"{header}\ndef test_a():\n load('m')\n {body}\n", ["test_a"], "--loader", "load");

        Assert.Equal(["m <- test_x.py::test_a"], Uses(outcome.Output));
        Assert.StartsWith("test_x.py:", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_call_into_a_large_library_does_not_hide_what_follows_it()
    {
        Write("big.py", "def f(n): return n and f(n - 1) + f(n - 1) or 1\n");
        const string Source = "import big\nbig.f(90)\ndef test_a():\n big.f(90)\n load('m')\n";

        Outcome outcome = Analyse(Source, ["test_a"], "--loader", "load");

        Assert.Equal(["m <- test_x.py::test_a"], Uses(outcome.Output));
        Assert.StartsWith("test_x.py:4: f is too long to follow", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_ranks_models_and_covers_each_pair_with_fewer_tests()
    {
        const string Source = """
            import pytest, itertools
            @pytest.mark.parametrize("m,a,b,c", itertools.product("xyz", "012", "345", "678"))
            def test_a(m, a, b, c): load("big" if m < "z" else "small")
            """;
        string[] rows = [.. from m in "xyz" from a in "012" from b in "345" from c in "678" select $"{m}-{a}-{b}-{c}"];

        string[] lines =
            Analyse(Source, [.. rows.Select(row => $"test_a[{row}]")], "--loader", "load", "--report").Lines;

        Assert.Equal(["big    54 " + new string('█', 40), "small  27 " + new string('█', 20)], lines[..2]);
        string[] kept = [.. lines[3..].Select(id => id[^8..^1])];
        Assert.InRange(kept.Length, 9, 15);
        Assert.Equal(Pairs(rows), Pairs(kept));

        static HashSet<(char, char)> Pairs(string[] ids) => [.. from id in ids from p in id from q in id select (p, q)];
    }

    [Fact]
    public void Bad_input_is_reported_with_an_exit_code()
    {
        Outcome broken = Analyse("x = = 1\n", ["test_a"], "--loader", "load");
        Assert.Equal(1, broken.Status);
        Assert.StartsWith("test_x.py:1:5: SyntaxError", broken.Errors, StringComparison.Ordinal);

        Assert.Equal(1, Analyse("", [], "--loader", "load").Status);
        Assert.Equal(2, Run("TestMatrix", ".").Status);
        Assert.Equal(2, Run("TestMatrix", "--loader", "load", "missing").Status);
        Assert.Equal(2, Run("TestMatrix", "--loader", "load", "--collected", "missing", ".").Status);
        Assert.Contains(
            "pytest was not found", Run("TestMatrix", "--loader", "load", ".").Errors, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Uses(string json) =>
        JsonSerializer.Deserialize<Dictionary<string, string[]>>(json)!
        .SelectMany(model => model.Value.Select(id => $"{model.Key} <- {id}")).Order(StringComparer.Ordinal);

    private Outcome Analyse(string source, string[] ids, params string[] options)
    {
        Write("test_x.py", source);
        Write(
            "ids.txt", string.Concat(ids.Select(id => $"test_x.py::{id}\r\n")) + "\r\n3 tests collected in 0.01s\r\n");
        return Run("TestMatrix", [.. options, "--collected", "ids.txt", "."]);
    }
}
