namespace PyAst.Analysis.Checks;

/// <summary>An error or a warning, before it is given a place in a text.</summary>
internal readonly record struct CheckError(SourceRange Range, string Message, string? Hint = null)
{
    /// <summary>The node at fault, by which a change to a tree is blamed: new code has no range.</summary>
    public PythonNode? Node { get; init; }
}

/// <summary>What the checks of one tree have found.</summary>
internal sealed class Findings
{
    public List<CheckError> Errors { get; } = [];

    public List<CheckError> Warnings { get; } = [];

    public List<VersionRequirement> Requirements { get; } = [];

    /// <summary>
    /// For an annotation that Python 3.15 makes no code for, the first version that made none; otherwise 0. The faults
    /// that CPython finds only as it makes code do not count there.
    /// </summary>
    public int UncompiledSince { get; set; }

    /// <summary>An error that counts wherever it stands.</summary>
    public void Refuse(PythonNode node, string message) =>
        Errors.Add(new CheckError(node.GetRange(), message) { Node = node });

    /// <summary>An error that CPython finds as it makes code.</summary>
    public void RefuseCode(PythonNode node, string message, int stillFoundUntil = 0)
    {
        if (UncompiledSince == 0)
            Refuse(node, message);
        else if (Math.Max(UncompiledSince, stillFoundUntil) is > Compiler.Oldest and int needed)
            Require(node, $"an annotation with the fault \"{message}\"", needed);
    }

    public void Warn(PythonNode node, string message)
    {
        if (UncompiledSince == 0)
            Warnings.Add(new CheckError(node.GetRange(), message));
    }

    public void Require(PythonNode node, string construct, int needed, int firstRefusal = Compiler.Oldest) =>
        Requirements.Add(new VersionRequirement(node.GetRange(), construct, needed, firstRefusal) { Node = node });

    /// <summary>The same, but marks only the keyword that the node starts with, and not a whole block.</summary>
    public void RequireAtKeyword(PythonNode node, string keyword, string construct, int needed)
    {
        SourceRange range = node.GetRange();
        if (range.IsComplete)
            range = new SourceRange(range.Lineno, range.ColOffset, range.Lineno, range.ColOffset + keyword.Length);
        Requirements.Add(new VersionRequirement(range, construct, needed, Compiler.Oldest) { Node = node });
    }
}
