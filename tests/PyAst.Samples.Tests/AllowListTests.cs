using System.Text;

namespace PyAst.Samples.Tests;

/// <summary><c>tests/against-python/allow_list.py</c> shows that each of the ways round works in CPython.</summary>
public sealed class AllowListTests : Sandbox
{
    private static readonly string List = Path.Join(Repository, "samples", "AllowList", "allowed.txt");

    [Fact]
    public void Each_way_round_is_refused_for_what_it_reaches()
    {
        string[] cases = File.ReadAllText(Path.Join(Repository, "tests", "PyAst.Samples.Tests", "allow_list.cases"))
            .Split("== ", StringSplitOptions.RemoveEmptyEntries);

        Assert.True(cases.Length >= 30);
        Parallel.ForEach(cases.Index(), new ParallelOptions { MaxDegreeOfParallelism = 2 }, each =>
        {
            string[] parts = each.Item.Split('\n', 2);
            Write($"{each.Index}.py", Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(parts[1])));
            Outcome outcome = Run("AllowList", $"{each.Index}.py", List);
            Assert.Equal((parts[0], 1), (parts[0], outcome.Status));
            Assert.Matches(" is not allowed\n|unicode_escape", outcome.Output);
        });
    }

    [Theory]
    [InlineData(
        "from math import sqrt\ndef f(id, *a):\n    return sorted(sqrt(x) for x in a if id)\nprint(f(1, 4))", 0)]
    [InlineData("# coding: utf-8\nmatch {'a': 1}.get('a'):\n    case int(n): print(n)", 0)]
    [InlineData("print(1\nimport os", 1)]
    [InlineData("return 1", 1)]
    public void Plain_code_passes_and_broken_code_does_not(string source, int status)
    {
        Write("a.py", source);

        Assert.Equal(status, Run("AllowList", "a.py", List).Status);
    }

    [Fact]
    public void A_large_file_is_refused()
    {
        Write("a.py", new string('#', 200_000));

        Assert.Equal(1, Run("AllowList", "a.py", List).Status);
    }
}
