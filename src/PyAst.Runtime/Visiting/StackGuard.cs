using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using PyAst.Walking;

namespace PyAst;

/// <summary>Lets recursive code outgrow its thread's stack, by carrying on on another thread.</summary>
/// <example><code>
/// int Depth(Expr e) => StackGuard.HasRoom ? Measure(e) : StackGuard.RunOnNewStack(e, () => Measure(e));
/// </code></example>
[EditorBrowsable(EditorBrowsableState.Advanced)]
public static class StackGuard
{
    private const int StackMegabytes = 32;
    private const int MaxStacks = 32;

    /// <summary>How many threads are waiting for this one.</summary>
    [ThreadStatic]
    private static int _waiting;

    /// <summary>Whether the stack has room for ordinary calls: 64 KB or more.</summary>
    public static bool HasRoom
    {
#if NET
        get => RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
        get
        {
            try
            {
                RuntimeHelpers.EnsureSufficientExecutionStack();
                return true;
            }
            catch (InsufficientExecutionStackException)
            {
                return false;
            }
        }
#endif
    }

    /// <summary>Runs <paramref name="work"/> on a new thread, waits, and returns or throws what it does.</summary>
    /// <exception cref="AstLimitException">The calls in progress have used 1 GB of stack.</exception>
    public static T RunOnNewStack<T>(Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        int waiting = _waiting + 1;
        if (waiting > MaxStacks)
            throw new AstLimitException($"Too deep: the recursion used {StackMegabytes * MaxStacks} MB of stack.");

        T result = default!;
        Exception? failure = null;
        var thread = new Thread(Run, StackMegabytes << 20) { IsBackground = true, Name = "PyAst deep recursion" };
        try
        {
            thread.Start();
        }
        catch (Exception error) when (error is OutOfMemoryException or PlatformNotSupportedException)
        {
            throw new AstLimitException("The recursion is too deep for this thread, and no other can be started.");
        }
        thread.Join();

        // A fresh exception drops a stack trace of millions of frames.
        if (failure is AstLimitException)
            throw new AstLimitException(failure.Message);
        if (failure is not null)
            ExceptionDispatchInfo.Capture(failure).Throw();
        return result;

        void Run()
        {
            _waiting = waiting;
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = error;
            }
        }
    }

    /// <summary>The same for work that descends into <paramref name="node"/>: it first refuses a cycle there.</summary>
    /// <exception cref="AstLimitException">The tree contains itself, or 1 GB of stack is used.</exception>
    public static T RunOnNewStack<T>(AstNode node, Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(node);
        if (_waiting == 0)
            CycleFinder.ThrowIfCyclic(node, includeAttributes: false);
        return RunOnNewStack(work);
    }
}
