namespace PyAst.Analysis.Tests.Refactoring;

public class RenamerTests
{
    // Each renames the variable of the first binding of `old`.
    [Theory]
    [InlineData(
        "old = 1  # old\ndef f():\n  global a, old\n  old += 1\n",
        "new = 1  # old\ndef f():\n  global a, new\n  new += 1\n")]
    [InlineData(
        "def f(old):\n def g(): nonlocal old\n lambda old: old\n",
        "def f(new):\n def g(): nonlocal new\n lambda old: old\n")]
    [InlineData("import old\nold.old(old=old)\n", "import old as new\nnew.old(old=new)\n")]
    [InlineData("from m import new as old\nold\n", "from m import new\nnew\n")]
    [InlineData("class old: pass\n__all__ = ['old', 'older']\n", "class new: pass\n__all__ = ['new', 'older']\n")]
    [InlineData(
        "class old: a: \"é[old, 'old.old', Literal['old']]\"\n",
        "class new: a: \"é[new, 'new.old', Literal['old']]\"\n")]
    [InlineData("match a:\n case [*old] | {**old}: old\n", "match a:\n case [*new] | {**new}: new\n")]
    [InlineData("try: pass\nexcept E as old: del old\n", "try: pass\nexcept E as new: del new\n")]
    [InlineData("def f[old](a: old, b=old): pass\n", "def f[new](a: new, b=old): pass\n")]
    [InlineData(
        "def f(old): vars(old), eval(s, {})\ndef g(): locals()\n",
        "def f(new): vars(new), eval(s, {})\ndef g(): locals()\n")]
    [InlineData("def f(old):\n def g(new): pass\n", "def f(new):\n def g(new): pass\n")]
    public void A_rename_changes_each_occurrence_and_nothing_else(string source, string expected)
    {
        var file = ParsedSource.From(source);

        Assert.Null(Renamer.Rename(Old(file), "new").Refusal);
        Assert.Equal(expected, file.ToSource());
    }

    [Theory]
    [InlineData("def first(): return max(1, 2)\nmax = first()", false)]
    [InlineData("def first(): return max\nmax = 1\nfirst()", true)]
    public void A_global_that_hides_a_built_in_is_renamed_if_no_read_comes_first(string source, bool isRenamed) =>
        Assert.Equal(isRenamed, Renamer.Rename(new AnalyzedFile(ParsedSource.From(source)), "max", "top").Succeeded);

    [Fact]
    public void A_field_with_an_equals_sign_prints_what_it_did()
    {
        var file = ParsedSource.From("def f(old): return f'{old=}'\n");

        Assert.True(Renamer.Rename(Old(file), "new").Succeeded);
        Assert.Equal("def f(new):\n    return f'old={new!r}'", Ast.Parse(file.ToSource()).Unparse());
    }

    [Theory]
    [InlineData("old = 1", "class", "'class' is not a name")]
    [InlineData("old = 1", "a.b", "'a.b' is not a name")]
    [InlineData("old = 1", "ﬁ", "'ﬁ' is not a name")]
    [InlineData("old = 1", "__all__", "a meaning of its own")]
    [InlineData("def f(old, b): pass", "b", "'old' and 'b' would be one variable")]
    [InlineData("def f(old): len(a)", "len", "would be one variable")]
    [InlineData("def f(old):\n def g(b): old", "b", "would be one variable")]
    [InlineData("def f(old):\n b: 'T'", "T", "would be one variable")]
    [InlineData("def f(old):\n class C: old", "__p", "'old' would no longer be defined")]
    [InlineData("def f():\n [[(a := 1) for b in c] for old in d]", "a", "would stand for another variable")]
    [InlineData("old = 1\nclass C:\n old = old", "b", "until its class binds it")]
    [InlineData("if a: old = 1\nold", "open", "the built-in 'open'")]
    [InlineData("def first(): return max(1, 2)\nold = first()", "max", "would be one variable")]
    [InlineData("def first(): return old(1, 2)\nold = first()", "max", "the built-in 'max'")]
    [InlineData("class old: A = 1\nmatch a:\n case old.A: pass", "_", "'_' is the wildcard")]
    [InlineData("old = 1\nget_ipython().use_names(old)", "b", "a cell magic could see")]
    [InlineData("old = 1\nfrom m import *", "b", "'import *' may bind")]
    [InlineData("class old: __p = 1\na._old__p", "b", "would be mangled differently")]
    [InlineData("import old.path", "b", "would bind the submodule")]
    [InlineData("match a:\n case old: pass", "_", "captures nothing")]
    [InlineData("def f(old): return locals()", "b", "locals() could see")]
    [InlineData("def f(old): [eval(s) for s in t]", "b", "eval() could see")]
    [InlineData("import builtins as b\ndef f(old):\n def g(): old, b.vars()", "c", "vars() could see")]
    [InlineData("old = 1\ndef f(): globals()", "b", "globals() could see")]
    public void A_rename_that_could_change_a_meaning_is_refused(string source, string name, string reason)
    {
        var file = ParsedSource.From(source);

        Assert.Contains(reason, Renamer.Rename(Old(file), name).Refusal);
        Assert.Equal(source, file.ToSource());
    }

    [Theory]
    [InlineData("def f(old, /): pass", "renamed")]
    [InlineData("def f(*, old): f(old=1)", "renamed; callers may pass 'old=' (1 in this file)")]
    [InlineData("class C:\n old = 1\nC.old", "renamed; attributes '.old' are not renamed (1 in this file)")]
    [InlineData("def old(): pass", "renamed; other files may import 'old'; its __name__ is no longer 'old'")]
    public void The_result_tells_what_was_not_followed(string source, string result)
    {
        Assert.Equal(result, Renamer.Rename(Old(ParsedSource.From(source)), "new").ToString());
    }

    [Fact]
    public void One_model_serves_for_several_renames()
    {
        var file = ParsedSource.From("a, b = 1, 2\nprint(a, b, len)\n");
        Scope module = SemanticModel.For(file.Root).Module;

        Assert.True(Renamer.Rename(module.Lookup("a"), "c").Succeeded);
        Assert.False(Renamer.Rename(module.Lookup("b"), "c").Succeeded);
        Assert.True(Renamer.Rename(module.Lookup("b"), "a").Succeeded);
        Assert.Equal("'len' is not bound in this file", Renamer.Rename(module.Lookup("len"), "d").Refusal);
        Assert.Equal("c, a = 1, 2\nprint(c, a, len)\n", file.ToSource());
    }

    private static Variable Old(ParsedSource file) =>
        SemanticModel.For(file.Root).Variables.First(variable => variable.Name == "old");
}
