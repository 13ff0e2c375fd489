namespace PyAst.Analysis.Auditing;

/// <summary>One place where code reaches for something that it did not make itself.</summary>
public sealed class Access
{
    internal Access(AccessKind kind, string name, PythonNode node) => (Kind, Name, Node) = (kind, name, node);

    /// <summary>How it reaches.</summary>
    public AccessKind Kind { get; }

    /// <summary>What it reaches for, as Python looks it up: normalised, and mangled within a class.</summary>
    public string Name { get; }

    /// <summary>The node that does so; for a coding line, the module.</summary>
    public PythonNode Node { get; }

    /// <summary>The line on which that node starts, from 1.</summary>
    public int Lineno => Math.Max(Node.GetRange().Lineno, 1);

    /// <summary>The kind and the name, such as <c>Attribute append</c>.</summary>
    public override string ToString() => $"{Kind} {Name}";
}
