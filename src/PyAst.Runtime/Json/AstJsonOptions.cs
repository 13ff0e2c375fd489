namespace PyAst;

/// <summary>How a tree is written as JSON, and read back.</summary>
public sealed class AstJsonOptions
{
    /// <summary>The spaces for each level, or null to write one line with no spaces.</summary>
    public int? Indent { get; set; }

    /// <summary>Whether attributes, such as positions, are written. They are unless this is turned off.</summary>
    public bool IncludeAttributes { get; set; } = true;

    /// <summary>
    /// The most characters that a string of JSON may have: 2^28 unless set. JSON written to a
    /// <see cref="TextWriter"/> has no limit.
    /// </summary>
    public int MaxLength { get; set; } = Dumping.TextOutput.DefaultMaxLength;

    /// <summary>
    /// Gives the string that stands for a value of a bound type. It is needed, and used, for all but .NET's
    /// primitive types, decimals, strings and enums.
    /// </summary>
    public Func<FieldDescriptor, object, string>? FormatBound { get; set; }

    /// <summary>The inverse of <see cref="FormatBound"/>.</summary>
    public Func<FieldDescriptor, string, object>? ParseBound { get; set; }

    internal AstJsonOptions WithIndent(int? indent)
    {
        var copy = (AstJsonOptions)MemberwiseClone();
        copy.Indent = indent;
        return copy;
    }
}
