using PyAst.Analysis.Scopes;

namespace PyAst.Analysis;

/// <summary>How <see cref="Compiler"/> checks. The defaults are those of Python 3.15's <c>compile()</c>.</summary>
public sealed class CheckOptions
{
    /// <summary>An older Python that must compile the code too: from 3.8 to 3.15, or null for none.</summary>
    /// <remarks>Only the major and minor numbers count.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The version is outside that range.</exception>
    public Version? TargetVersion { get; set => field = KnownVersions.Require(value); }

    /// <summary>
    /// Whether <c>await</c>, <c>async for</c> and <c>async with</c> may stand outside functions, as in a notebook:
    /// Python's <c>PyCF_ALLOW_TOP_LEVEL_AWAIT</c>.
    /// </summary>
    public bool AllowTopLevelAwait { get; set; }

    /// <summary>How to check a kind of file. No interpreter compiles a stub, so it has no target.</summary>
    public static CheckOptions For(AnalysisOptions file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new CheckOptions
        {
            TargetVersion = file.Kind == FileKind.Stub ? null : file.TargetVersion,
            AllowTopLevelAwait = file.Kind == FileKind.Notebook,
        };
    }
}
