using PyAst.Unicode;

namespace PyAst.Editing;

/// <summary>Makes comments of users' text, and tells the ones that tools read.</summary>
internal static class CommentText
{
    private static readonly string[] Pragmas =
        ["#noqa", "#nosec", "#type:ignore", "#pragma:", "#pylint:", "#pyright:", "#fmt:skip", "#isort:skip"];

    /// <summary>A comment for each line of a text. One that starts with <c>#</c> is taken as it is.</summary>
    /// <exception cref="ArgumentException">The text holds a character that source cannot.</exception>
    public static string[] LinesOf(string text, string parameter)
    {
        ArgumentNullException.ThrowIfNull(text, parameter);
        for (int index = 0; index < text.Length;)
        {
            if (Utf16Text.Next(text.AsSpan(), ref index) is '\0' or (>= 0xD800 and <= 0xDFFF))
                throw new ArgumentException("A comment cannot hold a NUL or a lone surrogate.", parameter);
        }

        return Array.ConvertAll(
            text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None),
            line => line is ['#', ..] ? line : line.Length == 0 ? "#" : "# " + line);
    }

    /// <exception cref="ArgumentException">The text holds a line break, or a character that source cannot.</exception>
    public static string OneLineOf(string text, string parameter) => LinesOf(text, parameter) is [string line]
        ? line
        : throw new ArgumentException("A comment at the end of a line cannot hold a line break.", parameter);

    /// <summary>Whether a comment tells a tool about the line that it ends, and means nothing on another.</summary>
    public static bool IsPragma(string comment)
    {
        string tight = comment.Replace(" ", "");
        return Array.Exists(
            Pragmas, word => tight.AsSpan().Contains(word.AsSpan(), StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>Whether a comment is part of the tree, where type comments are read.</summary>
    public static bool IsTypeComment(string comment) =>
        comment.TrimStart().TrimStart('#', ' ', '\t').StartsWith("type:", StringComparison.Ordinal)
            && !IsPragma(comment);
}
