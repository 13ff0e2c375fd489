namespace PyAst.Runtime.Tests.Schemas
{
    public class UserPartTests
    {
        [Fact]
        public void A_clone_keeps_what_a_part_of_its_class_or_of_its_sum_adds()
        {
            var dot = new Drawing.GeometryShape.Dot { Colour = "red" };
            var group = new Drawing.Shape.Group([dot]) { Layer = 3 }.Clone();
            Assert.NotSame(dot, group.Parts[0]);
            Assert.Equal((3, "red"), (group.Layer, ((Drawing.GeometryShape.Dot)group.Parts[0]).Colour));
        }
    }
}

namespace Drawing
{
    public abstract partial class Shape
    {
        public int Layer { get; set; }
    }

    public abstract partial class GeometryShape
    {
        public sealed partial class Dot
        {
            public string? Colour { get; set; }
        }
    }
}
