using PyAst.Analysis;

namespace PyAst.Conformance;

/// <summary>The operations that find and rewrite patterns.</summary>
internal static class Matching
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["find"] = Find,
        ["rewrite"] = Rewrite,
    };

    public static object Find(Request request) => PatternOf(request).FindAll(ParsedSource.From(request.Source))
        .Select(match => match.Range)
        .Select(range => new object[] { range.Lineno, range.ColOffset, range.EndLineno, range.EndColOffset })
        .ToArray();

    public static object Rewrite(Request request)
    {
        var file = ParsedSource.From(request.Source);
        PatternOf(request).Rewrite(file, request.Text("template")!);
        return file.ToSource();
    }

    private static CodePattern PatternOf(Request request) =>
        CodePattern.Parse(request.Text("pattern")!, new PatternOptions { SpellingOnly = true });
}
