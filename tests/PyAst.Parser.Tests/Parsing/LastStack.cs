using System.Runtime.CompilerServices;

namespace PyAst.Parser.Tests.Parsing;

/// <summary>
/// Stands in for a host with no threads, such as WebAssembly: runs work near the end of the last thread that may start.
/// </summary>
internal static class LastStack
{
    public static T Run<T>(Func<T> work)
    {
        bool hasStarted = false;
        try
        {
            return StackGuard.RunOnNewStack(() =>
            {
                hasStarted = true;
                return Run(work);
            });
        }
        catch (AstLimitException) when (!hasStarted)
        {
            T result = default!;
            NearEndOfStack(() => result = work());
            return result;
        }
    }

    /// <summary>Runs the work with about 32 KB of room, and returns how many frames are below this one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int NearEndOfStack(Action work)
    {
        Span<byte> frame = stackalloc byte[8192];
        int above = StackGuard.HasRoom ? NearEndOfStack(work) + 1 : 0;
        if (above == 4)
            work();
        return above + frame[above % frame.Length];
    }
}
