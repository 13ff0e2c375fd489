using PyAst.Analysis.Scopes;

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
    /// <remarks>It does not apply to a stub, which no interpreter compiles.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">It is not from 3.8 to 3.15.</exception>
    public Version? TargetVersion { get; set => field = KnownVersions.Require(value); }

    /// <summary>The rest of its project; null to look at this file alone.</summary>
    public IOtherModules? OtherModules { get; set; }
}
