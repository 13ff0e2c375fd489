using System.Reflection;
using static PyAst.Parser.Tests.Editing.LayoutTests;

namespace PyAst.Parser.Tests.Editing;

/// <summary>Trees that no text means, broken files, and trees of great size.</summary>
public class LimitTests
{
    private const string Broken = "a = 1\nb = = 2\ndef f(:\n    c = 3\ndef g():\n    $\n";

    [Fact]
    public void An_invalid_tree_is_refused_with_its_reason()
    {
        static string Reason<T>(string text, Action<T> change)
            where T : PythonNode => Assert.Throws<InvalidTreeException>(() => Edit(text, change)).Message;

        Assert.Contains("cannot assign to function call", Reason<Stmt.Assign>("a = f()", s => s.Targets[0] = s.Value));
        Assert.Contains("cannot assign to literal", Reason<Stmt.Assign>("a = [1]", s => s.Targets[0] = s.Value));
        Assert.Contains("not a Python name", Reason<Expr.Name>("a", name => name.Id = "a; import os"));
        Assert.Contains("would not parse", Reason<Expr.Name>("a", name => name.Id = "class"));
        Assert.Contains("'value' has a null", Reason<Stmt.Assign>("a = 1", s => s.Value = null!));
        Assert.Contains("'body' has a null", Reason<Stmt.If>("if a: b", s => s.Body[0] = null!));
        Assert.Contains("'elts' has a null", Reason<Expr.Tuple>("a = 1, 2", tuple => tuple.Elts = null!));
        Assert.Contains("'values' has a null", Reason<Expr.JoinedStr>("f'{a}'", text => text.Values = null!));
    }

    [Fact]
    public void Any_null_array_is_refused()
    {
        foreach ((int index, PythonNode model) in Ast.Walk(Ast.Parse(RandomEditTests.Awkward)).Index())
        {
            foreach (PropertyInfo array in model.GetType().GetProperties().Where(each => each.PropertyType.IsArray))
            {
                var file = ParsedSource.From(RandomEditTests.Awkward);
                array.SetValue(Ast.Walk(file.Root).ElementAt(index), null);
                Assert.Throws<InvalidTreeException>(() => file.Root.Unparse());
                Assert.Throws<InvalidTreeException>(file.ToSource);
            }
        }
    }

    [Fact]
    public void A_cycle_is_refused() =>
        Assert.Throws<AstLimitException>(() => Edit<Expr.BinOp>("a + b", sum => sum.Left = sum));

    [Fact]
    public void Code_beside_broken_code_can_be_edited()
    {
        string text = Edit(Broken, root =>
        {
            root.Body[0] = new Stmt.Pass();
            root.Descendants<Expr.Name>().Single(name => name.Id == "c").Id = "d";
            root.Descendants<Stmt.FunctionDef>().Last().Name = "h";
        });
        Assert.Equal("pass\nb = = 2\ndef f(:\n    d = 3\ndef h():\n    $\n", text);
    }

    [Theory]
    [InlineData("if a:\n    $\nelse:\n    x\n")]
    [InlineData("if a:\n    x\nelse:\n    $\nb\n")]
    [InlineData("a b; x\n")]
    [InlineData("if a:\n    b\n  else:\n    x\n")]
    [InlineData("if a:\n    b c; x\nelse:\n    x\n")]
    [InlineData("try:\n    x\nb\n")]
    [InlineData("def f():\n    x\n    b = (\nx\n")]
    public void A_broken_clause_leaves_its_neighbours_open_to_edits(string text) => Assert.Equal(
        text.Replace("x", "y"),
        Edit(text, root => root.Walk<Expr.Name>().Where(name => name.Id == "x").ToList().ForEach(x => x.Id = "y")));

    [Fact]
    public void An_edit_of_broken_code_is_refused()
    {
        static string Refusal(Action<Mod.Module> change) =>
            Assert.Throws<InvalidOperationException>(() => Edit(Broken, change)).Message;

        Assert.Contains("line 3", Refusal(root => root.Body.OfType<Stmt.FunctionDef>().First().Name = "named"));
        Assert.Contains("line 6", Refusal(root => root.Body = root.Body[..2]));
        Assert.Throws<InvalidOperationException>(() => Edit("\0", root => root.Body = [new Stmt.Pass()]));
    }

    [Fact]
    public void A_change_at_the_bottom_of_a_deep_tree_needs_no_stack()
    {
        string chain = string.Concat(Enumerable.Repeat("+a", 100_000));
        string? text = null;
        var thread = new Thread(
            () => text = Edit("x" + chain, root => root.Walk<Expr.BinOp>().Last().Left = new Expr.Constant(1)),
            256 << 10);
        thread.Start();
        thread.Join();
        Assert.Equal("1" + chain, text);
    }

    [Fact]
    public void Blocks_nested_beyond_what_python_reads_are_refused() => Assert.Throws<InvalidTreeException>(() =>
        Edit("a\n", root =>
        {
            for (int depth = 0; depth < 10_000; depth++)
                root.Body[0] = new Stmt.While(Name("b"), [root.Body[0]]);
        }));
}
