namespace PyAst.Text;

/// <summary>What a column counts.</summary>
public enum ColumnUnit
{
    /// <summary>UTF-16 code units, as .NET's strings and most editors do.</summary>
    Utf16 = 0,

    /// <summary>UTF-8 bytes, as a node's <c>ColOffset</c> does.</summary>
    Utf8 = 1,

    /// <summary>Code points, as Python's strings and tokens do.</summary>
    CodePoints = 2,
}

/// <summary>A place between two characters of a text.</summary>
/// <param name="Lineno">The line, from 1. LF, CR and CRLF end lines.</param>
/// <param name="Column">What comes before it on that line, in some <see cref="ColumnUnit"/>.</param>
public readonly record struct TextPosition(int Lineno, int Column)
{
    /// <summary>The position as <c>line:column</c>.</summary>
    public override string ToString() => $"{Lineno}:{Column}";
}
