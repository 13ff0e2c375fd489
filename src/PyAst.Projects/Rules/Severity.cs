namespace PyAst.Projects;

/// <summary>How grave a rule's findings are.</summary>
public enum Severity
{
    /// <summary>It fails the lint.</summary>
    Error,

    /// <summary>It is likely to be a fault.</summary>
    Warning,

    /// <summary>It is only worth knowing.</summary>
    Note,
}
