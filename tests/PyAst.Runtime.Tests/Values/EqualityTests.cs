using System.Numerics;

namespace PyAst.Tests.Values;

public class EqualityTests
{
    private static readonly BigInteger Huge = BigInteger.Pow(2, 100);

    // The members of a group are equal in Python, and differ strictly.
    private static readonly PyValue[][] Groups =
    [
        [1, 1.0, true, new PyComplex(1, 0)],
        [0, 0.0, -0.0, false, new PyComplex(-0.0, 0)],
        [Huge, Math.Pow(2, 100)],
        [Huge + 1],
        [long.MaxValue],
        [(ulong)long.MaxValue + 1, (double)long.MaxValue],
        [0.5, new PyComplex(0.5, 0)],
        [new PyComplex(0, 1), new PyComplex(-0.0, 1)],
        ["a"],
        ["a"u8.ToArray()],
        [PyNone.Instance],
        [new PyTuple(1, new PyTuple(2)), new PyTuple(true, new PyTuple(2.0))],
        [new PyList(1, new PyTuple(2))],
        [new PySet(1, 2), new PySet(2, 1)],
        [new PyDict((1, new PyList()), (2, "b")), new PyDict((2, "b"), (1.0, new PyList()))],
        [new PyDict((1, "b"), (2, new PyList()))],
    ];

    [Fact]
    public void Values_are_equal_as_in_Python_and_strictly_equal_only_with_the_same_repr()
    {
        (PyValue Value, PyValue[] Group)[] all = [.. Groups.SelectMany(group => group.Select(value => (value, group)))];
        foreach ((PyValue left, PyValue[] leftGroup) in all)
        {
            foreach ((PyValue right, PyValue[] rightGroup) in all)
            {
                Assert.True(left == right == (leftGroup == rightGroup), $"{left} == {right}");
                Assert.True(left != right || left.GetHashCode() == right.GetHashCode(), $"hash of {left}, {right}");
                Assert.Equal(left.ToString() == right.ToString(), left.StrictlyEquals(right));
            }
        }
    }

    [Fact]
    public void Two_NaNs_are_different_keys_but_the_same_constant()
    {
        Assert.Equal(2, new PySet(double.NaN, double.NaN).Count);
        Assert.True(new PyTuple(double.NaN).StrictlyEquals(new PyTuple(-double.NaN)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void The_first_key_and_the_last_value_survive(int others)
    {
        var dict = new PyDict([(1, "a"), .. Enumerable.Range(2, others).Select(Entry), (1.0, "b"), (true, "c")]);

        Assert.Equal(others + 1, dict.Count);
        Assert.StartsWith("{1: 'c'", dict.ToString(), StringComparison.Ordinal);
        Assert.Equal("c", (string)dict[new PyComplex(1, 0)]);
        Assert.False(dict.ContainsKey("1"));

        static (PyValue, PyValue) Entry(int key) => (key, key);
    }

    [Fact]
    public void Keys_that_collide_in_dotnet_or_Python_do_not_collide_here()
    {
        Func<long, PyValue>[] families =
        [
            n => (n << 32) | n,
            n => n * (BigInteger)((1L << 61) - 1),
            _ => double.NaN,
            n => new PyTuple(n, -n),
        ];
        foreach (Func<long, PyValue> family in families)
            Assert.True(Enumerable.Range(0, 1000).DistinctBy(n => family(n).GetHashCode()).Count() > 990);
    }

    [Fact]
    public void An_unhashable_key_is_refused()
    {
        Assert.Throws<ArgumentException>(() => new PySet(new PyTuple(new PyList())));
        Assert.Throws<ArgumentException>(() => new PyDict((new PyDict(), 1)));
    }

    [Fact]
    public async Task A_value_a_million_deep_needs_no_stack()
    {
        var result = new TaskCompletionSource<object[]>();
        new Thread(Run, 256 * 1024).Start();

        Assert.Equal([true, true, true, 3_000_001, 2_000_001, true], await result.Task);

        void Run()
        {
            (PyValue left, PyValue right) = (Nest(), Nest());
            result.SetResult(
            [
                left == right, left.StrictlyEquals(right), left.GetHashCode() == right.GetHashCode(),
                left.ToString().Length, left.ToJson().Length, left.ToObject() is List<object?>,
            ]);
        }

        static PyValue Nest() => Enumerable.Range(0, 1_000_000).Aggregate((PyValue)1, (inner, _) => new PyTuple(inner));
    }
}
