using PyAst.Analysis;
using PyAst.Files;

namespace PyAst.Projects;

/// <summary>One search of a file, and the rewrite of what it found.</summary>
/// <param name="File">The file as the rounds before had left it. The places of the matches are in its text.</param>
/// <param name="Result">What was rewritten, and what was skipped.</param>
public sealed record FixRound(SourceFile File, RewriteResult Result);

/// <summary>What <see cref="Linter.Fix"/> has made of a file.</summary>
public sealed class FixResult
{
    private readonly SourceFile _original;
    private readonly ReadOnlyMemory<byte> _bytes;

    internal FixResult(SourceFile original, ReadOnlyMemory<byte> bytes, List<FixRound> rounds, int count) =>
        (_original, _bytes, Rounds, Count) = (original, bytes, rounds, count);

    /// <summary>Each round. What the last one has skipped is still there.</summary>
    public IReadOnlyList<FixRound> Rounds { get; }

    /// <summary>How many matches were rewritten, in all the rounds that changed the file.</summary>
    public int Count { get; }

    /// <summary>The fixed file, to be checked again. To write it, use <see cref="Save"/>.</summary>
    public SourceFile File => field ??= Rounds[^1] is { Result: { Rewritten: [], Skipped: [] } } untouched
        ? untouched.File
        : SourceFile.Over(_original.Path, _bytes, _original.Options);

    /// <summary>The change from the file as it was read, for a diff.</summary>
    public FileChange ToChange() => _original.ChangeTo(_bytes);

    /// <summary>Writes the fixed file in the place of the one that was read.</summary>
    /// <inheritdoc cref="SourceFile.Save()" path="/returns|/exception"/>
    public bool Save() => Count > 0 && _original.Write(_bytes);
}
