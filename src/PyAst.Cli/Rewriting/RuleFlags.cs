using System.CommandLine;
using PyAst.Analysis;
using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Rewriting;

/// <summary>The option <c>--rules</c>.</summary>
internal static class RuleFlags
{
    public static Option<string[]> Rules(string description) =>
        new("--rules") { Description = description, HelpName = "FILE|DIR" };

    /// <exception cref="UsageException">A file cannot be read, or has mistakes.</exception>
    public static Linter Read(IReadOnlyList<string> paths, PatternOptions? options, Streams streams)
    {
        try
        {
            return new Linter(paths is [Input.StandardPath]
                ? RuleFile.Parse(Input.Read(Input.StandardPath, streams).ReadUnicode(), Input.StandardName, options)
                : RuleFile.Load(paths, options));
        }
        catch (RuleFileException fault)
        {
            throw new UsageException(string.Join("\npyast: ", fault.Mistakes));
        }
        catch (InvalidDataException fault)
        {
            throw new UsageException($"{Input.StandardName}: {fault.Message}");
        }
    }
}
