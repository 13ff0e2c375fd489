namespace PyAst.Cli.Reporting;

/// <summary>Where a finding starts and ends, counted from 1. The end is just after it.</summary>
internal sealed record Place(int Line, int Column, int EndLine, int EndColumn)
{
    /// <summary>What stands for the whole file, in a format that needs a place.</summary>
    public static Place Start { get; } = new(1, 1, 1, 1);
}
