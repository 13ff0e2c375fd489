using PyAst.PegCompiler.Analysis;

namespace PyAst.PegCompiler.Emitting;

/// <summary>
/// Writes a rule that looks before it leaps. Each alternative has a guard, made of token tests that consume and
/// allocate nothing; once the guard passes, a failure fails the whole parse, unless the alternative says <c>try</c>.
/// </summary>
internal sealed class FastRuleEmitter(RuleContext context, FirstSets firstSets) : RuleEmitter(context)
{
    /// <summary>With fewer alternatives than this, a few predictable tests beat a jump table.</summary>
    private const int AlternativesWorthASwitch = 5;

    protected override string AfterCommitting(string skip, string fail) => fail;

    protected override void EmitChoice(RuleChoice choice, string noMatch, string fail, IEnumerable<Item> following)
    {
        IReadOnlyList<Alternative> alternatives = choice.Alternatives;
        TokenSet[] starts = [.. alternatives.Select(alternative => firstSets.Of(alternative.Items).Viable)];
        string[] entries = [.. alternatives.Select(_ => NewName("alternative"))];
        string matched = NewName("matched");
        bool optional = noMatch != fail;
        if (alternatives.Count >= AlternativesWorthASwitch)
            EmitSwitch(starts, entries, noMatch);

        for (int index = 0; index < alternatives.Count; index++)
        {
            // What else could be meant at the same token decides how far the guard must look.
            TokenSet rivals = starts.Skip(index + 1)
                .Aggregate(optional ? firstSets.Of(following).Kinds : TokenSet.Empty, (all, more) => all | more);
            bool lastResort = !optional && index == alternatives.Count - 1;
            string next = NewName("next");
            if (starts[index] != TokenSet.All && (!lastResort || StartsWithTokenTest(alternatives[index])))
                Write($"if (!({Tests.Test(0, starts[index])})) goto {next};");
            Label(entries[index]);
            EmitAlternative(alternatives[index], starts[index].Overlaps(rivals), next, fail, following);
            Write($"goto {matched};");
            Label(next);
        }

        Write($"goto {noMatch};");
        Label(matched);
    }

    protected override void EmitItem(Item item, string fail, IEnumerable<Item> following)
    {
        if (item is Lookahead lookahead)
            Write($"if (!({Condition(lookahead, 0)})) goto {fail};");
        else
            base.EmitItem(item, fail, following);
    }

    private static Terminal? AsTerminal(Item item) => item as Terminal ?? (item as Capture)?.Source as Terminal;

    /// <summary>Whether the first token's test is the alternative's own, and not just a preview of a rule's.</summary>
    private static bool StartsWithTokenTest(Alternative alternative) =>
        alternative.Items.FirstOrDefault(item => item is not (Predicate or Lookahead { Wanted: false })) is { } first
        && (first is Lookahead || AsTerminal(first) is not null);

    private void EmitSwitch(TokenSet[] starts, string[] entries, string noMatch)
    {
        int catchAll = Array.IndexOf(starts, TokenSet.All);
        Write("switch (Kind)");
        Write("{");
        foreach (IGrouping<int, int> kinds in TokenSet.All.Members.GroupBy(FirstAlternativeFor))
        {
            if (kinds.Key == catchAll)
                continue;
            string labels = string.Concat(kinds.Select(kind => $"case {Tests.NameOf(kind)}: "));
            Write($"    {labels}goto {entries[kinds.Key]};");
        }

        Write($"    default: goto {(catchAll < 0 ? noMatch : entries[catchAll])};");
        Write("}");

        int FirstAlternativeFor(int kind) => Array.FindIndex(starts, start => start.Contains(kind));
    }

    private void EmitAlternative(
        Alternative alternative, bool contested, string next, string fail, IEnumerable<Item> following)
    {
        IReadOnlyList<Item> items = alternative.Items;
        List<string> captures = [];
        int guarded = 0, tokens = 0;
        for (; guarded < items.Count; guarded++)
        {
            Item item = items[guarded];
            if (item is Predicate && tokens == 0)
            {
                EmitItem(item, next, []);
            }
            else if (item is Lookahead lookahead)
            {
                Write($"if (!({Condition(lookahead, tokens)})) goto {next};");
            }
            else if (AsTerminal(item) is { } terminal && (tokens == 0 || contested))
            {
                // The first token is known to fit already, unless a lookahead stood in for it.
                if (tokens > 0 || terminal.Kinds != firstSets.Of(items).Kinds)
                    Write($"if (!({Tests.Test(tokens, terminal.Kinds)})) goto {next};");
                if (item is Capture capture)
                    captures.Add($"{capture.Variable} = Position + {tokens};");
                tokens++;
            }
            else
            {
                break;
            }
        }

        Item[] rest = [.. items.Skip(guarded)];
        if (contested && tokens > 0 && firstSets.Of(rest) is { MayBeEmpty: false } first)
            Write($"if (!({Tests.Test(tokens, first.Kinds)})) goto {next};");

        string undo = alternative.Speculative ? NewName("undo") : fail;
        string restore = alternative.Speculative ? Save(items) : "";
        captures.ForEach(Write);
        if (tokens > 0)
            Write($"Advance({tokens});");
        EmitSequence(rest, undo, fail, following);
        if (alternative.Speculative)
        {
            string held = NewName("held");
            Write($"goto {held};");
            Label(undo);
            Write($"{restore} goto {next};");
            Label(held);
        }
    }

    private string Condition(Lookahead lookahead, int offset)
    {
        IEnumerable<string> ways =
            lookahead.Body.Alternatives.Select(way => string.Join(" && ", way.Items.Select(Test)));
        return $"{(lookahead.Wanted ? "" : "!")}({string.Join(" || ", ways)})";

        string Test(Item item, int index) => item is Terminal terminal
            ? Tests.Test(offset + index, terminal.Kinds)
            : throw new GrammarException(
                $"in rule '{Rule.Name}', the fast parser can look ahead at tokens only", Rule.Line);
    }
}
