namespace PyAst;

/// <summary>A stretch of source text, counted as .NET strings count: in UTF-16 code units, from 0.</summary>
public readonly struct SourceSpan : IEquatable<SourceSpan>
{
    /// <summary>Makes the span of <paramref name="length"/> code units at <paramref name="start"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is negative, or the end overflows.</exception>
    public SourceSpan(int start, int length)
    {
        if (start < 0)
            throw new ArgumentOutOfRangeException(nameof(start), start, "A span cannot start before 0.");
        if (length < 0 || length > int.MaxValue - start)
            throw new ArgumentOutOfRangeException(nameof(length), length, "The length is negative or too large.");

        Start = start;
        Length = length;
    }

    /// <summary>The index of the first code unit.</summary>
    public int Start { get; }

    /// <summary>The number of code units. It is 0 for a place between two characters.</summary>
    public int Length { get; }

    /// <summary>The index just after the last code unit.</summary>
    public int End => Start + Length;

    /// <summary>Whether two spans have the same start and length.</summary>
    public static bool operator ==(SourceSpan left, SourceSpan right) => left.Equals(right);

    /// <summary>Whether two spans differ in start or length.</summary>
    public static bool operator !=(SourceSpan left, SourceSpan right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(SourceSpan other) => Start == other.Start && Length == other.Length;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is SourceSpan other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => unchecked((Start * 397) ^ Length);

    /// <summary>The span as <c>[start..end)</c>.</summary>
    public override string ToString() => $"[{Start}..{End})";
}
