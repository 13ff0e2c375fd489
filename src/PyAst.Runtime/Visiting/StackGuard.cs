using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using PyAst.Visiting;
using PyAst.Walking;

namespace PyAst;

/// <summary>Lets recursive code outgrow its thread's stack, by carrying on on another thread.</summary>
/// <example><code>
/// int Depth(Expr e) => StackGuard.HasRoom ? Measure(e) : StackGuard.RunOnNewStack(e, () => Measure(e));
/// </code></example>
[EditorBrowsable(EditorBrowsableState.Advanced)]
public static class StackGuard
{
    /// <summary>Whether the stack has room for ordinary calls: 64 KB or more.</summary>
    /// <remarks>
    /// Mono and IL2CPP do not tell. There this measures how deep the calls are, and takes the main thread and the
    /// pool's to have 1 MB of stack, and any other 256 KB.
    /// </remarks>
    public static bool HasRoom => StackMeter.IsNeeded ? StackMeter.HasRoom && HostSeesRoom : HostSeesRoom;

    private static bool HostSeesRoom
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

    /// <summary>Runs <paramref name="work"/> on another thread, waits, and returns or throws what it does.</summary>
    /// <exception cref="AstLimitException">
    /// The calls in progress have used 1 GB of stack, or the host has no threads.
    /// </exception>
    public static T RunOnNewStack<T>(Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        T result = default!;
        Exception? failure = SpareStack.Run(() => result = work());

        // A fresh exception drops a stack trace of millions of frames.
        if (failure is AstLimitException)
            throw new AstLimitException(failure.Message);
        if (failure is not null)
            ExceptionDispatchInfo.Capture(failure).Throw();
        return result;
    }

    /// <summary>The same for work that descends into <paramref name="node"/>: it first refuses a cycle there.</summary>
    /// <exception cref="AstLimitException">
    /// The tree contains itself, 1 GB of stack is used, or the host has no threads.
    /// </exception>
    public static T RunOnNewStack<T>(AstNode node, Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(node);
        if (!SpareStack.IsCurrent)
            DistinctWalk.ThrowIfCyclic(node);
        return RunOnNewStack(work);
    }
}
