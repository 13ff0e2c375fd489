namespace PyAst.Analysis;

/// <summary>What a rename cannot follow.</summary>
public enum RenameCaveatKind
{
    /// <summary>The variable is a global, which other files may import.</summary>
    OtherFiles,

    /// <summary>It is a parameter that callers may pass by name, or a field that a constructor may take so.</summary>
    KeywordArguments,

    /// <summary>It is a class's, and so an attribute of the class and of its instances.</summary>
    Attributes,

    /// <summary>It names a function, a class or a type, whose <c>__name__</c> changes with it.</summary>
    ObjectName,
}

/// <summary>A way in which a renamed variable's old name may still be in use.</summary>
public sealed class RenameCaveat
{
    private readonly string _oldName;

    internal RenameCaveat(RenameCaveatKind kind, string oldName, IReadOnlyList<PythonNode> nodes) =>
        (Kind, _oldName, Nodes) = (kind, oldName, nodes);

    /// <summary>Which way.</summary>
    public RenameCaveatKind Kind { get; }

    /// <summary>The keywords or attributes in this file that have the old name. They may mean something else.</summary>
    public IReadOnlyList<PythonNode> Nodes { get; }

    /// <summary>The caveat in words.</summary>
    public override string ToString() => Kind switch
    {
        RenameCaveatKind.OtherFiles => $"other files may import '{_oldName}'",
        RenameCaveatKind.KeywordArguments => $"callers may pass '{_oldName}=' ({Nodes.Count} in this file)",
        RenameCaveatKind.Attributes => $"attributes '.{_oldName}' are not renamed ({Nodes.Count} in this file)",
        RenameCaveatKind.ObjectName => $"its __name__ is no longer '{_oldName}'",
        _ => throw new InvalidOperationException($"{Kind} is an unknown caveat."),
    };
}
