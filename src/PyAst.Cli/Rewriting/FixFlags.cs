using System.CommandLine;
using PyAst.Cli.Batches;
using PyAst.Cli.Commands;
using PyAst.Editing;
using PyAst.Projects;

namespace PyAst.Cli.Rewriting;

/// <summary>The options of the commands that rewrite matches.</summary>
internal sealed class FixFlags
{
    private readonly Option<int> _lineWidth =
        Flags.Number("--line-width", "-l", "Wrap new code that would pass this column; 0 never wraps", 0, 0, 10_000);

    private readonly Option<Version?> _targetVersion = Flags.TargetVersion();

    /// <summary>Adds the options to a command.</summary>
    public FixFlags(Command command)
    {
        _targetVersion.Description = "The oldest Python that must run the code; by default, that of requires-python";
        command.Add(_lineWidth);
        command.Add(_targetVersion);
    }

    public RewriteJob Open(ParseResult line, Linter rules, Batch batch, bool writes, bool untilStable)
    {
        int? width = line.GetValue(_lineWidth) is > 0 and int given ? given : null;
        var options = new FixOptions
        {
            UntilStable = untilStable,
            Style = new CodeStyle { Quotes = QuoteStyle.Detect, LineWidth = width, BlankLineAfterPreamble = true },
        };
        return new RewriteJob(rules, options, batch, writes) { TargetVersion = line.GetValue(_targetVersion) };
    }
}
