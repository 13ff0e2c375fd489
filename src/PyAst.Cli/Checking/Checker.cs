using PyAst.Analysis;
using PyAst.Analysis.Notebooks;
using PyAst.Checking;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Checking;

/// <summary>Finds what <c>pyast check</c> reports in one file.</summary>
/// <param name="featureVersion">What <c>ast.parse</c> is told.</param>
/// <param name="compile">How to look for what <c>compile()</c> says, or null to leave that out.</param>
/// <param name="showsWarnings">Whether warnings are wanted.</param>
internal sealed class Checker(Version? featureVersion, CheckOptions? compile, bool showsWarnings)
{
    public IReadOnlyList<Finding> Check(Input input)
    {
        var options = new PythonParseOptions { FileName = input.Name, FeatureVersion = featureVersion };
        if (input.IsNotebook)
            return CheckNotebook(input, options);

        // No interpreter compiles a stub, so it may use any syntax that type checkers read.
        if (input.Kind == FileKind.Stub && compile?.TargetVersion is not null)
            return new Checker(featureVersion, new CheckOptions(), showsWarnings).Check(input);

        return IsClean(input.Bytes.Span, options) ? [] : CheckModule(input, options);
    }

    /// <summary>Whether there is nothing to report, which takes no text, no tokens and often no tree.</summary>
    private bool IsClean(ReadOnlySpan<byte> file, PythonParseOptions options)
    {
        if (compile is null)
        {
            return showsWarnings
                ? SyntaxCheck.Of(file, options) is { Error: null, Warnings: [] }
                : SyntaxCheck.IsValid(file, options);
        }

        return featureVersion is null && Compiler.Check(file, compile) is { Errors: [] } result
            && (!showsWarnings || result.Warnings is []);
    }

    private List<Finding> CheckModule(Input input, PythonParseOptions options)
    {
        var file = ParsedSource.From(input.Bytes.Span, options);

        // A limit that comes before any syntax error is the whole file's one finding.
        if (file.Errors.Any(error => error.IsLimit)
            && SyntaxCheck.Of(input.Bytes.Span, options).Error is { IsLimit: true } limit)
        {
            throw new AstLimitException(limit.Message);
        }

        CheckResult? result = compile is null ? null : Compiler.Check(file, compile);
        return [.. Merge(input.Name, file.Text, result?.Errors ?? file.Errors, result?.Warnings ?? file.Warnings)];
    }

    private List<Finding> CheckNotebook(Input input, PythonParseOptions options) =>
    [
        .. from cell in Notebook.Over(input.Bytes, options).Cells
           let result = compile is null ? null : cell.Check(compile)
           let errors = result?.Errors ?? cell.Errors
           from finding in Merge(input.Name, cell.Text, errors, result?.Warnings ?? cell.Warnings)
           select finding with { Cell = cell.Number },
    ];

    private IEnumerable<Finding> Merge(
        string path, string text, IReadOnlyList<PythonSyntaxError> errors, IReadOnlyList<PythonSyntaxWarning> warnings)
    {
        IEnumerable<Finding> findings = errors.Select(Finding.Of);
        return showsWarnings
            ? findings.Concat(warnings.Select(warning => Finding.Of(path, text, warning)))
                .OrderBy(each => each.Place?.Line).ThenBy(each => each.Place?.Column)
            : findings;
    }
}
