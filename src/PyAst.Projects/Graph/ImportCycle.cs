namespace PyAst.Projects;

/// <summary>Modules of which each imports all the others as it is imported, directly or through them.</summary>
/// <param name="Modules">All of them, by name.</param>
/// <param name="Path">A shortest way round from the first, which is not repeated at the end.</param>
/// <param name="Failure">How it makes an import raise; null if it does so in no order.</param>
public sealed record ImportCycle(
    IReadOnlyList<ProjectModule> Modules, IReadOnlyList<ProjectModule> Path, ImportFailure? Failure);

/// <summary>An import that raises because a module is used before it has run.</summary>
/// <param name="First">The module to import first, in a new process, to see it.</param>
/// <param name="Note">The place that raises, and what is not yet there.</param>
public sealed record ImportFailure(ProjectModule First, ProjectNote Note)
{
    /// <summary>The module that holds the place.</summary>
    internal ProjectModule? Where { get; init; }

    /// <summary>What is taken too soon: a module, or one of its names.</summary>
    internal (ProjectModule Module, string Name) Taken { get; init; }

    /// <summary>How many of the statements that may change that name have run, and how many have not.</summary>
    internal (int Done, int Left) Changes { get; init; }
}
