namespace PyAst.PegCompiler.Analysis;

/// <summary>The rules of one parser: those that its entries reach, less what belongs to the other.</summary>
internal sealed class ParserRules
{
    private readonly Dictionary<string, Rule> _declared = [];
    private readonly Dictionary<string, Rule> _reached = [];
    private readonly Queue<string> _pending = [];

    public ParserRules(Grammar grammar, Parsers parser)
    {
        Grammar = grammar;
        Parser = parser;
        foreach (Rule rule in grammar.Rules.Where(rule => (rule.Parsers & parser) != 0))
        {
            if (_declared.ContainsKey(rule.Name))
                throw new GrammarException($"rule '{rule.Name}' is defined twice", rule.Line);
            if (rule.Is(RuleTraits.Memo) && (rule.Parameters.Count > 0 || rule.Type is null))
                throw new GrammarException($"memo rule '{rule.Name}' needs a type and no parameters", rule.Line);
            _declared.Add(rule.Name, rule);
            if (rule.Is(RuleTraits.Entry))
                _pending.Enqueue(rule.Name);
        }

        while (_pending.Count > 0)
        {
            Rule rule = _declared[_pending.Dequeue()];
            if (!_reached.ContainsKey(rule.Name))
                _reached.Add(rule.Name, rule with { Body = WithResults(rule, Narrow(rule.Body)) });
        }

        Rules = [.. _reached.Values.OrderBy(rule => rule.Line)];
        if (_declared.Values.FirstOrDefault(IsUnused) is { } unused)
            throw new GrammarException($"nothing uses rule '{unused.Name}'", unused.Line);
        RecursionCheck.Run(this);
    }

    public Grammar Grammar { get; }

    public Parsers Parser { get; }

    /// <summary>Whether the rules give <see cref="Shapes"/>, as those of the verdict parser do.</summary>
    public bool HasShapes { get; init; }

    public IReadOnlyList<Rule> Rules { get; }

    public Rule this[Call call] => _reached[call.Rule];

    /// <summary>Every item in <paramref name="item"/>, itself included.</summary>
    public static IEnumerable<Item> Flatten(Item item)
    {
        IEnumerable<Item> children = item switch
        {
            RuleChoice choice => choice.Alternatives.SelectMany(alternative => alternative.Items),
            Optional optional => [optional.Body],
            Loop loop => [loop.Body],
            Lookahead lookahead => [lookahead.Body],
            Check check => [check.Body],
            Capture capture => [capture.Source],
            _ => [],
        };
        return children.SelectMany(Flatten).Prepend(item);
    }

    /// <summary>An alternative that ends in a call, and names no result, gives that call's.</summary>
    private static RuleChoice WithResults(Rule rule, RuleChoice body)
    {
        return rule.Type is null ? body : new RuleChoice([.. body.Alternatives.Select(WithResult)]);

        Alternative WithResult(Alternative alternative)
        {
            if (alternative.Items is not [.., Call call])
                return alternative;
            IEnumerable<Item> before = alternative.Items.Take(alternative.Items.Count - 1);
            string variable = call.Rule + "_result";
            var result = new Result(new CSharp(variable, call.Line));
            return alternative with { Items = [.. before, new Capture(variable, call, Gathers: false), result] };
        }
    }

    // A shared rule may serve only the diagnosing parser's variants, or only the fast parser's.
    private bool IsUnused(Rule rule) => rule.Parsers == Parser && !_reached.ContainsKey(rule.Name);

    private RuleChoice Narrow(RuleChoice choice) => new([
        .. choice.Alternatives
            .Where(alternative => (alternative.Parsers & Parser) != 0)
            .Select(alternative => alternative with { Items = [.. alternative.Items.Where(Applies).Select(Narrow)] })]);

    private bool Applies(Item item) => Parser == Parsers.Diagnosing || item switch
    {
        Check => false,
        Call call => !Grammar.Rules.Any(rule => rule.Name == call.Rule && rule.Is(RuleTraits.Errors)),
        _ => true,
    };

    private Item Narrow(Item item) => item switch
    {
        RuleChoice choice => Narrow(choice),
        Optional optional => new Optional(Narrow(optional.Body)),
        Loop loop => new Loop(Narrow(loop.Body)),
        Lookahead lookahead => lookahead with { Body = Narrow(lookahead.Body) },
        Check check => check with { Body = Narrow(check.Body) },
        Capture capture => capture with { Source = Narrow(capture.Source) },
        Call call => Reach(call),
        _ => item,
    };

    private Call Reach(Call call)
    {
        if (!_declared.ContainsKey(call.Rule))
        {
            string parser = Parser == Parsers.Fast ? "fast" : "diagnosing";
            throw new GrammarException($"the {parser} parser has no rule '{call.Rule}'", call.Line);
        }

        _pending.Enqueue(call.Rule);
        return call;
    }
}
