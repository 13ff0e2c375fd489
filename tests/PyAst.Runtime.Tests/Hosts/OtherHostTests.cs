using System.Globalization;
using PyAst.Runtime.Tests.Trees;
using PyAst.Visiting;

namespace PyAst.Runtime.Tests.Hosts;

public class OtherHostTests
{
    [Fact]
    public void The_meter_stops_a_recursion_on_a_small_stack_and_has_room_again_after_it() => Samples.OnSmallStack(() =>
    {
        Assert.InRange(Descend(), 30, 64);
        Assert.InRange(Descend(), 30, 64);

        static int Descend()
        {
            Span<byte> kilobyte = stackalloc byte[1024];
            kilobyte[^1] = 1;
            return StackMeter.HasRoom ? Descend() + kilobyte[^1] : 0;
        }
    });

    [Theory]
    [InlineData("0.6822871999174")]
    [InlineData("0.0")]
    [InlineData("2.4703282292062327e-324")]
    [InlineData("2.4703282292062328e-324")]
    [InlineData("2.2250738585072011e-308")]
    [InlineData("9007199254740993")]
    [InlineData("9007199254740993.00000000000000000001")]
    [InlineData("0.0e-99999999999999999999")]
    [InlineData("1.7976931348623158E+308")]
    [InlineData("1.7976931348623159e308")]
    [InlineData("1e99999999999999999999")]
    public void A_float_at_an_edge_is_read_to_the_nearest_double(string text) =>
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NearestDouble.Parse(text));

    [Fact]
    public void A_random_float_is_read_as_this_host_reads_it()
    {
        var random = new Random(1);
        for (int i = 0; i < 5_000; i++)
        {
            string text = $"{random.NextInt64(1L << random.Next(62))}.{random.Next()}e{random.Next(-345, 310)}";
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NearestDouble.Parse(text));
        }
    }
}
