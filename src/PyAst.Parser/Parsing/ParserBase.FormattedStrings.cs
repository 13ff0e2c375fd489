using PyAst.Parsing.Constants;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

// Actions that build f-strings and t-strings.
internal abstract partial class ParserBase
{
    private const int NoConversion = -1;

    /// <summary>Pieces of open f-strings with a bad escape. CPython reports those at the closing quote.</summary>
    private readonly List<TroubledText> _troubledTexts = [];

    /// <summary>What errors call the string that a token starts, or is a piece of.</summary>
    protected string StringName(int token) => Tokens[token].Has(TokenTraits.Template) ? "t-string" : "f-string";

    protected Expr Text(int index, bool inSpec)
    {
        Token token = Tokens[index];
        int end = token.TextEnd;
        if (!token.Has(TokenTraits.Backslash))
            return new Expr.Constant(_source.GetString(token.Start, end - token.Start)) { Range = token.Range };

        _decoder.Clear();
        if (Decode(in token, token.Start, end) is { } problem)
        {
            if (inSpec)
                Complain(problem, index, token.Start, index);
            else
                _troubledTexts.Add(new TroubledText(index, problem));
        }

        return new Expr.Constant(_decoder.ToStr()) { Range = token.Range };
    }

    /// <summary>The values of the string that started at <paramref name="start"/> and has just closed.</summary>
    protected Expr[] Parts(Expr[] parts, int start)
    {
        int own = _troubledTexts.Count;
        while (own > 0 && _troubledTexts[own - 1].Token > start)
            own--;
        for (int index = own; index < _troubledTexts.Count; index++)
        {
            (int token, EscapeProblem problem) = _troubledTexts[index];
            Complain(problem, token, Tokens[token].Start, Position - 1);
        }

        _troubledTexts.RemoveRange(own, _troubledTexts.Count - own);
        return StringParts.AreFolded(parts)
            ? parts
            : StringParts.Fold(StringParts.WithoutEmptyTexts(parts));
    }

    protected Expr FormatSpec(Expr[] parts, int start)
    {
        SourceRange range = RangeFrom(start);
        if (StringParts.AreFolded(parts))
            return new Expr.JoinedStr(parts) { Range = range };

        // When \N{...} splits a spec that has no field, CPython leaves out the JoinedStr.
        parts = StringParts.WithoutEmptyTexts(parts);
        return parts.Length > 1 && Array.TrueForAll(parts, static part => part is Expr.Constant)
            ? StringParts.Merge(parts, range)
            : new Expr.JoinedStr(StringParts.Fold(parts)) { Range = range };
    }

    protected void CheckConversion(int letter, int quote)
    {
        string name = Identifier(letter), prefix = StringName(quote);
        if (!Touch(letter - 1, letter))
            Error($"{prefix}: conversion type must come right after the exclamation mark", letter - 1, letter);
        else if (name is not ("s" or "r" or "a"))
            Error($"{prefix}: invalid conversion character {new PyStr(name)}: expected 's', 'r', or 'a'", letter);
    }

    /// <summary>
    /// Builds a field. One with <c>=</c> comes with its text, in a wrapper that <see cref="Parts"/> opens.
    /// </summary>
    /// <param name="start">The opening brace.</param>
    /// <param name="value">The expression.</param>
    /// <param name="end">The token after it.</param>
    /// <param name="letter">The name after <c>!</c>, if any.</param>
    /// <param name="spec">The format spec, if any.</param>
    /// <param name="quote">The token that opens the string.</param>
    /// <param name="depth">How many format specs of that string it lies in.</param>
    protected Expr Field(int start, Expr value, int end, int letter, Expr? spec, int quote, int depth)
    {
        bool showsText = Tokens[end].Kind == TokenKind.Equal;
        int conversion = letter != NoToken ? Identifier(letter)[0] : showsText && spec is null ? 'r' : NoConversion;
        string? shown = showsText ? TextBetween(start, end + 1) : null;
        Expr field = depth == 0 && Tokens[quote].Has(TokenTraits.Template)
            ? new Expr.Interpolation(
                value, shown is null ? TextBetween(start, end) : StringParts.WithoutEquals(shown), conversion, spec)
            : new Expr.FormattedValue(value, conversion, spec);
        field.Range = RangeFrom(start);
        if (shown is null)
            return field;

        // CPython keeps no text for so deep a field, and fails with a ValueError.
        if (depth > 1)
            Error($"{StringName(quote)}: '=' is not allowed in the format spec of a nested field", end);

        Token brace = Tokens[start], next = Tokens[end + 1];
        var range = new SourceRange(brace.Line, brace.EndColumn, next.Line, next.Column);
        return new Expr.JoinedStr([new Expr.Constant(shown) { Range = range }, field]);
    }

    private string TextBetween(int before, int after)
    {
        int start = Tokens[before].End;
        return StringParts.WithoutComments(_source.GetString(start, Tokens[after].Start - start));
    }

    // A class: a list of structs would need the JIT in every first parse.
    private sealed record TroubledText(int Token, EscapeProblem Problem);
}
