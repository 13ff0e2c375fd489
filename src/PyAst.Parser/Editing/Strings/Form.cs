namespace PyAst.Editing;

/// <summary>The prefix and the quote of one string literal.</summary>
internal sealed record Form(string Prefix, string Quote)
{
    public bool IsRaw => Has('r');

    public bool IsBytes => Has('b');

    public bool IsFormatted => Has('f') || Has('t');

    public bool IsTriple => Quote.Length == 3;

    public string Opener => Prefix + Quote;

    /// <summary>The same with the other kind of quote.</summary>
    public Form Flipped => this with { Quote = new string(Other(Quote[0]), Quote.Length) };

    public static char Other(char quote) => quote == '"' ? '\'' : '"';

    /// <summary>The form of the literal that starts at an offset.</summary>
    public static Form At(string text, int start)
    {
        int quote = start + text.AsSpan(start).IndexOfAny('"', '\'');
        bool isTriple = quote + 2 < text.Length && text[quote + 1] == text[quote] && text[quote + 2] == text[quote];
        return new Form(text[start..quote], new string(text[quote], isTriple ? 3 : 1));
    }

    /// <summary>
    /// The prefix that all literals need which can be side by side with a node's; null for no string.
    /// </summary>
    public static string? FamilyOf(PythonNode node) =>
        node is Expr.Constant { Value: PyStr } or Expr.JoinedStr or Expr.FormattedValue ? ""
        : node is Expr.Constant { Value: PyBytes } ? "b"
        : node is Expr.TemplateStr ? "t"
        : null;

    public Form Without(char letter) =>
        this with { Prefix = string.Concat(Prefix.Where(other => (other | 0x20) != letter)) };

    private bool Has(char letter) => Prefix.AsSpan().IndexOfAny(letter, char.ToUpperInvariant(letter)) >= 0;
}
