using System.Runtime.Versioning;

namespace PyAst.Samples.Tests;

/// <summary>The refusals of <c>Save</c> that need a process of their own: another user, a limit, a full disk.</summary>
[SupportedOSPlatform("linux")]
public sealed class SavingTests : Sandbox
{
    private const string AsNobody = "setpriv --reuid=65534 --regid=65534 --clear-groups";

    private static readonly string Source = $"def __init__(deferrable): ...\n#{new string('-', 8150)}\n";

    private static readonly string[] Program =
        ["DeferrableLint.*", "PyAst.*.dll", "Tomlyn.dll", "System.CommandLine.dll"];

    [ShellFact($"{AsNobody} \"$0\" --list-runtimes")]
    public void Another_users_file_in_a_writable_folder_is_refused() => AssertRefused(
        $"chmod -R a+rX .. && chmod 777 . && chmod 644 a.py && lint {AsNobody}",
        "a.py' may not be written to.");

    // The runtime keeps its compiled code in a file, unless it may map that code as writable.
    [ShellFact("true")]
    public void A_limit_on_a_files_size_is_an_error_and_ends_no_process() => AssertRefused(
        "(ulimit -f 16 && lint env DOTNET_EnableWriteXorExecute=0)",
        "a.py' was not saved. This process may write no file of more than 8192 bytes.");

    [ShellFact("unshare -m mount -t tmpfs tmpfs .")]
    public void A_full_disk_is_an_error() => AssertRefused(
        """mount -t tmpfs -o size=16k tmpfs . && cd "$PWD" && cp ../a.py . && lint""",
        "a.py' was not saved. No space left on device",
        "unshare", "-m");

    private void AssertRefused(string script, string message, params string[] wrapper)
    {
        Write("a.py", Source);
        Write("work/a.py", Source);
        foreach (string file in Program.SelectMany(name => Directory.GetFiles(AppContext.BaseDirectory, name)))
            File.Copy(file, Path.Join(Folder, Path.GetFileName(file)));
        string whole = $$"""
            lint() { "$@" "$0" ../DeferrableLint.dll --fix a.py; }
            {{script}}
            echo "status $?"; ls -A; cmp a.py ../a.py
            """;

        Outcome outcome = Start(Path.Join(Folder, "work"), [.. wrapper, "sh", "-c", whole, Dotnet]);

        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
        Assert.Equal((0, "a.py:1\nstatus 2\na.py\n"), (outcome.Status, outcome.Output));
    }

    /// <summary>A test for Linux, where a command succeeds. <c>$0</c> is <c>dotnet</c>.</summary>
    private sealed class ShellFactAttribute : FactAttribute
    {
        public ShellFactAttribute(string probe)
        {
            Probe = probe;
            DirectoryInfo folder = Directory.CreateTempSubdirectory("pyast-");
            if (!OperatingSystem.IsLinux() || Start(folder.FullName, ["sh", "-c", probe, Dotnet]).Status != 0)
                Skip = $"It needs Linux, and to be able to run: {probe}";
            folder.Delete();
        }

        public string Probe { get; }
    }
}
