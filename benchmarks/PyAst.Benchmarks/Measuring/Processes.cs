using System.Diagnostics;

namespace PyAst.Benchmarks;

/// <summary>Runs other programs. One that fails stops the benchmark, as its time would mean nothing.</summary>
internal static class Processes
{
    public static string Run(params string[] command) => Finish(Start(command));

    /// <summary>The time until all the commands, started together, have ended.</summary>
    public static Probe Timed(params string[][] commands) => new(
        () => Probe.Seconds(() => Array.ConvertAll(Array.ConvertAll(commands, Start), Finish)), samplesPerRound: 8);

    /// <summary>The time of a command for which, as for grep, the exit code 1 is an answer.</summary>
    public static Probe TimedAnswer(params string[] command) =>
        new(() => Probe.Seconds(() => Finish(Start(command), 1)), samplesPerRound: 4);

    public static Process Start(params string[] command) => Process.Start(new ProcessStartInfo(command[0], command[1..])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["RAYON_NUM_THREADS"] = "1" }, // ruff's thread count
    })!;

    /// <summary>Waits for a process, and returns its output.</summary>
    public static string Finish(Process process) => Finish(process, 0);

    private static string Finish(Process process, int highestAnswer)
    {
        using (process)
        {
            process.StandardInput.Close();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode >= 0 && process.ExitCode <= highestAnswer
                ? output
                : throw new IOException($"{process.StartInfo.FileName} failed:\n{output}{errors.Result}");
        }
    }
}
