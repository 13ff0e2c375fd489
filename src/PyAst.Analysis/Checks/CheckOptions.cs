namespace PyAst.Analysis;

/// <summary>How <see cref="Compiler"/> checks. The defaults are those of Python 3.15's <c>compile()</c>.</summary>
public sealed class CheckOptions
{
    /// <summary>An older Python that must compile the code too: from 3.8 to 3.15, or null for none.</summary>
    /// <remarks>Only the major and minor numbers count.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The version is outside that range.</exception>
    public Version? TargetVersion
    {
        get;
        set => field = value is null or { Major: 3, Minor: >= Compiler.Oldest and <= Compiler.Newest }
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, $"The target must be from Python 3.{Compiler.Oldest} to 3.{Compiler.Newest}.");
    }

    /// <summary>
    /// Whether <c>await</c>, <c>async for</c> and <c>async with</c> may stand outside functions, as in a notebook:
    /// Python's <c>PyCF_ALLOW_TOP_LEVEL_AWAIT</c>.
    /// </summary>
    public bool AllowTopLevelAwait { get; set; }
}
