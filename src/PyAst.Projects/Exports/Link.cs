namespace PyAst.Projects.Exports;

/// <summary>A step that one search has come to, with its neighbours, and what it means if it may be the last.</summary>
internal sealed class Link(Step step)
{
    public Step Step => step;

    public Resolution? End { get; set; }

    /// <summary>The imports among its origins that may hide others, and where each leads.</summary>
    public List<(long At, Step To)>? Hiders { get; set; }

    public List<Link> Next { get; } = [];

    public List<Link> Previous { get; } = [];
}
