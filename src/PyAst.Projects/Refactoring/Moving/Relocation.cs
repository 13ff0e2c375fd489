using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>The start of a dotted name that must be written otherwise.</summary>
/// <param name="Count">How many of the name's words it is.</param>
/// <param name="Place">Where that thing is to be.</param>
/// <param name="IsRenamed">Whether a new last word is all that it needs.</param>
internal sealed record MovedStart(int Count, ImportPlace Place, bool IsRenamed)
{
    public string FullName => Modules.Dotted.Join(Place.Module, Place.Member ?? "");
}

/// <summary>What moves, as the code that uses it must know. It only answers, and threads may share it.</summary>
internal abstract class Relocation(string oldName, string newName)
{
    public string OldName => oldName;

    public string NewName => newName;

    /// <summary>The last word of the old name, which a use of it holds.</summary>
    public string Word { get; } = Modules.Dotted.SplitLast(oldName).Last;

    /// <summary>Whether the old name still works afterwards, so that what cannot be followed does no harm.</summary>
    public virtual bool StillWorks => false;

    /// <summary>What an import is to name; null if it stays as it is.</summary>
    public abstract ImportPlace? Find(ImportedName import, NamesInFile names);

    /// <summary>The start of a use that moves; null if there is none.</summary>
    public abstract MovedStart? Find(DottedUse use, NamesInFile names);

    /// <summary>Whether a module has the thing as its attribute <see cref="Word"/>, and will not afterwards.</summary>
    public abstract bool IsHolder(ProjectModule module);
}
