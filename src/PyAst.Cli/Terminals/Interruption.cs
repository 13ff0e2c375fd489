using System.Runtime.InteropServices;

namespace PyAst.Cli.Terminals;

/// <summary>While it lives, Ctrl-C or a request to end only cancels a token, so that a save can end tidily.</summary>
/// <remarks>The second such signal ends the process.</remarks>
internal sealed class Interruption : IDisposable
{
    // It is never disposed of, as a signal may be on its way.
    private readonly CancellationTokenSource _source;
    private readonly PosixSignalRegistration[] _signals;

    public Interruption(Streams streams)
    {
        _source = CancellationTokenSource.CreateLinkedTokenSource(streams.Interrupted);
        _signals = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP],
            signal => PosixSignalRegistration.Create(signal, Handle));
    }

    public CancellationToken Token => _source.Token;

    public void Dispose() => Array.ForEach(_signals, signal => signal.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = !_source.IsCancellationRequested;
        _source.Cancel();
    }
}
