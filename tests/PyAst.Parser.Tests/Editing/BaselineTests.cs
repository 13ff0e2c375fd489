using PyAst.Editing;
using PyAst.Parser.Tests.Parsing;

namespace PyAst.Parser.Tests.Editing;

/// <summary>Holds what the node table remembers against the long way, a second parse.</summary>
public sealed class BaselineTests
{
    private static readonly string[] Programs = RecordedCase.PlainSources("trees.cases");

    [Fact]
    public void A_change_to_any_field_of_any_node_is_found_and_its_twin_is_as_parsed()
    {
        var random = new Random(5);
        HashSet<NodeKind> kinds = [];
        foreach (string source in Programs)
        {
            var file = ParsedSource.From(source);
            Mod.Module pristine = Ast.Parse(source);
            foreach (PythonNode node in Ast.Walk(file.Root).ToArray())
            {
                foreach (FieldDescriptor field in Fields.Of(node))
                {
                    if (Spoil(node, field, random) is not { } mend)
                        continue;
                    var baseline = new Baseline(file.Document);
                    Assert.Equal(
                        new ChangedNode(file.Document.Nodes.OriginOf(node), 1), Assert.Single(baseline.Changes));
                    Assert.True(
                        Ast.Compare(pristine, baseline.TwinOf(0), compareAttributes: true), $"{field}: {source}");
                    mend();
                    kinds.Add(node.NodeKind);
                }
            }

            Assert.Same(file.Root, new Baseline(file.Document).TwinOf(0));
        }

        Assert.InRange(kinds.Count, 65, int.MaxValue);
    }

    [Theory]
    [InlineData("if a: b\nelse: c")]
    [InlineData("while a: b\nelse: c")]
    public void A_child_that_moves_to_the_next_field_is_a_change(string source)
    {
        var file = ParsedSource.From(source);
        IReadOnlyList<Syntax.StatementBlock> blocks = Syntax.StatementBlock.Of(file.Root.Body[0]);
        (blocks[0].Statements, blocks[1].Statements) = ([.. blocks[0].Statements, .. blocks[1].Statements], []);
        Assert.Equal(new ChangedNode(1, 2), Assert.Single(new Baseline(file.Document).Changes));
    }

    [Fact]
    public void New_positions_and_equal_values_are_no_change()
    {
        const string Source = "for a in 'b': c(1)";
        var file = ParsedSource.From(Source);
        Ast.IncrementLineno(file.Root, 3);
        file.Root.Descendants<Expr.Name>().First().Id = new string('a', 1);

        var baseline = new Baseline(file.Document);
        Assert.Empty(baseline.Changes);
        Assert.True(Ast.Compare(Ast.Parse(Source), baseline.TwinOf(0), compareAttributes: true));
    }

    [Fact]
    public void The_glossarys_example_goes_as_it_says()
    {
        const string Kept = "def f():\n    a = 1  # one\n\n    # Then b.\n\n";
        var file = ParsedSource.From(Kept + "    b = g( x )\n");
        Expr.Call call = file.Root.Descendants<Expr.Call>().Single();
        ((Expr.Name)call.Args[0]).Id = "y";
        var exit = new Stmt.Return(call);
        ((Stmt.FunctionDef)file.Root.Body[0]).Body[1] = exit;

        var baseline = new Baseline(file.Document);
        Assert.Equal(2, baseline.Changes.Count);
        Assert.IsType<Stmt.Assign>(new Lineage(baseline, []).OriginOf(exit)!.Twin);
        Assert.Equal(Kept + "    return g( y )\n", file.ToSource());
    }

    /// <summary>Changes a field, perhaps within its list, and gives what changes it back; null if it cannot.</summary>
    private static Action? Spoil(PythonNode node, FieldDescriptor field, Random random)
    {
        object? old = field.GetValue(node);
        if (old is Array { Length: > 0 } items && random.Next(2) == 0)
        {
            int index = random.Next(items.Length);
            object? item = items.GetValue(index);
            items.SetValue(Other(item, field), index);
            return () => items.SetValue(item, index);
        }

        object? changed = old is Array list
            ? Array.CreateInstanceFromArrayType(list.GetType(), list.Length == 0 ? 1 : list.Length - 1)
            : field.IsOptional && old is not null && random.Next(2) == 0 ? null : Other(old, field);
        if (changed == old)
            return null;
        field.SetValue(node, changed);
        return () => field.SetValue(node, old);
    }

    private static object? Other(object? value, FieldDescriptor field) => value switch
    {
        PythonNode child => child.Clone(),
        string text => text + "_",
        int number => number + 1,
        PyBool truth => PyInt.From(truth == PyBool.True ? 1 : 0),
        PyValue => PyBool.True,
        Enum member => Enum.ToObject(member.GetType(), Convert.ToInt32(member, null) == 0 ? 1 : 0),
        _ => field.TypeName switch
        {
            "expr" => new Expr.Name("n", ExprContext.Load),
            "arg" => new Arg("n"),
            "identifier" or "string" => "n",
            _ => null,
        },
    };
}
