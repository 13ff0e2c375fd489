using Drawing;
using static PyAst.Runtime.Tests.Trees.Samples;

namespace PyAst.Runtime.Tests.Schemas;

public class ImportedNodeTests
{
    private readonly Shape.Group _tree = new(
    [
        new Shape.Circle(new GeometryShape.Circle(new Point(1L << 40, 2)), 0.5, [1, double.PositiveInfinity]),
        new GeometryShape.Dot(),
    ]);

    [Fact]
    public void A_walk_and_a_visitor_reach_imported_nodes_and_those_in_a_field_of_any_node()
    {
        Assert.Equal("Circle Geometry.Circle point Dot", Names(_tree.Descendants<DrawingNode>()));
        Assert.Equal(
            "Group(parts=[Circle(outline=Dot(), radius=0.5, dashes=[1.0, inf]), point(x=0, y=0), Dot()])",
            new Shrinker().Visit(_tree).Dump());
    }

    [Fact]
    public void A_float_is_a_number_in_JSON() =>
        Assert.Contains("""
            "radius":0.5,"dashes":[1.0,{"_type":"float","value":"inf"}]
            """, _tree.ToJson(), StringComparison.Ordinal);

    [Fact]
    public void Namesakes_are_told_apart_even_where_either_would_fit()
    {
        _tree.Parts = [.. _tree.Parts, new GeometryShape.Circle(new Point(0, 0))];
        Assert.True(DrawingSchema.FromJson<DrawingNode>(_tree.ToJson()).Compare(_tree));
        Assert.True(DrawingSchema.FromJson<DrawingNode>(_tree.Parts[2].ToJson()).Compare(_tree.Parts[2]));
        Assert.True(DrawingSchema.Convert<DrawingNode>(_tree).Compare(_tree));
        Assert.True(_tree.Clone().Compare(_tree));
    }

    [Fact]
    public void A_product_is_told_from_a_constructor_of_its_name() => Assert.IsType<GeometryShape.Dot>(
        DrawingSchema.FromJson<Dot>(new Dot(new GeometryShape.Dot()).ToJson()).Around);

    private sealed class Shrinker : NodeTransformer
    {
        protected override Replacement<GeometryShape> VisitGeometryCircle(GeometryShape.Circle node) =>
            new GeometryShape.Dot();

        protected override void GenericVisit(DrawingNode node)
        {
            base.GenericVisit(node);
            if (node is Shape.Group group)
                group.Parts = [group.Parts[0], new Point(0, 0), group.Parts[1]];
        }
    }
}
