namespace PyAst.Analysis;

/// <summary>What came of a rename: the reason for refusing it, or what it could not follow.</summary>
public sealed class RenameResult
{
    internal RenameResult(string refusal, PythonNode? obstacle) => (Refusal, Obstacle) = (refusal, obstacle);

    internal RenameResult(IReadOnlyList<RenameCaveat> caveats) => Caveats = caveats;

    /// <summary>Whether the variable was renamed. If not, the tree is as it was.</summary>
    [System.Diagnostics.CodeAnalysis.MemberNotNullWhen(false, nameof(Refusal))]
    public bool Succeeded => Refusal is null;

    /// <summary>Why it was not renamed; null if it was.</summary>
    public string? Refusal { get; }

    /// <summary>The node that the refusal is about, if it is about one.</summary>
    public PythonNode? Obstacle { get; }

    /// <summary>The ways in which the old name may still be in use.</summary>
    public IReadOnlyList<RenameCaveat> Caveats { get; } = [];

    /// <summary>The refusal with its line, or the caveats.</summary>
    public override string ToString() => Succeeded
        ? string.Join("; ", ["renamed", .. Caveats.Select(caveat => caveat.ToString())])
        : $"refused: {Refusal}{(Obstacle?.GetRange().Lineno is > 0 and int line ? $" (line {line})" : "")}";
}
