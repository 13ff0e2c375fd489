namespace PyAst.Analysis.Notebooks;

/// <summary>A code cell as IPython reads it.</summary>
internal sealed class CellCode
{
    private readonly List<SourceSpan> _magics;

    private CellCode(CellBody body, IEnumerable<SourceSpan> magics, PythonParseOptions options)
    {
        Body = body;
        _magics = body.IsPython ? [.. magics] : [];
        Python = body.Code.With(_magics.Select(span => MagicCalls.Whole(body.Code.Text, span)));
        Parsed = ParsedSource.From(body.IsPython ? Python.Text : "", options);
    }

    public CellBody Body { get; }

    /// <summary>What IPython would compile: the body, with a stand-in for each magic.</summary>
    public DerivedText Python { get; }

    public ParsedSource Parsed { get; }

    public bool HasPrompts { get; private init; }

    public bool IsValidPython => Body.IsPython && Parsed.Errors.Count == 0;

    /// <summary>The words of all that is not shown as Python, if they could name a variable.</summary>
    public IEnumerable<string> Mentions => Body.Headers.SelectMany(MentionedIn).Concat(
        Body.IsForeign ? MagicWords.ExpandedIn(Body.Code.Text)
        : !IsValidPython ? MagicWords.In(Body.Code.Text)
        : _magics.Select(span => MagicCalls.BeforeCode(Body.Code.Text, span).Span)
            .Select(span => Body.Code.Text.Substring(span.Start, span.Length))
            .SelectMany(MentionedIn));

    /// <returns>Null if the notebook or the cell is marked as another language's.</returns>
    public static CellCode? Read(string text, Dialect dialect, PythonParseOptions options)
    {
        if (dialect.PythonOf(text) is not { } cell)
            return null;

        DerivedText? unnumbered = Prompts.DropNumbered(cell);
        var body = CellBody.Of(unnumbered ?? cell);
        var code = new CellCode(body, Magics.In(body.Code.Text), options) { HasPrompts = unnumbered is not null };

        // In what is Python as it stands, >>> can only be in a string.
        if (code.Parsed.Errors.Count > 0 && Prompts.DropClassic(unnumbered ?? cell) is { } bare)
        {
            body = CellBody.Of(bare);
            code = new CellCode(body, Magics.In(body.Code.Text), options) { HasPrompts = true };
        }

        return code.Parsed.Errors.Count > 0 && Magics.Unmarked(body.Code.Text) is { } line
            ? new CellCode(body, [line], options) { HasPrompts = code.HasPrompts }
            : code;
    }

    /// <summary><see cref="Python"/>, with the code that magics such as <c>%time</c> run left in view.</summary>
    public DerivedText Expose() => Body.Code.With(_magics.Select(span => MagicCalls.BeforeCode(Body.Code.Text, span)));

    private static IEnumerable<string> MentionedIn(string magic) => magic[0] switch
    {
        '!' => MagicWords.ExpandedIn(magic),
        '%' => MagicWords.In(magic).Skip(1),
        _ => MagicWords.In(magic),
    };
}
