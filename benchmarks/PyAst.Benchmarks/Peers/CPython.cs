using System.Diagnostics;
using System.Globalization;

namespace PyAst.Benchmarks;

/// <summary>A running CPython that holds the corpus in memory. <c>peer.py</c> lists what it can be asked.</summary>
internal sealed class CPython(string python, string folder) : IDisposable
{
    private readonly Process _process = Processes.Start(python, Script("peer.py"), folder);

    public static string Script(string name) => Path.Join(AppContext.BaseDirectory, "Peers", name);

    public static string StandardLibrary(string python) =>
        Processes.Run(python, "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))").Trim();

    public double Ask(string task, string argument = "")
    {
        _process.StandardInput.WriteLine($"{task} {argument}");
        string reply = _process.StandardOutput.ReadLine()
            ?? throw new IOException($"{python} failed:\n{_process.StandardError.ReadToEnd()}");
        return double.Parse(reply, CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
