using Toy;
using static PyAst.Runtime.Tests.Trees.Samples;

namespace PyAst.Runtime.Tests.Trees;

public class HelperTests
{
    [Fact]
    public void A_new_node_has_no_position_and_any_number_can_be_one()
    {
        Expr.Name name = Name("a");
        Assert.Equal(SourceRange.None, name.Range);
        (name.Lineno, name.ColOffset, name.EndColOffset) = (-1, 0, int.MaxValue);
        Assert.Equal("-1:0-?:2147483647", name.Range.ToString());
    }

    [Fact]
    public void Walk_goes_by_level_and_Descendants_by_depth()
    {
        Assert.Equal("Block Print Print Binary c a b", Names(TwoPrints().Walk()));
        Assert.Equal("Print Binary a b Print c", Names(TwoPrints().Descendants<AstNode>()));
        Assert.Equal("a b c", Names(TwoPrints().Descendants<Expr.Name>()));
    }

    [Fact]
    public void Children_skip_null_and_fields_keep_the_schemas_names()
    {
        var row = new Expr.Row([Name("a"), null, Name("b")], [Op.Sub]);
        Assert.Equal("a b", Names(row.IterChildNodes()));
        Assert.Equal([("cells", row.Cells), ("separators", row.Separators)], row.IterFields());
    }

    [Fact]
    public void A_descriptor_reads_and_writes_only_its_own_class()
    {
        Expr.Binary sum = Sum(Name("a"), Name("b"));
        FieldDescriptor left = sum.Descriptor.Fields[0];
        left.SetValue(sum, Name("z"));
        sum.Descriptor.Attributes[0].SetValue(sum, 7);
        Assert.Equal(("z", 7), (((Expr.Name)left.GetValue(sum)!).Id, sum.Lineno));
        Assert.Throws<ArgumentException>(() => left.GetValue(Name("a")));
        Assert.Throws<ArgumentException>(() => left.SetValue(sum, null));
    }

    [Fact]
    public void A_parent_map_leads_to_the_root()
    {
        Stmt.Block tree = TwoPrints();
        var parents = new ParentMap<ToyNode>(tree);
        Assert.Equal("Binary Print Block", Names(parents.Ancestors(tree.Descendants<Expr.Name>().First())));
        Assert.Null(parents.GetParent(tree));
        Assert.Throws<ArgumentException>(() => parents.Ancestors(Name("a")));
    }

    [Theory]
    [InlineData(1, 0, "Print")]
    [InlineData(1, 6, "a")]
    [InlineData(1, 7, "Binary")]
    [InlineData(1, 11, "Block")]
    [InlineData(2, 7, null)]
    public void NodeAt_finds_the_innermost_node(int line, int column, string? expected) =>
        Assert.Equal(expected, TwoPrints().NodeAt(line, column) is { } node ? Names([node]) : null);

    [Fact]
    public void NodeAt_finds_a_child_outside_its_parent()
    {
        var print = new Stmt.Print(new Expr.Name("a") { Range = new(1, 1, 1, 2) }) { Range = new(2, 0, 2, 5) };
        Assert.Same(print.Value, print.NodeAt(1, 1));
    }

    [Fact]
    public void A_clone_is_equal_and_shares_nothing_mutable()
    {
        var tree = new Note(1, [TwoPrints()]) { Previous = new Note(2), Tags = ["t"] };
        Note clone = tree.Clone();
        Assert.True(clone.Compare(tree, compareAttributes: true));
        Assert.Empty(clone.Walk().Intersect(tree.Walk()));
        Assert.NotSame(tree.Tags, clone.Tags);
        Assert.NotSame(tree.Previous, clone.Previous);
    }

    [Fact]
    public void Compare_is_strict_about_constants_and_looks_at_positions_only_if_asked()
    {
        Assert.False(new Expr.Literal(1).Compare(new Expr.Literal(1.0)));
        Assert.False(new Expr.Row([null]).Compare(new Expr.Row([Name("a")])));
        Assert.False(new Expr.Row([], [Op.Add]).Compare(new Expr.Row([], [Op.Sub])));
        Assert.True(TwoPrints().Compare(TwoPrints().IncrementLineno()));
        Assert.False(TwoPrints().Compare(TwoPrints().IncrementLineno(), compareAttributes: true));
    }

    [Fact]
    public void Missing_locations_come_from_the_parent_one_number_at_a_time()
    {
        var inner = new Expr.Name("a") { ColOffset = 9 };
        var print = new Stmt.Print(new Expr.Row([inner]) { Range = new(3, 4, 5, 6) }, Name("f"));
        new Note(0, [print]).FixMissingLocations();
        Assert.Equal(new SourceRange(3, 9, 5, 6), inner.Range);
        Assert.Equal(new SourceRange(1, 0, 1, 0), print.File!.Range);
    }

    [Fact]
    public void CopyLocation_copies_a_missing_end_but_not_a_missing_start()
    {
        var target = new Expr.Name("a") { Range = new(1, 2, 3, 4) };
        Assert.Equal("1:2-3:4", target.CopyLocation(new Note(9)).Range.ToString());
        Assert.Equal("7:2-3:4", target.CopyLocation(new OldToy.Expr.Name("b") { Lineno = 7 }).Range.ToString());
        Assert.Equal("8:2-?:?", target.CopyLocation(new Expr.Name("b") { Lineno = 8 }).Range.ToString());
    }

    [Fact]
    public void IncrementLineno_moves_a_plain_field_too_and_leaves_a_missing_end()
    {
        Note note = new Note(1, [new Stmt.Skip(), TwoPrints()]).IncrementLineno(10);
        Assert.Equal("11 10:?-?:? 11:0-12:7", $"{note.Lineno} {note.About[0].Range} {note.About[1].Range}");
    }

    [Fact]
    public void A_dump_shows_bound_values_and_other_attributes()
    {
        var note = new Note(1, [new Stmt.Print(new Expr.Measure(2, null, true))]) { Tags = ["t"] };
        Assert.Equal(
            "note(lineno=1, about=[Print(value=Measure(amount=2.0, exact=True))], tags=['t'])",
            note.Dump(new DumpOptions { IncludeAttributes = true }));
    }
}
