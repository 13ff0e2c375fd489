using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using PyAst.Editing;
using PyAst.Files;
using PyAst.Projects;

namespace PyAst.Cli.Rewriting;

/// <summary>What came of rewriting one file.</summary>
/// <param name="Changes">How many matches were rewritten.</param>
/// <param name="Skipped">How many could not be.</param>
/// <param name="Problems">What to say on standard error.</param>
internal sealed record RewriteOutcome(int Changes, int Skipped, Finding[] Problems)
{
    public string Path { get; init; } = "";

    /// <summary>The matches, for a format that lists them in the place of a diff.</summary>
    public Finding[] Findings { get; init; } = [];

    /// <summary>The diff, or what standard input has become.</summary>
    public byte[] Output { get; init; } = [];

    public bool IsDiff { get; init; }
}

/// <summary>Rewrites one file after another, on any thread. A file that fails is left as it was.</summary>
internal sealed class RewriteJob(RuleSet rules, Batch batch, bool writes)
{
    private const int MostTries = 5;

    private readonly ConcurrentDictionary<string, bool> _unreadSettings = [];

    public int? LineWidth { get; init; }

    /// <summary>What overrides each file's <c>requires-python</c>.</summary>
    public Version? TargetVersion { get; init; }

    /// <summary>The errors of the <c>pyproject.toml</c> files that were needed.</summary>
    public IEnumerable<string> UnreadSettings => _unreadSettings.Keys.Order(StringComparer.Ordinal);

    public RewriteOutcome Run(Input input)
    {
        // If someone else saves the file meanwhile, their version is the one to rewrite.
        RewriteOutcome outcome = Attempt(input);
        for (int tries = 1; tries < MostTries && writes && HasFailed(outcome) && Reread(input) is { } newer; tries++)
            outcome = Attempt(input = newer);
        return outcome with { Path = input.Name };
    }

    private static bool HasFailed(RewriteOutcome outcome) => outcome.Problems is [{ Level: Level.Error }];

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

    private RewriteOutcome Attempt(Input input)
    {
        RewriteOutcome outcome;
        try
        {
            SourceFile file = batch.Open(input);
            file.Options.TargetVersion = file.Kind == FileKind.Stub ? null : TargetVersion ?? OldestPythonFor(file);
            outcome = Rewrite(file, input);
        }
        catch (Exception refusal)
            when (refusal is InvalidTreeException or PythonSyntaxException or InvalidOperationException)
        {
            outcome = Failed(new Finding(input.Name, "RewriteError", refusal.Message));
        }
        catch (Exception refusal) when (refusal is AstLimitException or InvalidDataException)
        {
            outcome = Failed(Finding.Of(input.Name, refusal));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            outcome = Failed(new Finding(input.Name, "OSError", Input.Reason(input.Name, failure)));
        }

        // An editor that pipes its text through the tool must get it back, changed or not.
        return writes && input.IsStandard && outcome.Changes == 0
            ? outcome with { Output = input.Bytes.ToArray() }
            : outcome;
    }

    private static RewriteOutcome Failed(Finding why) =>
        new(0, 0, [why with { Message = $"left alone: {why.Message}" }]);

    private Version? OldestPythonFor(SourceFile file)
    {
        PyProject? project = batch.Folders.FindPyProject(file.Path);
        if (project?.Error is { } error)
            _unreadSettings[error] = true;
        return project?.OldestPython;
    }

    private RewriteOutcome Rewrite(SourceFile file, Input input)
    {
        // Broken code may use or bind any name, so what a rewrite of the rest would do cannot be known.
        if (Finding.OfFirstError(file) is { } error)
            return Failed(error);

        file.Source.Style = new CodeStyle { Quotes = QuoteStyle.Detect, LineWidth = LineWidth };
        RewriteResult result = rules.Rewrite(file.Analyzed, match => Matches.IsWritten(file, match));
        if (file.LeadsOutside && result.Rewritten.Count > 0)
        {
            string why = $"left alone: it is a link to {RealPath.Of(file.Path)}, which was not searched";
            return new RewriteOutcome(0, result.Rewritten.Count, [new(file.Path, "", why) { Level = Level.Warning }]);
        }

        var outcome = new RewriteOutcome(result.Rewritten.Count, result.Skipped.Count,
        [
            .. result.Skipped.Select(note => Matches.Describe(file, note, "skipped: "))
                .Concat(result.Warnings.Select(note => Matches.Describe(file, note, "")))
                .OrderBy(finding => (finding.Cell, finding.Place!.Line, finding.Place.Column)),
        ]);
        if (outcome.Changes == 0)
            return outcome;

        string format = batch.Format;
        bool isFilter = writes && input.IsStandard;
        byte[] output =
            isFilter ? file.ToBytes() : writes ? [] : FileChanges.ToDiff([file.ToChange()], batch.DiffRoot);
        bool changes = isFilter ? !input.Bytes.Span.SequenceEqual(output) : writes ? file.Save() : output.Length > 0;
        if (!changes)
            return outcome with { Changes = 0 };
        return isFilter || format == "full"
            ? outcome with { Output = output, IsDiff = !isFilter }
            : outcome with { Findings = [.. result.Rewritten.Select(match => Matches.Describe(file, match, format))] };
    }
}
