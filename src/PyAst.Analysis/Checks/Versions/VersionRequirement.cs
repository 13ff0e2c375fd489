namespace PyAst.Analysis;

/// <summary>A construct that some Python since 3.8 refuses to compile, though a later one accepts it.</summary>
public sealed class VersionRequirement
{
    internal VersionRequirement(SourceRange range, string construct, int needed, int firstRefusal)
    {
        Range = range;
        Construct = construct;
        Version = new Version(3, needed);
        FirstRefusal = firstRefusal;
    }

    /// <summary>What it is, in words: <c>a 'match' statement</c>.</summary>
    public string Construct { get; }

    /// <summary>The oldest Python from which on every version accepts it.</summary>
    public Version Version { get; }

    /// <summary>Its place, in the units of a node's. For a statement with a block, it is that of the keyword.</summary>
    public SourceRange Range { get; }

    /// <summary>The first minor version that refuses it. A few constructs compile on the ones before.</summary>
    internal int FirstRefusal { get; }

    /// <summary>The node that needs it; null for a character.</summary>
    internal PythonNode? Node { get; init; }

    /// <summary>The sentence of its error: <c>a 'match' statement needs Python 3.10 or later</c>.</summary>
    public override string ToString() => $"{Construct} needs Python {Version} or later";
}
