using System.Diagnostics;

namespace PyAst.Cli.Terminals;

/// <summary>A one-line bar that can be wiped, so that findings scroll past above it.</summary>
internal sealed class ProgressBar(TextWriter terminal, int total)
{
    private const int Cells = 20;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(80);

    private long _lastDrawn;
    private int _drawnLength;

    public void Show(int done)
    {
        if (_lastDrawn != 0 && Stopwatch.GetElapsedTime(_lastDrawn) < Interval)
            return;

        int full = (int)((long)Cells * done / total);
        string bar = $"{new string('█', full)}{new string('░', Cells - full)} {done}/{total}";
        terminal.Write($"\r{bar}");
        (_lastDrawn, _drawnLength) = (Stopwatch.GetTimestamp(), bar.Length);
    }

    public void Wipe()
    {
        if (_drawnLength > 0)
            terminal.Write($"\r{new string(' ', _drawnLength)}\r");
        _drawnLength = 0;
    }
}
