using System.ComponentModel;
using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>What tools that check patterns without running them, such as <c>PyAst.Analyzers</c>, need to ask.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PatternSupport
{
    /// <summary>What a hole of a pattern captures.</summary>
    /// <exception cref="KeyNotFoundException">The pattern has no such hole.</exception>
    public static HoleKind KindOf(CodePattern pattern, string hole)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return pattern.Holes.Contains(hole)
            ? HoleKinds.Of(pattern.Snippet, hole)
            : throw new KeyNotFoundException(pattern.Lacks(hole));
    }

    /// <summary>Checks a template whose pattern is not known.</summary>
    /// <exception cref="PatternException">It is wrong for every pattern.</exception>
    public static void CheckTemplate(string template)
    {
        ArgumentNullException.ThrowIfNull(template);
        PatternCompiler.CheckHoles(new Snippet(template));
    }
}
