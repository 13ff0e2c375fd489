using System.Security;

namespace PyAst.Benchmarks;

/// <summary>Draws the parsers' speeds as an SVG bar chart that reads on light and dark pages alike.</summary>
internal static class Chart
{
    private const int Width = 680, Top = 48, RowHeight = 34, BarLeft = 112, LongestBar = 470;

    public static string Draw(Bar[] bars)
    {
        Bar[] sorted = [.. bars.OrderByDescending(bar => bar.MegabytesPerSecond)];
        IEnumerable<string> rows = sorted.Select((bar, index) => DrawBar(bar, index, sorted[0].MegabytesPerSecond));
        int height = Top + (bars.Length * RowHeight) + 8;
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}"
                 role="img" font-family="system-ui, sans-serif" font-size="15" fill="#1f2328">
              <title>Parsing speed in megabytes a second</title>
              <rect width="{Width}" height="{height}" rx="8" fill="#ffffff"/>
              <text x="16" y="28" font-weight="600">Parsing Python on one thread (longer is faster)</text>
            {string.Join('\n', rows)}
            </svg>

            """;
    }

    private static string DrawBar(Bar bar, int index, double fastest)
    {
        int y = Top + (index * RowHeight);
        double length = LongestBar * bar.MegabytesPerSecond / fastest;
        string colour = bar.Name == "PyAst" ? "#512bd4" : "#afb8c1";
        return $"""
              <text x="{BarLeft - 10}" y="{y + 17}" text-anchor="end">{SecurityElement.Escape(bar.Name)}</text>
              <rect x="{BarLeft}" y="{y}" width="{length:F1}" height="24" rx="3" fill="{colour}"/>
              <text x="{BarLeft + length + 8:F1}" y="{y + 17}">{bar.MegabytesPerSecond:N0} MB/s{bar.Note}</text>
            """;
    }
}
