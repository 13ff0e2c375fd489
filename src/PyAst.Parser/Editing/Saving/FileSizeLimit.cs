using System.Globalization;

namespace PyAst.Editing.Saving;

/// <summary>The limit of <c>ulimit -f</c>. A write past it does not throw: a signal ends the process.</summary>
internal static class FileSizeLimit
{
    private const string Table = "/proc/self/limits", Row = "Max file size";

    /// <returns>The limit in bytes; null if there is none, or the system does not tell.</returns>
    public static long? Read()
    {
        try
        {
            string? soft = File.Exists(Table)
                ? File.ReadLines(Table).FirstOrDefault(line => line.StartsWith(Row, StringComparison.Ordinal))
                    ?[Row.Length..].TrimStart().Split(' ')[0]
                : null;
            return long.TryParse(soft, NumberStyles.None, CultureInfo.InvariantCulture, out long limit) ? limit : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
