using PyAst.Tests.Documentation;

namespace PyAst.Analysis.Tests;

/// <summary>A new kind of node fails here until each part of the analysis has learnt it.</summary>
public sealed class EveryKindTests
{
    public static TheoryData<NodeKind> Kinds => [.. Enum.GetValues<NodeKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_node_goes_through_the_model_the_checks_and_a_rewrite(NodeKind kind)
    {
        string text = NodeExamples.SourceOf(kind);
        var options = new PythonParseOptions { TypeComments = true };
        Mod tree = Ast.Parse(text, NodeExamples.ModeOf(kind), options);
        Assert.Contains(Ast.Walk(tree), node => node.NodeKind == kind);

        var model = SemanticModel.For(tree);
        var constants = new ConstantEvaluator(model);
        Assert.All(Ast.Walk(tree), node =>
        {
            Assert.Equal(node is Expr.Name, node is Expr && model.GetVariable(node) is not null);
            Assert.True(model.GetReach("unheard_of", node).MayBeUnbound);
            Assert.True(node is not Expr value || constants.Evaluate(value).ToString() != "");
        });

        // Flow must meet each node, and not take it for one that stands at the start.
        var dead = SemanticModel.For(new Mod.Module([new Stmt.Raise(), .. (tree as Mod.Module)?.Body ?? []]));
        Assert.All(Ast.Walk(dead.Module.Node).Skip(2), node => Assert.False(dead.IsReachable(node)));

        IEnumerable<string> errors = Compiler.Check(tree).Errors.Select(error => error.Message);
        if (tree is not Mod.Module)
        {
            Assert.Empty(errors);
            return;
        }

        Assert.Equal(Compiler.Check(text).Errors.Select(error => error.Message), errors);

        // The example is moved as a capture, into a function in which all but a few can stand.
        var file = ParsedSource.From($"async def outer(x):\n for _ in x:\n  if old:\n{Indent(text)}\n");
        Stmt[] moved = [.. file.Root.Descendants<Stmt.If>().First().Body.Select(statement => Ast.Clone(statement))];
        RewriteResult result = CodePattern.Parse("if old:\n $$$BODY").Rewrite(file, "with new:\n $$$BODY");
        Assert.Single(result.Rewritten);
        Stmt[] written = Ast.Parse(file.ToSource()).Descendants<Stmt.With>().First().Body;
        Assert.Equal(moved.Select(each => Ast.Dump(each)), written.Select(each => Ast.Dump(each)));
    }

    private static string Indent(string text) => "   " + text.Replace("\n", "\n   ");
}
