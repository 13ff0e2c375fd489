using System.Diagnostics.CodeAnalysis;

namespace PyAst.Editing;

/// <summary>The quotes that a new string gets, unless the others would save it an escape.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "These are the names of the quotes, not of number types.")]
public enum QuoteStyle
{
    /// <summary>Single quotes, like Python's <c>repr</c>.</summary>
    Single = 0,

    /// <summary>Double quotes, like Black and ruff.</summary>
    Double = 1,

    /// <summary>Those that most of the file's strings have, and double quotes if it has as many of each.</summary>
    Detect = 2,
}

/// <summary>How new and changed code is laid out. Code that has not been touched is never reformatted.</summary>
/// <example><code>file.Style = new CodeStyle { Quotes = QuoteStyle.Detect, LineWidth = 88 };</code></example>
public sealed class CodeStyle
{
    /// <summary>The quotes of new strings. A changed string keeps its own.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enum's.</exception>
    public QuoteStyle Quotes
    {
        get;
        set => field = value is >= QuoteStyle.Single and <= QuoteStyle.Detect
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There is no such style of quotes.");
    }

    /// <summary>
    /// The columns past which new or changed code is broken as Black would break it: in its brackets, with one item a
    /// line and a trailing comma, or before its operators. Null, the default, breaks none.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The width is less than 1.</exception>
    public int? LineWidth
    {
        get;
        set => field = value is null or > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The width must be at least 1.");
    }

    /// <summary>
    /// Whether a blank line follows a module's first imports if they are new, and any new docstring of a module or a
    /// class, as Black would have it. By default only a docstring that <c>SetDocstring</c> gave gets one.
    /// </summary>
    public bool BlankLineAfterPreamble { get; set; }
}
