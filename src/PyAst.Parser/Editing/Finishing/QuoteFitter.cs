using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Chooses quotes for changed f-strings and the strings in their fields that Python 3.11 can read.</summary>
/// <remarks>
/// Before 3.12 a field cannot hold the quote of a string around it, a backslash or a comment, nor a line end unless
/// those quotes are triple. Where a newer Python is allowed, only the quotes are minded, and only if that is possible.
/// </remarks>
internal sealed class QuoteFitter(CodeMap map, Draft? draft, bool isStrict)
{
    private const int CostOfTriple = 8;

    private static readonly string[] Quotes = ["'", "\"", "\"\"\"", "'''"];

    public static bool IsStrict(PythonParseOptions options) => options.FeatureVersion is { Minor: < 12 };

    /// <param name="source">The source, whose own f-strings may need 3.12 already.</param>
    /// <param name="refuse">Makes the exception for an f-string, by its text, that cannot be fitted.</param>
    public List<SourceEdit> Fit(CodeMap source, Func<string, Exception> refuse)
    {
        List<SourceEdit> edits = [];
        var old = new QuoteFitter(source, null, isStrict: true);
        for (int token = 0; token < map.Count; token++)
        {
            if (map.KindOf(token) != TokenKind.FStringStart)
                continue;
            int start = map.StartOf(token);
            Literal literal = Read(ref token);
            if (draft!.IsUntouched(start, map.EndOf(token))
                || (draft.CopyAt(start) is { } copy && !old.FitsAt(copy.Start + start - copy.Position)))
            {
                continue;
            }

            if (Choose(literal, []) is { } choice)
                edits.AddRange(choice.Edits);
            else if (isStrict)
                throw refuse(map.Text[start..map.EndOf(token)]);
        }

        return [.. edits.OrderBy(edit => edit.Span.Start)];
    }

    private bool FitsAt(int offset)
    {
        int token = map.TokenFrom(offset);
        return map.KindOf(token) != TokenKind.FStringStart || Choose(Read(ref token), []) is { Cost: 0 };
    }

    /// <summary>Reads a literal, and leaves the token at its last. The tokenizer limits how deep they nest.</summary>
    private Literal Read(ref int token)
    {
        int first = token;
        var form = Form.At(map.Text, map.StartOf(first));
        if (map.KindOf(first) == TokenKind.String)
        {
            string body = map.Text[(map.StartOf(first) + form.Opener.Length)..(map.EndOf(first) - form.Quote.Length)];
            return new Literal(form, new Extent(first, first), body, "", [], Shows: false);
        }

        List<Literal> inner = [];
        System.Text.StringBuilder text = new(), gaps = new();
        bool shows = false;
        while (++token < map.Count && map.KindOf(token) is var kind && kind is not TokenKind.StringEnd)
        {
            gaps.Append(map.Text, map.EndOf(token - 1), map.StartOf(token) - map.EndOf(token - 1));
            shows |= map.Is(token, "=") && map.TextOf(token + 1) is "}" or "!" or ":";
            if (kind is TokenKind.StringText)
                text.Append(map.TextOf(token));
            else if (kind is TokenKind.String or TokenKind.FStringStart or TokenKind.TStringStart)
                inner.Add(Read(ref token));
        }

        token = Math.Min(token, map.Count - 1);
        return new Literal(form, new Extent(first, token), text.ToString(), gaps.ToString(), inner, shows);
    }

    /// <summary>The cheapest quotes for a literal and those in it, inside some others. Null if none will do.</summary>
    private Choice? Choose(Literal literal, string[] around, bool isFixed = false)
    {
        bool breaks = literal.Text.AsSpan().IndexOfAny('\n', '\r') >= 0;
        bool breaksField = literal.Gaps.AsSpan().IndexOfAny('\n', '\r') >= 0;
        if (Array.Exists(around, quote => Has(literal.Text, quote)) || (isStrict && (
            Has(literal.Gaps, "#") || Has(literal.Gaps, "\\") || (around.Length > 0 && Has(literal.Text, "\\"))
            || ((breaks || breaksField) && Array.Exists(around, quote => quote.Length == 1)))))
        {
            return null;
        }

        Choice? best = null;
        foreach (string quote in Quotes.OrderBy(quote => quote != literal.Form.Quote))
        {
            bool changes = quote != literal.Form.Quote;
            if (Array.Exists(around, outer => Has(quote, outer)) || (quote.Length == 1 && isStrict && breaksField)
                || (changes && (isFixed || Has(literal.Text, quote[..1]) || (quote.Length == 1 && breaks))))
            {
                continue;
            }

            Choice? choice = WithInner(
                changes ? Change(literal, quote, around.Length > 0) : new(0, []), literal, [.. around, quote], isFixed);
            if (choice is { Cost: 0 })
                return choice;
            best = choice?.Cost < (best?.Cost ?? int.MaxValue) ? choice : best;
        }

        return best;
    }

    private Choice? WithInner(Choice choice, Literal literal, string[] around, bool isFixed)
    {
        foreach (Literal inner in literal.Inner)
        {
            // What a field with `=` shows is part of the tree, quotes and all.
            if (Choose(inner, around, isFixed || literal.Shows) is not { } fitted)
                return null;
            choice.Edits.AddRange(fitted.Edits);
            choice = choice with { Cost = choice.Cost + fitted.Cost };
        }

        return choice;
    }

    /// <summary>New strings give way to old ones, and inner to outer.</summary>
    private Choice Change(Literal literal, string quote, bool isInner)
    {
        int opening = map.StartOf(literal.Tokens.First) + literal.Form.Prefix.Length;
        int length = literal.Form.Quote.Length;
        int cost =
            (draft?.CopyAt(opening) is null ? 1 : 3) + (isInner ? 0 : 1) + (quote.Length > length ? CostOfTriple : 0);
        return new Choice(cost, [
            new SourceEdit(new SourceSpan(opening, length), quote),
            new SourceEdit(new SourceSpan(map.EndOf(literal.Tokens.Last) - length, length), quote)]);
    }

    private static bool Has(string text, string part) => text.AsSpan().IndexOf(part.AsSpan()) >= 0;

    /// <param name="Form">Its prefix and quote.</param>
    /// <param name="Tokens">Its tokens.</param>
    /// <param name="Text">All of its own text, outside its fields and in their specs.</param>
    /// <param name="Gaps">All that stands between the tokens of its fields.</param>
    /// <param name="Inner">The literals in its fields.</param>
    /// <param name="Shows">Whether a field has an <c>=</c>.</param>
    private sealed record Literal(Form Form, Extent Tokens, string Text, string Gaps, List<Literal> Inner, bool Shows);

    private sealed record Choice(int Cost, List<SourceEdit> Edits);
}
