using PyAst.Cli.Terminals;

namespace PyAst.Cli.Reporting;

/// <summary>The source under a finding's heading.</summary>
internal abstract class Excerpt
{
    /// <summary>Its lines, numbered and safe for a terminal.</summary>
    public abstract IEnumerable<string> Lines(Palette palette, Level level);
}
