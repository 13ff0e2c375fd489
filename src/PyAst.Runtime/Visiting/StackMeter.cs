using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PyAst.Visiting;

/// <summary>
/// Counts a thread's depth, for hosts whose own probe of the stack never fails. The count is in bytes, from the
/// shallowest call that asked, so it includes the frames of a user's overrides and nobody has to count back down.
/// </summary>
internal static class StackMeter
{
    /// <summary>What is safe of 256 KB and of 1 MB. The rest is for the caller, the last calls and the JIT.</summary>
    private const int SmallAllowance = 64 << 10, UsualAllowance = 512 << 10;

    private const int MainThreadId = 1;

    /// <summary>A machine's stack grows downwards, but that of Mono's interpreter upwards.</summary>
    private static readonly int Direction = FindDirection();

    [ThreadStatic]
    private static long _shallowest;

    /// <summary>Zero until the thread first asks.</summary>
    [ThreadStatic]
    private static int _allowance;

    /// <summary>Whether the host is, or may be, Mono or IL2CPP.</summary>
#if NET
    public static bool IsNeeded
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => OperatingSystem.IsBrowser() || OperatingSystem.IsWasi() || OperatingSystem.IsAndroid()
            || OperatingSystem.IsIOS() || OperatingSystem.IsTvOS();
    }
#else
    public static bool IsNeeded { get; } =
        RuntimeInformation.FrameworkDescription.StartsWith("Mono", StringComparison.Ordinal)
        || Array.Exists(
            ["BROWSER", "WASI", "ANDROID", "IOS", "TVOS", "MACCATALYST"],
            static name => RuntimeInformation.IsOSPlatform(OSPlatform.Create(name)));
#endif

    public static bool HasRoom
    {
        get
        {
            if (_allowance == 0)
                Allow(HasUsualStack ? UsualAllowance : SmallAllowance);
            long here = Here(), depth = (here - _shallowest) * Direction;
            if (depth < 0)
                _shallowest = here;
            return depth < _allowance;
        }
    }

    /// <summary>The host made the thread, so no program chose a small stack for it.</summary>
    private static bool HasUsualStack =>
        Environment.CurrentManagedThreadId == MainThreadId || Thread.CurrentThread.IsThreadPoolThread;

    /// <summary>Lets this thread go so many bytes deeper than it is.</summary>
    public static void Allow(int bytes) => (_allowance, _shallowest) = (bytes, Here());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Here()
    {
        byte local = 0;
        return AddressOf(ref local);
    }

    private static int FindDirection()
    {
        byte local = 0;
        return Math.Sign(Here() - AddressOf(ref local));
    }

    private static long AddressOf(ref byte local) =>
        (long)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(Span<byte>.Empty), ref local);
}
