namespace PyAst.Analysis.Notebooks;

/// <summary>A cell without its <c>%%</c> lines, and without the indentation that all its lines share.</summary>
/// <param name="Code">What is left, with each line on the line where it was.</param>
/// <param name="Margin">The indentation that was dropped.</param>
/// <param name="Headers">The <c>%%</c> lines.</param>
/// <param name="IsPython">Whether they all run the rest as Python, among the notebook's names.</param>
internal sealed record CellBody(DerivedText Code, string Margin, List<string> Headers, bool IsPython)
{
    private const int MostHeaders = 8;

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
            if (headers.Count > MostHeaders || !RunsPython(call.ToString().Split()[0]))
                return new CellBody(code, margin, headers, IsPython: false);
        }
    }

    private static bool RunsPython(string magic) => magic is "time" or "timeit" or "capture" or "prun" or "debug";

    private static bool AsksForHelp(ReadOnlySpan<char> call) =>
        Words.LengthAtStart(call) is > 0 and int length && call[length..] is ['?', ..];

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
