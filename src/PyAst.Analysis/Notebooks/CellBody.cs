using PyAst.Syntax;

namespace PyAst.Analysis.Notebooks;

/// <summary>A cell without its <c>%%</c> lines, and without the indentation that all its lines share.</summary>
/// <param name="Code">What is left, with each line on the line where it was.</param>
/// <param name="Margin">The indentation that was dropped.</param>
/// <param name="Headers">The <c>%%</c> lines.</param>
/// <param name="IsPython">Whether they all run the rest as Python, among the notebook's names.</param>
internal sealed record CellBody(DerivedText Code, string Margin, List<string> Headers, bool IsPython)
{
    private const int MostHeaders = 8;

    /// <summary>Whether it is run as a function's body, so that what it binds is its own.</summary>
    public bool IsScope => Headers.Exists(header => NameOf(header) == "timeit");

    /// <summary>
    /// Whether one of IPython's own magics hands it to another program or a file. Any other magic may run it as Python.
    /// </summary>
    public bool IsForeign => Headers is [.., string last] && NameOf(last) is "!" or "bash" or "sh" or "cmd" or "sx"
        or "system" or "script" or "perl" or "ruby" or "python" or "python2" or "python3" or "pypy" or "writefile"
        or "file" or "html" or "HTML" or "svg" or "SVG" or "js" or "javascript" or "latex" or "markdown";

    public static CellBody Of(DerivedText code)
    {
        string margin = "";
        for (List<string> headers = []; ;)
        {
            List<TextLine> lines = [.. TextLine.AllOf(code.Text).Where(line => !line.IsBlank)];
            if (SharedIndent(lines) is > 0 and int width)
            {
                margin += lines[0].Text[..width].ToString();
                code = code.Without(lines.Select(line => line.First(width)));
            }

            TextLine first = TextLine.AllOf(code.Text).FirstOrDefault(line => !line.IsBlank);
            if (first.Text is not ['%', '%', .. var call] || AsksForHelp(call))
                return new CellBody(code, margin, headers, IsPython: true);

            headers.Add(first.Text.ToString());
            code = code.Without([first.First(first.Text.Length)]);
            if (headers.Count > MostHeaders || !RunsPython(NameOf(headers[^1])))
                return new CellBody(code, margin, headers, IsPython: false);
        }
    }

    private static string NameOf(string header) => header[2..].Split()[0];

    private static bool RunsPython(string magic) => magic is "time" or "timeit" or "capture" or "prun" or "debug";

    private static bool AsksForHelp(ReadOnlySpan<char> call) =>
        PythonNames.LengthAtStart(call) is > 0 and int length && call[length..] is ['?', ..];

    private static int SharedIndent(List<TextLine> lines)
    {
        int width = lines.Count == 0 ? 0 : lines[0].IndentLength;
        foreach (TextLine line in lines)
        {
            int same = 0;
            while (same < width && line.Text[same] == lines[0].Text[same])
                same++;
            width = same;
        }

        return width;
    }
}
