using System.Runtime.ExceptionServices;

namespace PyAst.Files;

/// <summary>Works on files in parallel, and yields the results in order while holding only a window of them.</summary>
/// <remarks>
/// The caller's thread works too whenever the next result is not ready. So one job needs no other thread, and more
/// jobs seldom have to wake one.
/// </remarks>
internal sealed class OrderedPipeline<TItem, T> : IDisposable
{
    // The window must be wide enough for the other threads to stay busy while one has a large file.
    private const int FilesPerJob = 128;
    private const long BytesPerJob = 2 << 20;

    private readonly Func<TItem, (T Result, int Size)> _work;
    private readonly Action<Thread> _start;
    private readonly int _jobs;

    // Only the caller's thread touches these three.
    private readonly Queue<Item> _window = new();
    private readonly List<Thread> _helpers = [];
    private bool _hasThreads = true;

    // The gate guards all that follows it.
    private readonly object _gate = new();
    private readonly Queue<Item> _unstarted = new();
    private long _heldBytes;
    private bool _stopped;

    private OrderedPipeline(int jobs, Func<TItem, (T Result, int Size)> work, Action<Thread> start)
    {
        _start = start;
        _jobs = jobs;
        _work = work;
    }

    private bool CanStart => _unstarted.Count > 0 && _heldBytes < _jobs * BytesPerJob;

    /// <summary>Yields each item's result. The size of its source stands for the memory that a result holds.</summary>
    public static IEnumerable<T> Run(
        IEnumerable<TItem> items, int jobs, Func<TItem, (T Result, int Size)> work, Action<Thread>? start = null)
    {
        using var pipeline = new OrderedPipeline<TItem, T>(jobs, work, start ?? (static thread => thread.Start()));
        foreach (TItem input in items)
        {
            pipeline.Add(input);
            if (jobs == 1 || pipeline._window.Count / FilesPerJob >= jobs)
                yield return pipeline.TakeFirst();
        }

        while (pipeline._window.Count > 0)
            yield return pipeline.TakeFirst();
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _stopped = true;
            Monitor.PulseAll(_gate);
        }

        foreach (Thread helper in _helpers)
            helper.Join();
    }

    private void Add(TItem input)
    {
        var item = new Item(input);
        _window.Enqueue(item);
        bool needsHelp;
        lock (_gate)
        {
            _unstarted.Enqueue(item);
            needsHelp = _unstarted.Count > 1;
            Monitor.Pulse(_gate);
        }

        if (needsHelp && _hasThreads && _helpers.Count < _jobs - 1)
            StartHelper();
    }

    private void StartHelper()
    {
        try
        {
            var helper = new Thread(Help) { IsBackground = true, Name = "PyAst.Files" };
            _start(helper);
            _helpers.Add(helper);
        }
        catch (NotSupportedException)
        {
            // As in WebAssembly. The caller's thread does all the work.
            _hasThreads = false;
        }
    }

    private T TakeFirst()
    {
        Item first = _window.Dequeue();
        while (StartNext(awaited: first) is { } next)
            Finish(next);

        lock (_gate)
        {
            _heldBytes -= first.Size;
            if (CanStart)
                Monitor.PulseAll(_gate);
        }

        first.Failure?.Throw();
        return first.Result!;
    }

    private void Help()
    {
        while (StartNext(awaited: null) is { } next)
            Finish(next);
    }

    /// <summary>Waits for an item to work on. Returns null once the awaited item is done, or all is over.</summary>
    private Item? StartNext(Item? awaited)
    {
        lock (_gate)
        {
            while (!_stopped && awaited is not { IsDone: true })
            {
                if (CanStart)
                    return _unstarted.Dequeue();

                awaited?.IsAwaited = true;
                Monitor.Wait(_gate);
            }

            return null;
        }
    }

    private void Finish(Item item)
    {
        try
        {
            (item.Result, item.Size) = _work(item.Input);
        }
        catch (Exception failure)
        {
            item.Failure = ExceptionDispatchInfo.Capture(failure);
        }

        lock (_gate)
        {
            item.IsDone = true;
            _heldBytes += item.Size;
            if (item.IsAwaited)
                Monitor.PulseAll(_gate);
        }
    }

    private sealed class Item(TItem input)
    {
        public readonly TItem Input = input;
        public T? Result;
        public int Size;
        public ExceptionDispatchInfo? Failure;
        public bool IsDone, IsAwaited;
    }
}
