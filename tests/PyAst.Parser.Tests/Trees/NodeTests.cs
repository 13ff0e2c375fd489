namespace PyAst.Parser.Tests.Trees;

public class NodeTests
{
    /// <summary>The source of Version1.json, a file that must stay readable and so is never regenerated.</summary>
    private const string StoredSource = """
        from . import a
        def f(x, *, y): return {**x, y: -1 < x}
        z = (None, True, ..., 1.0, 1e999, 2j, 0xFFFFFFFFFFFFFFFFF, b'\xff', u'é', '\ud800')
        """;

    [Fact]
    public void A_stored_version_1_tree_is_still_read()
    {
        string json = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Trees", "Version1.json"));
        Assert.True(Ast.Compare(Ast.Parse(StoredSource), Ast.FromJson(json), compareAttributes: true));
    }

    [Fact]
    public void A_node_is_its_header_its_position_and_its_fields()
    {
        Assert.Equal(48, BytesOf(() => new Expr.Name("a", ExprContext.Load)));
        Assert.Equal(32, BytesOf(() => new Stmt.Pass()));
        Assert.Equal(72, BytesOf(() => new Arguments()));
    }

    [Fact]
    public void The_enclosing_function_is_among_the_ancestors_of_the_node_at_a_position()
    {
        Mod.Module tree = Ast.Parse("@mark(x)\ndef f(): pass");
        PythonNode node = Ast.NodeAt(tree, 1, 6)!;
        Assert.Equal("x", Assert.IsType<Expr.Name>(node).Id);
        Assert.Equal(
            [NodeKind.Call, NodeKind.FunctionDef, NodeKind.Module],
            Ast.GetParents(tree).Ancestors(node).Select(ancestor => ancestor.NodeKind));
    }

    [Fact]
    public void IncrementLineno_moves_a_type_ignore() =>
        Assert.Equal(4, Ast.IncrementLineno(new Mod.Module([], [new TypeIgnore(1, "")]), 3).TypeIgnores[0].Lineno);

    private static long BytesOf(Func<PythonNode> make)
    {
        make();
        long before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(make());
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
