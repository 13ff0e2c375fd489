using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PyAst.Cli.Terminals;

/// <summary>Makes a console of Windows read UTF-8 and obey escapes, as other terminals do unasked.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsConsole
{
    private const string Kernel = "kernel32.dll";
    private const int StandardOutput = -11, StandardError = -12;
    private const uint ProcessedOutput = 1, VirtualTerminalProcessing = 4, Utf8CodePage = 65001;

    /// <summary>Sets the console up until the process ends. Returns false if it cannot show colours.</summary>
    public static bool Prepare()
    {
        // Both streams write to one screen, if to any.
        nint screen = GetStdHandle(Console.IsOutputRedirected ? StandardError : StandardOutput);
        if (GetConsoleMode(screen, out uint mode) == 0)
            return false;

        // The settings are the console's, and would outlast us.
        uint codePage = GetConsoleOutputCP();
        AppDomain.CurrentDomain.ProcessExit += Restore;
        Console.CancelKeyPress += Restore;
        _ = SetConsoleOutputCP(Utf8CodePage);
        return SetConsoleMode(screen, mode | ProcessedOutput | VirtualTerminalProcessing) != 0;

        void Restore(object? sender, EventArgs arguments)
        {
            _ = SetConsoleOutputCP(codePage);
            _ = SetConsoleMode(screen, mode);
        }
    }

    [DllImport(Kernel)]
    private static extern nint GetStdHandle(int which);

    [DllImport(Kernel)]
    private static extern int GetConsoleMode(nint handle, out uint mode);

    [DllImport(Kernel)]
    private static extern int SetConsoleMode(nint handle, uint mode);

    [DllImport(Kernel)]
    private static extern uint GetConsoleOutputCP();

    [DllImport(Kernel)]
    private static extern int SetConsoleOutputCP(uint codePage);
}
