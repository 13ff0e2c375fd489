namespace PyAst.Analysis.Constants;

/// <summary>The first point from which a list, dict or set may have been changed.</summary>
/// <param name="Node">What changes it, or hands it to unknown code.</param>
/// <param name="Statement">The first statement of its frame in which that may happen.</param>
/// <param name="IsOnce">Whether it happens just there, and not in a loop or a function.</param>
internal sealed record Escape(PythonNode Node, int Statement, bool IsOnce)
{
    /// <summary>The first at any other node.</summary>
    public Escape? Next { get; init; }

    /// <summary>Whether nothing else in its statement is one, so that the node's operands are still intact.</summary>
    public bool IsAlone => IsOnce && !(Next?.Statement <= Statement);

    public static Escape? First(Escape? one, Escape? other)
    {
        if (one is null || other is null || ReferenceEquals(one, other))
            return one ?? other;
        Escape[] all = [.. new[] { one, one.Next, other, other.Next }.OfType<Escape>().OrderBy(each => each.Statement)];
        PythonNode node = all[0].Node;
        return new Escape(node, all[0].Statement, Array.TrueForAll(all, each => each.Node != node || each.IsOnce))
        {
            Next = Array.Find(all, each => each.Node != node) is { } next ? next with { Next = null } : null,
        };
    }

    /// <summary>Those besides a change that has been accounted for. What follows the next one is not known.</summary>
    public Escape? Without(PythonNode change) =>
        Node != change ? this : Next is null ? null : Next with { IsOnce = false };
}
