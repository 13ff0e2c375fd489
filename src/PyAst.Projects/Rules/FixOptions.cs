using PyAst.Editing;

namespace PyAst.Projects;

/// <summary>How <see cref="Linter.Fix"/> works.</summary>
public sealed record FixOptions
{
    /// <summary>Whether new code is searched again, until nothing changes. The default is true.</summary>
    public bool UntilStable { get; set; } = true;

    /// <summary>How new code is written. By default its strings get the quotes that the file mostly has.</summary>
    public CodeStyle Style { get; set; } = new() { Quotes = QuoteStyle.Detect, BlankLineAfterPreamble = true };
}
