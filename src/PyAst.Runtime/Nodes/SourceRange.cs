using System.Globalization;
using System.Runtime.InteropServices;

namespace PyAst;

/// <summary>A node's place in its source, as CPython gives it. The end is exclusive.</summary>
/// <param name="lineno">The first line, from 1.</param>
/// <param name="colOffset">The column of the start, in UTF-8 bytes from 0.</param>
/// <param name="endLineno">The last line, from 1.</param>
/// <param name="endColOffset">The column just past the end, in UTF-8 bytes from 0.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly struct SourceRange(int lineno, int colOffset, int endLineno, int endColOffset)
    : IEquatable<SourceRange>
{
    /// <summary>The value of a line or column that is not set. It is not -1, which is a position in Python.</summary>
    public const int Missing = int.MinValue;

    /// <summary>The range of a node that has no position: all four numbers are <see cref="Missing"/>.</summary>
    public static SourceRange None => new(Missing, Missing, Missing, Missing);

    /// <summary>The first line, from 1, or <see cref="Missing"/>.</summary>
    public int Lineno { get; } = lineno;

    /// <summary>The column of the start, in UTF-8 bytes from 0, or <see cref="Missing"/>.</summary>
    public int ColOffset { get; } = colOffset;

    /// <summary>The last line, from 1, or <see cref="Missing"/>.</summary>
    public int EndLineno { get; } = endLineno;

    /// <summary>The column just past the end, in UTF-8 bytes from 0, or <see cref="Missing"/>.</summary>
    public int EndColOffset { get; } = endColOffset;

    /// <summary>Whether all four numbers are set.</summary>
    public bool IsComplete =>
        Lineno != Missing && ColOffset != Missing && EndLineno != Missing && EndColOffset != Missing;

    /// <summary>The four numbers, in the order of the constructor.</summary>
    internal int this[int part] => part switch { 0 => Lineno, 1 => ColOffset, 2 => EndLineno, _ => EndColOffset };

    /// <summary>Whether all four numbers are equal.</summary>
    public static bool operator ==(SourceRange left, SourceRange right) => left.Equals(right);

    /// <summary>Whether any of the four numbers differs.</summary>
    public static bool operator !=(SourceRange left, SourceRange right) => !left.Equals(right);

    /// <summary>Whether the range is complete and holds the byte at a line and column.</summary>
    public bool Contains(int lineno, int colOffset) =>
        IsComplete
        && (lineno > Lineno || (lineno == Lineno && colOffset >= ColOffset))
        && (lineno < EndLineno || (lineno == EndLineno && colOffset < EndColOffset));

    /// <inheritdoc/>
    public bool Equals(SourceRange other) =>
        Lineno == other.Lineno && ColOffset == other.ColOffset
        && EndLineno == other.EndLineno && EndColOffset == other.EndColOffset;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is SourceRange other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => (Lineno, ColOffset, EndLineno, EndColOffset).GetHashCode();

    /// <summary>The range as <c>1:0-2:8</c>, with <c>?</c> for a number that is missing.</summary>
    public override string ToString() => $"{Show(Lineno)}:{Show(ColOffset)}-{Show(EndLineno)}:{Show(EndColOffset)}";

    internal SourceRange With(int part, int value) => new(
        part == 0 ? value : Lineno,
        part == 1 ? value : ColOffset,
        part == 2 ? value : EndLineno,
        part == 3 ? value : EndColOffset);

    /// <summary>This range, with each missing number taken from <paramref name="other"/>.</summary>
    internal SourceRange Or(SourceRange other) => new(
        Lineno == Missing ? other.Lineno : Lineno,
        ColOffset == Missing ? other.ColOffset : ColOffset,
        EndLineno == Missing ? other.EndLineno : EndLineno,
        EndColOffset == Missing ? other.EndColOffset : EndColOffset);

    private static string Show(int number) => number == Missing ? "?" : number.ToString(CultureInfo.InvariantCulture);
}
