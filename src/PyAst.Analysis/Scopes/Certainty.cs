namespace PyAst.Analysis;

/// <summary>An answer that reading the code may not settle.</summary>
public enum Certainty
{
    /// <summary>In no run.</summary>
    No,

    /// <summary>Only a run can tell.</summary>
    Maybe,

    /// <summary>In every run.</summary>
    Yes,
}
