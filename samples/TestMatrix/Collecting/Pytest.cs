using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace TestMatrix.Collecting;

/// <summary>Asks pytest for a suite's test ids.</summary>
internal static class Pytest
{
    private const int NoTestsCollected = 5;

    // A verbosity of -1 is -q, whatever the suite's own settings say.
    private static readonly string[] Arguments =
    [
        "--collect-only", "--verbosity=-1", "-o", "verbosity_test_cases=-1", "--color=no",
        "-p", "no:cacheprovider", "-p", "no:randomly",
    ];

    /// <summary>Returns what pytest prints. If only some files cannot be collected, that is reported.</summary>
    public static string Collect(string path, PythonFiles files)
    {
        string[][] commands = Environment.GetEnvironmentVariable("PYTEST") is { Length: > 0 } named
            ? [[named]]
            : [["pytest"], ["python3", "-m", "pytest"], ["python", "-m", "pytest"]];
        foreach (string[] command in commands)
        {
            if (Run([.. command, .. Arguments, path]) is not var (status, output, errors)
                || errors.Contains("No module named pytest", StringComparison.Ordinal))
            {
                continue;
            }
            if (status is 0 or NoTestsCollected)
                return output;

            List<TestId> ids = TestId.ReadAll(output);
            foreach (string line in (output + errors).Split('\n').Except(ids.Select(id => id.Text)))
                Tool.Warn(line.TrimEnd());
            if (ids.Count == 0)
                throw new IOException($"pytest could not collect {path} (exit code {status})");
            files.Fail(Tool.BadInput, "pytest could not collect every file, so some tests are missing");
            return output;
        }
        throw new IOException("pytest was not found: put it on the PATH, name it in $PYTEST, or pass --collected FILE");
    }

    private static (int Status, string Output, string Errors)? Run(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["PYTHONDONTWRITEBYTECODE"] = "1", ["PYTHONIOENCODING"] = "utf-8" },
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
