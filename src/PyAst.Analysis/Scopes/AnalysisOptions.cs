namespace PyAst.Analysis;

/// <summary>What is known of a file besides its text.</summary>
public sealed record AnalysisOptions
{
    /// <summary>Whether it is a module, a stub or a notebook.</summary>
    public FileKind Kind { get; set; }

    /// <summary>The name by which it is imported. Without one, relative imports keep their dots.</summary>
    public ModuleName? ModuleName { get; set; }

    /// <summary>Whether it is a package's <c>__init__</c>.</summary>
    public bool IsPackage { get; set; }

    /// <summary>The oldest Python that must run it; null if only its own syntax tells.</summary>
    public Version? TargetVersion { get; set; }

    /// <summary>The rest of its project; null to look at this file alone.</summary>
    public IOtherModules? OtherModules { get; set; }
}
