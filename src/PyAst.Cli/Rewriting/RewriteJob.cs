using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using PyAst.Files;
using PyAst.Projects;
using static PyAst.Cli.Reporting.Report;

namespace PyAst.Cli.Rewriting;

/// <summary>What came of rewriting one file.</summary>
/// <param name="Result">What it has become; null if it was left alone.</param>
/// <param name="Problems">Why it was.</param>
internal sealed record RewriteOutcome(FixResult? Result, params Finding[] Problems)
{
    /// <summary>How many matches could not be rewritten.</summary>
    public int Skipped { get; init; } = Result?.Rounds[^1].Result.Skipped.Count ?? 0;

    /// <summary>What standard input has become, where that is to be printed.</summary>
    public byte[]? Text { get; init; }

    /// <summary>The rewritten matches that deserve a look.</summary>
    public IEnumerable<Finding> Warnings =>
        (Result?.Rounds ?? [])
            .SelectMany(round => round.Result.Warnings.Select(n => Matches.Describe(round.File, n, "")));
}

/// <summary>Rewrites the files of a batch. A file that fails is left as it was.</summary>
internal sealed class RewriteJob(Linter rules, FixOptions options, Batch batch, bool writes)
{
    private const int MostTries = 5;

    private readonly ConcurrentDictionary<string, bool> _unreadSettings = [];
    private readonly List<string> _changed = [];

    /// <summary>What overrides each file's <c>requires-python</c>.</summary>
    public Version? TargetVersion { get; init; }

    /// <summary>How many matches have been rewritten.</summary>
    public int ChangeCount { get; private set; }

    public int FileCount => _changed.Count;

    /// <param name="streams">Where to tell of an interruption.</param>
    /// <param name="describe">Runs on several threads, while a file's trees are still there.</param>
    /// <param name="take">Gets each outcome, less its result, on this thread, in the order of the files.</param>
    /// <returns>False if it was interrupted.</returns>
    public bool RunAll<T>(Streams streams, Func<Input, RewriteOutcome, T> describe, Action<RewriteOutcome, T> take)
    {
        using Interruption? interruption = writes && !batch.Paths.Contains(Input.StandardPath) ? new(streams) : null;
        CancellationToken stop = interruption?.Token ?? default;
        batch.Run(
            input =>
            {
                RewriteOutcome outcome = Run(input);
                return (input.Name, outcome.Result?.Count ?? 0, outcome with { Result = null },
                    describe(input, outcome));
            },
            done =>
            {
                (string path, int count, RewriteOutcome outcome, T shown) = done;
                take(outcome, shown);
                if (outcome.Text is [_, ..] text)
                    batch.Print(text, isDiff: false);
                ChangeCount += count;
                if (count > 0)
                    _changed.Add(path);
            },
            failures: batch.Problems,
            stop);

        foreach (string problem in _unreadSettings.Keys.Order(StringComparer.Ordinal))
            streams.Error.WriteLine(Escaping.ForTerminal($"warning: requires-python was not read: {problem}"));
        if (!stop.IsCancellationRequested)
            return true;

        _changed.ForEach(path => streams.Error.WriteLine($"Changed {Escaping.ForTerminal(path)}"));
        streams.Error.WriteLine(
            $"Interrupted. Rewrote {Plural(ChangeCount, "match", "es")} in {Plural(FileCount, "file")}, and no other.");
        return false;
    }

    private static RewriteOutcome Failed(Finding why) =>
        new(Result: null, why with { Message = $"left alone: {why.Message}" });

    /// <returns>Null unless it is a regular file that now holds something else.</returns>
    private static Input? Reread(Input input)
    {
        try
        {
            if (input.IsStandard || FileStatus.Of(RealPath.Of(input.Name)).Type != FileType.File)
                return null;
            ReadOnlyMemory<byte> now = SourceFile.Load(input.Name).Bytes;
            return now.Span.SequenceEqual(input.Bytes.Span)
                ? null
                : new Input(input.Name, now) { LeadsOutside = input.LeadsOutside };
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or AstLimitException)
        {
            return null;
        }
    }

    private RewriteOutcome Run(Input input)
    {
        // If someone else saves the file meanwhile, their version is the one to rewrite.
        RewriteOutcome outcome = Attempt(input);
        for (int tries = 1; tries < MostTries && writes && outcome.Problems is [{ Level: Level.Error }]; tries++)
        {
            if (Reread(input) is not { } newer)
                break;
            outcome = Attempt(input = newer);
        }

        // An editor that pipes its text through the tool must get it back, changed or not.
        return writes && input.IsStandard
            ? outcome with { Text = (outcome.Result?.ToChange().After ?? input.Bytes).ToArray() }
            : outcome;
    }

    private RewriteOutcome Attempt(Input input)
    {
        try
        {
            SourceFile file = batch.Open(input);
            file.Options.TargetVersion = file.Kind == FileKind.Stub ? null : TargetVersion ?? OldestPythonFor(file);
            return Rewrite(file, input);
        }
        catch (Exception refusal)
            when (refusal is InvalidTreeException or PythonSyntaxException or InvalidOperationException)
        {
            return Failed(new Finding(input.Name, "RewriteError", refusal.Message));
        }
        catch (Exception refusal) when (refusal is AstLimitException or InvalidDataException)
        {
            return Failed(Finding.Of(input.Name, refusal));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Failed(new Finding(input.Name, "OSError", Input.Reason(input.Name, failure)));
        }
    }

    private Version? OldestPythonFor(SourceFile file)
    {
        PyProject? project = batch.Folders.FindPyProject(file.Path);
        if (project?.Error is { } error)
            _unreadSettings[error] = true;
        return project?.OldestPython;
    }

    private RewriteOutcome Rewrite(SourceFile file, Input input)
    {
        if (Finding.OfFirstError(file) is { } error)
            return Failed(error);

        FixResult result = rules.Fix(file, options);
        if (file.LeadsOutside && result.Count > 0)
        {
            string why = $"left alone: it is a link to {RealPath.Of(file.Path)}, which was not searched";
            var warning = new Finding(file.Path, "", why) { Level = Level.Warning };
            return new(Result: null, warning) { Skipped = result.Count };
        }

        if (writes && !input.IsStandard && result.Count > 0)
        {
            batch.Project?.Remember(file);
            result.Save();
        }

        return new RewriteOutcome(result);
    }
}
