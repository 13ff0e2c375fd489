using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>The cells from which a source was joined. They cannot hold every change that a module could.</summary>
/// <remarks>Spans are in the source's text as it was parsed.</remarks>
internal interface ICells
{
    /// <summary>Whether a line is one on which a magic such as <c>%time</c> runs some code.</summary>
    bool IsTimed(int line);

    /// <summary>Why the code at a span cannot give way to some nodes; null if it may.</summary>
    string? FindObstacle(SourceSpan span, IReadOnlyList<PythonNode> replacement);

    /// <summary>What could not be written back of the tree as it is now, each with its cell if it has one.</summary>
    List<(string Reason, SourceSpan Cell)> FindFaults();
}

/// <summary>Lets a rewrite find the cells behind a source, whoever hands it that source.</summary>
internal static class Cells
{
    private static readonly ConditionalWeakTable<ParsedSource, ICells> Known = new();

    public static void Add(ParsedSource source, ICells cells) => Known.Add(source, cells);

    /// <returns>Null for a source that is no notebook's.</returns>
    public static ICells? Of(ParsedSource source) => Known.TryGetValue(source, out ICells? cells) ? cells : null;
}
