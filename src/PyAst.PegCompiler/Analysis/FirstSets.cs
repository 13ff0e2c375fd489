namespace PyAst.PegCompiler.Analysis;

/// <summary>The tokens that something can start with, and whether it can match with none.</summary>
internal readonly record struct First(TokenSet Kinds, bool MayBeEmpty)
{
    /// <summary>The tokens at which it is worth trying.</summary>
    public TokenSet Viable => MayBeEmpty ? TokenSet.All : Kinds;
}

/// <summary>Computes <see cref="First"/> for the fast parser's dispatch.</summary>
internal sealed class FirstSets(ParserRules table)
{
    private readonly Dictionary<string, First?> _ofRule = [];

    public First Of(IEnumerable<Item> sequence)
    {
        TokenSet kinds = TokenSet.Empty;
        foreach (Item item in sequence)
        {
            First first = Of(item);
            kinds |= first.Kinds;
            if (!first.MayBeEmpty)
                return new First(kinds, false);
        }

        return new First(kinds, true);
    }

    public First Of(Item item) => item switch
    {
        Terminal terminal => new First(terminal.Kinds, false),
        Capture capture => Of(capture.Source),
        Call call => Of(table[call]),
        RuleChoice choice =>
            choice.Alternatives.Select(alternative => Of(alternative.Items)).Aggregate(default(First), Union),
        Optional optional => Of(optional.Body) with { MayBeEmpty = true },
        Loop loop => Of(loop.Body) with { MayBeEmpty = true },
        Lookahead { Wanted: true } lookahead => Of(lookahead.Body),
        _ => new First(TokenSet.Empty, true),
    };

    private static First Union(First left, First right) =>
        new(left.Kinds | right.Kinds, left.MayBeEmpty || right.MayBeEmpty);

    private First Of(Rule rule)
    {
        if (_ofRule.TryGetValue(rule.Name, out First? known))
            return known ?? throw new GrammarException($"rule '{rule.Name}' is left-recursive: use a loop", rule.Line);
        _ofRule[rule.Name] = null;
        First first = Of(rule.Body);
        _ofRule[rule.Name] = first;
        return first;
    }
}
