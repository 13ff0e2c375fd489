using TestMatrix.Collecting;

namespace TestMatrix.Reporting;

/// <summary>Picks fewer tests that still give each function each of its models and pairs of values.</summary>
internal static class Reduction
{
    public static List<TestResult> Choose(List<TestResult> tests)
    {
        HashSet<TestResult> chosen = [.. tests.GroupBy(test => test.Family).SelectMany(Cover)];
        return tests.FindAll(chosen.Contains);
    }

    /// <summary>Greedy set cover. A test's gain only falls, so it is counted again only when it leads.</summary>
    private static IEnumerable<TestResult> Cover(IEnumerable<TestResult> family)
    {
        HashSet<(string, string?)> covered = [];
        PriorityQueue<TestResult, (int Loss, int Index)> queue =
            new(family.Select((test, index) => (test, (-Goals(test).Count(), index))));
        while (queue.TryDequeue(out TestResult? test, out (int Loss, int Index) rank))
        {
            int gain = Goals(test).Count(goal => !covered.Contains(goal));
            if (gain == -rank.Loss)
            {
                covered.UnionWith(Goals(test));
                yield return test;
            }
            else if (gain > 0)
            {
                queue.Enqueue(test, (-gain, rank.Index));
            }
        }
    }

    private static IEnumerable<(string, string?)> Goals(TestResult test) =>
    [
        .. test.Models.Select(model => (model, (string?)null)),
        .. test.Parameters.SelectMany((first, index) => test.Parameters.Skip(index).Select(second => (first, second))),
        // Nothing can stand in for a test whose models are not all known.
        .. test.Doubts.Take(1).Select(_ => (test.Id, "")),
    ];
}
