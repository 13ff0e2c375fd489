namespace PyAst.Cli.Reporting;

/// <summary>How grave a finding is.</summary>
internal enum Level
{
    Error,
    Warning,

    /// <summary>What a rule of the least severity has found.</summary>
    Note,

    /// <summary>No fault, but what was searched for.</summary>
    Notice,
}
