using System.Diagnostics;

namespace PyAst.Benchmarks;

/// <summary>Something measured again and again, in seconds or bytes. The least figure counts.</summary>
internal sealed class Probe(Func<double> measure, int samplesPerRound = 1)
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    public double Best { get; private set; } = double.PositiveInfinity;

    /// <summary>A figure that does not vary, and so is taken once.</summary>
    public static Probe Once(Func<double> measure)
    {
        var figure = new Lazy<double>(measure);
        return new Probe(() => figure.Value);
    }

    /// <summary>Work in this process, which is first repeated until the JIT has had time to optimise it.</summary>
    public static Probe Warm(Func<double> measure)
    {
        long? start = null;
        return new Probe(samplesPerRound: 3, measure: () =>
        {
            for (start ??= Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start.Value) < WarmUp;)
                measure();
            return measure();
        });
    }

    /// <summary>The warm time of some work on all the items.</summary>
    public static Probe OnEach<T>(T[] items, Action<T> work) => Warm(() => Seconds(() => Array.ForEach(items, work)));

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public void Sample()
    {
        for (int i = 0; i < samplesPerRound; i++)
            Best = Math.Min(Best, measure());
    }
}
