namespace PyAst.Analysis.Tests.Scopes;

/// <summary>Each program has one <c>use(name)</c>, and the answer is what reaches that name.</summary>
public sealed class FlowTests
{
    [Theory]
    [InlineData("x = 1\nx = 2\nuse(x)", "line 2")]
    [InlineData("use(x)\nx = 1", "unbound")]
    [InlineData("if a: x = 1\nelif b: x = 2\nuse(x)", "line 1 or line 2 or unbound")]
    [InlineData("x = 1\nif a:\n x = 2\n raise E\nuse(x)", "line 1")]
    [InlineData("x = 1\nfor a in b:\n use(x)\n x = 2", "line 1 or line 4")]
    [InlineData("while True:\n x = 1\n if a: break\n x = 2\nuse(x)", "line 2")]
    [InlineData("for x in a: break\nelse: x = 2\nuse(x)", "line 1 or line 2")]
    [InlineData("x = 1\ndel x\nuse(x)", "unbound")]
    [InlineData("x = 1\nx: int\nuse(x)", "line 1")]
    [InlineData("try: import x\nexcept E: x = None\nuse(x)", "line 1 or line 2")]
    [InlineData("try:\n x = 1\n x = 2\n f()\nexcept E: use(x)", "line 2 or line 3 or unbound")]
    [InlineData("try: x = f()\nfinally: g()\nuse(x)", "line 1")]
    [InlineData("try: x = f()\nfinally: use(x)", "line 1 or unbound")]
    [InlineData("while True:\n try:\n  x = 1\n  break\n finally: g()\nuse(x)", "line 3")]
    [InlineData("x = 1\ntry: f()\nexcept E as x: pass\nuse(x)", "line 1 or unbound")]
    [InlineData("try: f()\nexcept* A: x = 1\nexcept* B: use(x)", "line 2 or unbound")]
    [InlineData("with a: x = f()\nuse(x)", "line 1 or unbound")]
    [InlineData("with a as x: f()\nuse(x)", "line 1")]
    [InlineData("match a:\n case [x] if b: pass\n case _: use(x)", "line 2 or unbound")]
    [InlineData("match a:\n case [x] | {1: x}: pass\n case x: pass\nuse(x)", "line 2 or line 2 or line 3")]
    [InlineData("if a and (x := 1): use(x)", "line 1")]
    [InlineData("if not (a and (x := 1)): use(x)", "line 1 or unbound")]
    [InlineData("a < b < (x := 1)\nuse(x)", "line 1 or unbound")]
    [InlineData("{1: (x := 1), use(x): 2}", "line 1")]
    [InlineData("[x := 1 for a in b]\nuse(x)", "line 1 or unbound")]
    [InlineData("x = 1\nif 0: x = 2\nuse(x)", "line 1")]
    [InlineData("x = 1\nraise E\nuse(x)", "unreachable")]
    [InlineData("x = 1\nfrom m import *\nfrom n import *\nuse(x)", "line 1 or m.* or n.*")]
    [InlineData("from m import *\nx = 1\nuse(x)", "line 2")]
    [InlineData("use(len)", "unbound")]
    [InlineData("use(__file__)", "implicit")]
    [InlineData("x = 1\nclass C:\n if a: x = 2\n use(x)", "line 1 or line 3")]
    [InlineData("for a in b:\n class C:\n  use(x)\n  x = 1", "unbound")]
    public void A_read_finds_the_bindings_that_a_path_brings(string source, string expected) =>
        Assert.Equal(expected, ReachIn(source).ToString());

    [Theory]
    [InlineData("x = 1\nx = 2\ndef f(): use(x)\nx = 4", "line 2 or line 4")]
    [InlineData("if a:\n x = 2\n def f(): use(x)\nelse: x = 4", "line 2")]
    [InlineData("for a in b:\n x = 2\n x = 3\n def f(): use(x)", "line 2 or line 3")]
    [InlineData("def f(): use(x)\nx = 2\nf()", "line 2")]
    [InlineData("def f(): use(x)\nf()\nx = 3", "line 3 or unbound")]
    [InlineData("def f(): use(x)\ndef g(): f()\nif a: g()\nx = 4", "line 4 or unbound")]
    [InlineData("@d\ndef f(): use(x)\nx = 3", "line 3 or unbound")]
    [InlineData("class C:\n def f(s): use(x)\nx = 3\nC()", "line 3")]
    [InlineData("class C:\n def f(s): use(x)\nC()\nx = 4", "line 4 or unbound")]
    [InlineData("class C(B):\n def f(s): use(x)\nx = 3", "line 3 or unbound")]
    [InlineData("from m import *\ndef f(): use(x)\nx = 3", "line 3")]
    [InlineData("x = 1\ndef f(): use(x)\nfrom m import *", "line 1 or m.*")]
    [InlineData("x = 1\ndef f(): use(x)\nf()\ndel x", "line 1 or unbound")]
    [InlineData("x = 1\ndef f():\n global x\n x = 4\nf()\nuse(x)", "line 1 or line 4")]
    [InlineData("x = 1\nuse(x)\ndef f():\n global x\n x = 5", "line 1")]
    [InlineData("x = 1\ndef f():\n global x\n x = 4\n use(x)", "line 4")]
    [InlineData("def f():\n x = 2\n g = (use(x) for a in b)\n x = 4", "line 2 or line 4")]
    [InlineData("try: pass\nfinally:\n x = 3\n def f(): use(x)\nx = 5", "line 3 or line 5")]
    [InlineData("raise E\ndef f(x): use(x)", "unreachable")]
    public void A_function_sees_what_reaches_its_definition_and_all_that_follows(string source, string expected) =>
        Assert.Equal(expected, ReachIn(source).ToString());

    [Theory]
    [InlineData("if TC: import x\nuse(x)", "unbound")]
    [InlineData("if TC: import x\nelse: x = 3\nuse(x)", "line 3")]
    [InlineData("if TC: import x\nelse: x = 3\na: use(x)", "line 2 or line 3")]
    [InlineData("if TC:\n import x\n use(x)", "line 3")]
    [InlineData("TC = f()\nif TC: import x\nuse(x)", "line 3 or unbound")]
    public void What_only_type_checkers_read_reaches_only_such_code(string source, string expected) =>
        Assert.Equal(expected, ReachIn("from typing import TYPE_CHECKING as TC\n" + source).ToString());

    [Fact]
    public void A_statement_is_reachable_if_a_path_leads_to_it()
    {
        Mod.Module tree = Ast.Parse("""
            import typing
            def f():
                while True:
                    with a: return
                    continue
                    dead
                dead
            if typing.TYPE_CHECKING:
                def g(): typed
            """);
        var model = SemanticModel.For(tree);

        Assert.Equal([6, 7, 9, 9], Lines(node => !model.IsReachable(node)));
        Assert.Equal([9, 9], Lines(model.IsTypeCheckingOnly));
        Assert.Throws<ArgumentException>(() => model.IsReachable(new Stmt.Pass()));

        IEnumerable<int> Lines(Func<Stmt, bool> takes) =>
            tree.Descendants<Stmt>().Where(takes).Select(node => node.Lineno).Order();
    }

    [Fact]
    public void Any_name_can_be_asked_for_at_any_place_and_at_the_end()
    {
        Mod.Module tree = Ast.Parse("import a\nif c: import b\nfrom m import *\nfrom n import *\nimport d\ndel a");
        var model = SemanticModel.For(tree);

        Assert.Equal("unbound", model.GetReach("a", tree.Body[0]).ToString());
        Assert.Same(model.Imports[0], model.GetReach("a", tree.Body[2]).Only!.Import);
        Assert.Null(model.GetReach("b", tree.Body[2]).Only);
        Assert.Equal(
            ["unbound", "line 2 or m.* or n.* or unbound", "line 5", "m.* or n.* or unbound"],
            "abdz".Select(name => model.GetReachAtEnd($"{name}").ToString()));
        Reach known = model.GetReachAtEnd("b").Given(star => star.Module == "m" ? Certainty.Yes : Certainty.No);
        Assert.Equal("m.*", known.ToString());
    }

    [Fact]
    public void A_timed_cell_is_a_scope_of_its_own()
    {
        const string Cell = "x = 1\nget_ipython().enter_scope()\nx = 3\n{0}\nget_ipython().leave_scope()\n{1}";

        Assert.Equal("line 3", ReachIn(Cell.Replace("{0}", "use(x)").Replace("{1}", "")).ToString());
        Assert.Equal("line 1", ReachIn(Cell.Replace("{0}", "").Replace("{1}", "use(x)")).ToString());
    }

    private static Reach ReachIn(string source)
    {
        Mod.Module tree = Ast.Parse(source);
        Expr.Call use = tree.Descendants<Expr.Call>().Single(call => call.Func is Expr.Name { Id: "use" });
        return SemanticModel.For(tree).GetReach((Expr.Name)use.Args[0]);
    }
}
