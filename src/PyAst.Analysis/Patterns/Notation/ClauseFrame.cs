namespace PyAst.Analysis.Patterns;

/// <summary>What makes a lone <c>except</c> clause, <c>case</c> or decorator parse.</summary>
/// <param name="IsDecorator">Whether it is a decorator, which only loses its <c>@</c>.</param>
/// <param name="Edits">The changes to the text, in order.</param>
internal sealed record ClauseFrame(bool IsDecorator, IReadOnlyList<(SourceSpan Span, string Text)> Edits)
{
    /// <returns>Null if the text is none of the three.</returns>
    public static ClauseFrame? For(string text)
    {
        var source = ParsedSource.From(text.Replace('$', '_'));
        List<List<PythonToken>> lines = [[]];
        foreach (PythonToken token in source.Tokens)
        {
            if (token.Kind == PythonTokenKind.Newline)
                lines.Add([]);
            else if (token.Kind != PythonTokenKind.Comment && !string.IsNullOrWhiteSpace(TextOf(token)))
                lines[^1].Add(token);
        }

        lines.RemoveAll(line => line.Count == 0);
        if (lines is not [[var first, _, ..] header, ..])
            return null;

        int start = first.Span.Start;
        string indent = text[LineStart(first)..start];
        var before = new SourceSpan(start, 0);
        return TextOf(first) switch
        {
            "@" when lines.Count == 1 => new(true, [(new SourceSpan(start, header[1].Span.Start - start), "")]),
            "except" => new(false, [(before, $"try: pass\n{indent}")]),

            // `case` is also a name, as in `case.run()`.
            "case" when header.Exists(token => TextOf(token) == ":") && !IsStatement(header) => new(
                false,
                [
                    (before, $"match 0:\n{indent} "),
                    .. lines.Skip(1).Select(line => (new SourceSpan(LineStart(line[0]) + indent.Length, 0), " "))
                        .Where((edit, index) => edit.Item1.Start <= lines[index + 1][0].Span.Start),
                ]),
            _ => null,
        };

        string TextOf(PythonToken token) => text.Substring(token.Span.Start, token.Span.Length);

        bool IsStatement(List<PythonToken> line) =>
            ParsedSource.From(source.Text[line[0].Span.Start..line[^1].Span.End]).Errors.Count == 0;

        int LineStart(PythonToken token) => text.AsSpan(0, token.Span.Start).LastIndexOfAny('\n', '\r') + 1;
    }

    /// <summary>The one clause of the statement that the frame has made; null if the text had more.</summary>
    public static PythonNode? ClauseOf(Stmt[] body) => body switch
    {
        [Stmt.Try { Handlers: [var only], Orelse: [], Finalbody: [] }] => only,
        [Stmt.TryStar { Handlers: [var only], Orelse: [], Finalbody: [] }] => only,
        [Stmt.Match { Cases: [var only] }] => only,
        _ => null,
    };
}
