using System.Diagnostics;

namespace PyAst.Cli.Terminals;

/// <summary>A one-line bar that can be wiped, so that findings scroll past above it.</summary>
internal sealed class ProgressBar(TextWriter terminal)
{
    private const int Cells = 20;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(80);

    private long _lastDrawn;
    private int _drawnLength;

    /// <summary>How many steps there are. Nothing is drawn while it is 0.</summary>
    public int Total { get; set; }

    public void Show(int done)
    {
        if (Total == 0 || (_lastDrawn != 0 && Stopwatch.GetElapsedTime(_lastDrawn) < Interval))
            return;

        int full = (int)((long)Cells * done / Total);
        string bar = $"{new string('█', full)}{new string('░', Cells - full)} {done}/{Total}";
        terminal.Write($"\r{bar}");
        (_lastDrawn, _drawnLength) = (Stopwatch.GetTimestamp(), bar.Length);
    }

    public void Stop()
    {
        Wipe();
        Total = 0;
    }

    public void Wipe()
    {
        if (_drawnLength > 0)
            terminal.Write($"\r{new string(' ', _drawnLength)}\r");
        _drawnLength = 0;
    }
}
