namespace PyAst.Analysis.Notebooks;

/// <summary>What a cell holds.</summary>
public enum CellKind
{
    /// <summary>Python, with IPython's magics. It may be under <c>%%time</c> or the like.</summary>
    Python,

    /// <summary>
    /// Code that the notebook's Python does not run: under <c>%%bash</c>, say, or for another kernel.
    /// </summary>
    OtherCode,

    /// <summary>Markdown.</summary>
    Markdown,

    /// <summary>A raw cell, or one of a type that nbformat 4 does not have.</summary>
    Raw,
}
