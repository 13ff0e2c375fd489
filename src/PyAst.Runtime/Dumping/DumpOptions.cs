namespace PyAst;

/// <summary>How a tree is dumped. The defaults are those of <c>ast.dump</c>.</summary>
public sealed class DumpOptions
{
    /// <summary>Whether every field has its name. If not, names appear only where the order does not tell.</summary>
    public bool AnnotateFields { get; set; } = true;

    /// <summary>Whether attributes, such as positions, are shown.</summary>
    public bool IncludeAttributes { get; set; }

    /// <summary>The spaces for each level, or null to write one line. Zero or less still breaks lines.</summary>
    public int? Indent { get; set; }

    /// <summary>The text for each level, such as a tab. If set, it is used instead of <see cref="Indent"/>.</summary>
    public string? IndentText { get; set; }

    /// <summary>Whether empty lists and <c>ctx=Load()</c> are shown.</summary>
    public bool ShowEmpty { get; set; }

    /// <summary>Whether names and values are coloured with ANSI escape sequences.</summary>
    public bool Color { get; set; }

    /// <summary>The most decimal digits that an int may have, or 0 for no limit.</summary>
    public int MaxIntDigits { get; set; } = PyInt.DefaultMaxDigits;

    /// <summary>
    /// The most characters that a dump to a string may have: 2^28 unless set. A dump to a
    /// <see cref="TextWriter"/> has no limit.
    /// </summary>
    public int MaxLength { get; set; } = Dumping.TextOutput.DefaultMaxLength;
}
