namespace PyAst.Projects;

/// <summary>One module that another imports.</summary>
/// <param name="Name">Its full name. A relative one that leads nowhere keeps its dots.</param>
/// <param name="Module">The module; null if it is not the project's.</param>
/// <param name="Line">The line of the import, from 1; 0 for a package that holds the importer.</param>
/// <param name="Kind">When the import runs.</param>
public sealed record ImportEdge(string Name, ProjectModule? Module, int Line, ImportKind Kind)
{
    /// <summary>Whether it is a package whose <c>__init__</c> runs only because something in it is imported.</summary>
    public bool IsImplicit { get; init; }

    /// <summary>Whether it would be in one of the project's packages, which has no such module.</summary>
    public bool IsMissing { get; init; }

    /// <summary>Whether importing the importer may run it.</summary>
    internal bool RunsOnImport { get; init; }
}
