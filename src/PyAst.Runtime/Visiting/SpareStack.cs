using System.Diagnostics.CodeAnalysis;

namespace PyAst.Visiting;

/// <summary>
/// A thread with a large stack, which works for one other thread while that waits. It stays for a moment after each
/// job, since at the edge of a stack every item of a long list is a job.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds nothing.")]
internal sealed class SpareStack
{
    private const int Megabytes = 32;
    private const int MaxStacks = 32;
    private const int IdleMilliseconds = 500;
    private const int Busy = 0, Idle = 1, Ended = 2;

    /// <summary>The one that last worked for this thread.</summary>
    [ThreadStatic]
    private static SpareStack? _last;

    /// <summary>How many threads are waiting for this one.</summary>
    [ThreadStatic]
    private static int _waiting;

    private readonly SemaphoreSlim _started = new(0), _finished = new(0);
    private int _state = Busy;
    private Action? _job;
    private ExecutionContext? _context;
    private Exception? _failure;

    public static bool IsCurrent => _waiting > 0;

    /// <summary>Runs a job, and returns what it threw, if anything.</summary>
    public static Exception? Run(Action job)
    {
        SpareStack stack = _last is { } last && last.TryLeaveIdle(Busy) ? last : Start(_waiting + 1);
        // If the wait is interrupted, the thread is still at work, and must get no other job.
        _last = null;
        (stack._job, stack._context) = (job, ExecutionContext.Capture());
        stack._started.Release();
        stack._finished.Wait();

        Exception? failure = stack._failure;
        (stack._job, stack._context, stack._failure) = (null, null, null);
        _last = stack;
        return failure;
    }

    private static SpareStack Start(int waiting)
    {
        if (waiting > MaxStacks)
            throw new AstLimitException($"Too deep: the recursion used {Megabytes * MaxStacks} MB of stack.");
        var stack = new SpareStack();
        try
        {
            new Thread(() => stack.Serve(waiting), Megabytes << 20)
            {
                IsBackground = true,
                Name = "PyAst deep recursion",
            }.Start();
        }
        catch (Exception error) when (error is OutOfMemoryException or NotSupportedException)
        {
            throw new AstLimitException("The recursion is too deep for this thread, and no other can be started.");
        }
        return stack;
    }

    private bool TryLeaveIdle(int state) => Interlocked.CompareExchange(ref _state, state, Idle) == Idle;

    private void Serve(int waiting)
    {
        _waiting = waiting;
        StackMeter.Allow((Megabytes - 1) << 20);
        do
        {
            while (_started.Wait(IdleMilliseconds))
            {
                RunJob();
                Volatile.Write(ref _state, Idle);
                _finished.Release();
            }
        }
        while (!TryLeaveIdle(Ended));
    }

    private void RunJob()
    {
        try
        {
            if (_context is null)
                _job!();
            else
                ExecutionContext.Run(_context, static job => ((Action)job!)(), _job);
        }
        catch (Exception error)
        {
            _failure = error;
        }
    }
}
