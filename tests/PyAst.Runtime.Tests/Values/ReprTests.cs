using System.Globalization;
using System.Numerics;
using System.Text;

namespace PyAst.Tests.Values;

public class ReprTests
{
    [Theory]
    [InlineData(0.0, "0.0")]
    [InlineData(-0.0, "-0.0")]
    [InlineData(0.1, "0.1")]
    [InlineData(-12.5, "-12.5")]
    [InlineData(1e15, "1000000000000000.0")]
    [InlineData(1e16, "1e+16")]
    [InlineData(1e23, "1e+23")]
    [InlineData(0.0001, "0.0001")]
    [InlineData(0.000015, "1.5e-05")]
    [InlineData(5e-324, "5e-324")]
    [InlineData(2.9802322387695312e-08, "2.9802322387695312e-08")] // 2^-25, whose neighbours are unevenly far
    [InlineData(double.MaxValue, "1.7976931348623157e+308")]
    [InlineData(double.NegativeInfinity, "-inf")]
    [InlineData(double.NaN, "nan")]
    public void A_float_has_its_shortest_digits(double value, string expected) =>
        Assert.Equal(expected, new PyFloat(value).ToString());

    [Fact]
    public void Any_float_reads_back_from_its_repr_and_from_no_shorter_text()
    {
        var random = new Random(1);
        for (int run = 0; run < 20_000; run++)
        {
            double value = BitConverter.Int64BitsToDouble(random.NextInt64(1, 0x7FF0_0000_0000_0000));
            string text = new PyFloat(value).ToString();
            Assert.Equal(value, double.Parse(text, CultureInfo.InvariantCulture));

            int digits = text.Split('e')[0].Replace(".", "").Trim('0').Length;
            string shorter = value.ToString($"e{Math.Max(digits - 2, 0)}", CultureInfo.InvariantCulture);
            Assert.True(digits == 1 || value != double.Parse(shorter, CultureInfo.InvariantCulture), text);
        }
    }

    [Theory]
    [InlineData(0.0, 2.0, "2j")]
    [InlineData(0.0, -0.0, "-0j")]
    [InlineData(-0.0, -0.0, "(-0-0j)")]
    [InlineData(1.5, 1e16, "(1.5+1e+16j)")]
    [InlineData(double.NaN, double.NaN, "(nan+nanj)")]
    public void A_complex_number_shows_the_signs_of_its_zeros(double real, double imaginary, string expected) =>
        Assert.Equal(expected, new PyComplex(real, imaginary).ToString());

    [Theory]
    [InlineData("", "''")]
    [InlineData("it's", "\"it's\"")]
    [InlineData("\"it's\"", @"'""it\'s""'")]
    [InlineData("a\\\n\r\t\0\x7f", @"'a\\\n\r\t\x00\x7f'")]
    [InlineData("é名😀", "'é名😀'")]
    [InlineData("\u00a0\u00ad\u2028\U000e0001", @"'\xa0\xad\u2028\U000e0001'")]
    [InlineData("\u20c1\u20c2", "'\u20c1\\u20c2'")] // The first is new in Unicode 17, and the second unassigned.
    public void A_string_escapes_what_is_not_printable(string text, string expected) =>
        Assert.Equal(expected, new PyStr(text).ToString());

    [Fact]
    public void Lone_surrogates_stay_apart_from_pairs()
    {
        var split = PyStr.FromCodePoints([0xD83D, 0xDE00, 0x1F600]);
        var joined = PyStr.Concat(new PyStr("\ud83d"), new PyStr(""), new PyStr("\ude00😀"));

        Assert.Equal(@"'\ud83d\ude00😀'", split.ToString());
        Assert.Equal(split, joined);
        Assert.Equal([0xD83D, 0xDE00, 0x1F600, 0xD83D, 0xDE00, 0x1F600], PyStr.Concat(split, joined).ToCodePoints());
        Assert.NotEqual(new PyStr(split.Value), split);
    }

    [Fact]
    public void Containers_and_the_other_values_are_written_as_in_Python()
    {
        var value = new PyDict(
            (new PyTuple(), new PyTuple(long.MinValue)),
            (PyNone.Instance, new PyList(true, PyEllipsis.Instance, new PySet(), new PySet(2, 1), new PyDict())),
            (new PyBytes([39, 255, 10]), -BigInteger.Pow(10, 20)));

        Assert.Equal(
            "{(): (-9223372036854775808,), None: [True, Ellipsis, set(), {2, 1}, {}], "
            + "b\"'\\xff\\n\": -100000000000000000000}",
            value.ToString());
    }

    [Fact]
    public void An_int_past_the_digit_limit_is_refused_unless_the_limit_is_lifted()
    {
        var limit = BigInteger.Pow(10, 4300);
        var text = new StringBuilder();
        PyInt.From(limit).AppendRepr(text, maxIntDigits: 0);

        Assert.Equal(4301, text.Length);
        Assert.Equal(4301, PyInt.From(1 - limit).ToString().Length);
        Assert.Throws<AstLimitException>(() => PyInt.From(limit).ToString());
        Assert.Throws<AstLimitException>(() => PyInt.From(BigInteger.One << 100_000_000).ToString());
    }
}
