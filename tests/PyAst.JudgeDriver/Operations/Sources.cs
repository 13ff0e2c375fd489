namespace PyAst.JudgeDriver;

/// <summary>The operations on what a source holds besides its tree.</summary>
internal static class Sources
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["tokens"] = Tokens,
        ["warnings"] = Warnings,
        ["recover"] = Recover,
    };

    public static object Tokens(Request request) => Ast.Tokenize(request.Source)
        .Select(t => new object[] { t.KindName, t.Text, t.Lineno, t.Column, t.EndLineno, t.EndColumn })
        .ToList();

    public static object Warnings(Request request)
    {
        ParsedSource source = Read(request);
        if (source.Errors.Count > 0)
            request.Parse(); // Throws the error, which is then the reply.

        return source.Warnings
            .Select(warning => (warning.Lineno, warning.Message))
            .Distinct()
            .OrderBy(warning => warning.Lineno)
            .ThenBy(warning => warning.Message, StringComparer.Ordinal)
            .Select(warning => new object[] { warning.Lineno, warning.Message });
    }

    public static object Recover(Request request)
    {
        ParsedSource source = Read(request);
        return new Fields
        {
            ["errors"] = source.Errors.Select(error => error.Lineno),
            ["statements"] = source.Root.Descendants<Stmt>().Select(s => new object[] { $"{s.NodeKind}", s.Lineno }),
        };
    }

    private static ParsedSource Read(Request request) => request.Bytes is { } bytes
        ? ParsedSource.From(bytes, request.Options)
        : ParsedSource.From(request.Source, request.Options);
}
