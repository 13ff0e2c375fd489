using System.Diagnostics;
using PyAst.Analysis.Notebooks;

namespace PyAst.Cli.Tests;

/// <summary>Rewriting a tree that has links in it, that others write to, or that is stopped.</summary>
[Collection(nameof(CurrentFolder))]
public sealed class ManyFilesTests : IDisposable
{
    private const string Slower = "rewrite sleep($X) sleep($X*1000)";

    private readonly CurrentFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [UnixFact]
    public void A_file_is_rewritten_once_however_many_paths_lead_to_it()
    {
        foreach (string paths in new[] { "src", "src also", "also src/link.py src/real.py", "src/link.py ." })
        {
            _folder.Write("sleep(5)\n", "src/real.py");
            if (!Path.Exists("also"))
            {
                File.CreateSymbolicLink("src/link.py", "real.py");
                Directory.CreateSymbolicLink("also", "src");
            }

            string diff = Outcome.Of($"{Slower} {paths}").Output;
            Outcome.Of($"{Slower} {paths} --write -j1");

            Assert.Equal(["--- a/src/real.py"], diff.Split('\n').Where(line => line is ['-', '-', ..]));
            Assert.Equal("sleep(5*1000)\n", File.ReadAllText("src/real.py").Replace(" ", ""));
        }
    }

    [UnixFact]
    public void A_link_out_of_the_search_is_changed_only_if_it_is_named()
    {
        string[] outside = ["other.py", "src/.hidden/a.py", "src/generated.py"];
        _folder.Write("sleep(5)\n", outside);
        foreach ((int number, string target) in outside.Index())
            File.CreateSymbolicLink($"src/{number}.py", $"../{target}");

        Outcome found = Outcome.Of($"{Slower} src --write --exclude generated.py");

        Assert.All(outside, path => Assert.Equal("sleep(5)\n", File.ReadAllText(path)));
        Assert.Contains($"it is a link to {_folder.Root}/other.py, which was not searched", found.Error);
        Assert.Equal(3, found.Error.Split("it is a link").Length - 1);

        Outcome.Of($"{Slower} src/0.py --write");
        Assert.Contains("1000", File.ReadAllText("other.py"));
    }

    [UnixFact]
    public void A_notebook_is_guarded_under_any_of_its_paths()
    {
        _folder.Write(NotebookOf("a"), "real.ipynb");
        File.CreateSymbolicLink("link.ipynb", "real.ipynb");
        var notebook = Notebook.Load("link.ipynb");
        notebook.Replace("b");
        _folder.Write(NotebookOf("newer"), "real.ipynb");

        Assert.Throws<IOException>(() => notebook.Save("real.ipynb"));
        Assert.Equal(NotebookOf("newer"), File.ReadAllText("real.ipynb"));
    }

    [Fact]
    public void A_diff_has_one_root_and_the_tool_says_which()
    {
        _folder.Write("sleep(5)\n", "util.py", "app/util.py");
        _folder.Enter("app");

        Outcome outcome = Outcome.Of($"{Slower} ..");

        Assert.Equal(
            ["--- a/app/util.py", "--- a/util.py"], outcome.Output.Split('\n').Where(line => line is ['-', '-', ..]));
        Assert.Contains($"Apply the diff in {_folder.Root}\n", outcome.Error);
        Assert.DoesNotContain("Apply", Outcome.Of($"{Slower} .").Error);
    }

    [Fact]
    public void Two_runs_at_once_lose_no_edit()
    {
        string[] files =
            [.. Enumerable.Range(0, 300).Select(number => $"f{number}.{(number % 2 == 0 ? "py" : "ipynb")}")];
        foreach (string file in files)
            _folder.Write(file.EndsWith('y') ? "a(1); b(1)" : NotebookOf("a(1); b(1)"), file);

        using Process first = Start("a($X)", "x($X)"), second = Start("b($X)", "y($X)");
        first.WaitForExit();
        second.WaitForExit();

        Assert.All(files, file => Assert.Contains("x(1); y(1)", File.ReadAllText(file)));
        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
    }

    [UnixFact]
    public void An_interrupted_run_leaves_no_litter_and_names_what_it_changed()
    {
        _folder.Write("a(1)\n", Enumerable.Range(1000, 1500).Select(number => $"{number}.py"));

        using Process run = Start("a($X)", "x($X)");
        Assert.True(SpinWait.SpinUntil(() => File.ReadAllText("1020.py") != "a(1)\n", TimeSpan.FromMinutes(2)));

        // A test runner in the background ignores SIGINT, and so would its child. The tool treats both alike.
        Linux.Run("sh", "-c", $"kill -TERM {run.Id}");
        string[] said = run.StandardError.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        run.WaitForExit();

        string[] names = [.. Directory.GetFiles(".").Select(path => Path.GetFileName(path)).Order()];
        Assert.Equal((130, 1500), (run.ExitCode, names.Length));
        Assert.Equal(
            names.Where(name => File.ReadAllText(name) != "a(1)\n").Select(name => $"Changed {name}"), said[..^1]);
    }

    [Fact]
    public void A_large_notebook_is_not_parsed_as_Python()
    {
        string json = NotebookOf("sleep(5)", outputs: string.Concat(Enumerable.Repeat("[1, 2],\n", 1_000_000)) + "0");
        _folder.Write(json, "large.ipynb");
        long before = GC.GetAllocatedBytesForCurrentThread();

        Outcome.Of($"{Slower} large.ipynb --write -j1");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 3L * json.Length);
        Assert.Contains("1000", File.ReadAllText("large.ipynb"));
    }

    private static string NotebookOf(string code, string outputs = "") =>
        $$"""{"nbformat": 4, "cells": [{"cell_type": "code", "source": "{{code}}", "outputs": [{{outputs}}]}]}""";

    private static Process Start(string pattern, string template) => Process.Start(new ProcessStartInfo(
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        [typeof(Tool).Assembly.Location, "rewrite", pattern, template, ".", "--notebooks", "--write"])
    {
        RedirectStandardError = true,
    })!;
}
