using PyAst.Analysis;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using PyAst.Editing;

namespace PyAst.Cli.Rewriting;

/// <summary>What came of rewriting one file.</summary>
/// <param name="Changes">How many matches were rewritten.</param>
/// <param name="Skipped">How many could not be.</param>
/// <param name="Problems">What to say on standard error.</param>
internal sealed record RewriteOutcome(int Changes, int Skipped, Finding[] Problems)
{
    /// <summary>The matches, for a format that lists them in the place of a diff.</summary>
    public Finding[] Findings { get; init; } = [];

    /// <summary>The diff, or what standard input has become.</summary>
    public byte[] Output { get; init; } = [];

    public bool IsDiff { get; init; }
}

/// <summary>Rewrites one file after another, on any thread. A file that fails is left as it was.</summary>
internal sealed class RewriteJob(RuleSet rules, string format, bool writes, int? lineWidth)
{
    public RewriteOutcome Run(Input input)
    {
        RewriteOutcome outcome;
        try
        {
            outcome = Rewrite(CodeFile.Open(input, toSave: writes && !input.IsStandard), input);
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

    private static bool IsStatement(CodeMatch match) => match.Node is Stmt || match.Ancestors.First() is Stmt.Expr;

    /// <summary>Some statements are wrong only with others, like a <c>global</c> after its name is used.</summary>
    private static PythonSyntaxError? FindNewError(ParsedSource file, Input input)
    {
        var options = new CheckOptions { AllowTopLevelAwait = input.IsNotebook };
        if (Compiler.Check(file.Root, options).Errors is not [_, ..] errors)
            return null;
        IEnumerable<string> old = Compiler.Check(Ast.Parse(file.Text), options).Errors.Select(error => error.Message);
        return errors.ExceptBy(old, error => error.Message).FirstOrDefault();
    }

    private RewriteOutcome Rewrite(CodeFile file, Input input)
    {
        // Broken code may use or bind any name, so what a rewrite of the rest would do cannot be known.
        if (file.FirstError is { } error)
            return Failed(error);

        file.Source.Style = new CodeStyle { Quotes = QuoteStyle.Detect, LineWidth = lineWidth };
        RewriteResult result = rules.Rewrite(file.Source, file.Shows);
        var outcome = new RewriteOutcome(result.Rewritten.Count, result.Skipped.Count,
        [
            .. result.Skipped.Select(note => Matches.Describe(file, note, "skipped: "))
                .Concat(result.Warnings.Select(note => Matches.Describe(file, note, "")))
                .OrderBy(finding => (finding.Cell, finding.Place!.Line, finding.Place.Column)),
        ]);
        if (outcome.Changes == 0)
            return outcome;
        if (result.Rewritten.Any(IsStatement) && FindNewError(file.Source, input) is { } fault)
            return Failed(new Finding(input.Name, "RewriteError", $"the new code would not compile: {fault.Message}"));

        bool isFilter = writes && input.IsStandard;
        byte[] output = isFilter ? file.ToBytes() : writes ? [] : file.ToDiff();
        bool changes = isFilter ? !input.Bytes.Span.SequenceEqual(output) : writes ? file.Save() : output.Length > 0;
        if (!changes)
            return outcome with { Changes = 0 };
        return isFilter || format == "full"
            ? outcome with { Output = output, IsDiff = !isFilter }
            : outcome with { Findings = [.. result.Rewritten.Select(match => Matches.Describe(file, match, format))] };
    }
}
