namespace PyAst.PegCompiler.Emitting;

/// <summary>Writes a rule as a true PEG: alternatives are tried in order, and a failed one is undone.</summary>
internal sealed class DiagnosingRuleEmitter(RuleContext context) : RuleEmitter(context)
{
    /// <summary>Inside a check, the label at which it ends.</summary>
    private string? _endOfCheck;

    protected override void EmitBody()
    {
        if (Rule.Is(RuleTraits.Errors))
            EmitCheck(new Check(Rule.Body, Eager: true));
        else
            base.EmitBody();
    }

    protected override void EmitChoice(RuleChoice choice, string noMatch, string fail, IEnumerable<Item> following)
    {
        string matched = NewName("matched"), abandoned = NewName("abandoned");
        string restore = Save([choice]);
        foreach (Alternative alternative in choice.Alternatives)
        {
            string next = NewName("next");
            EmitSequence(alternative.Items, next, abandoned, following);
            Write($"goto {matched};");
            Label(next);
            Write(restore);
        }

        Write($"goto {noMatch};");
        Label(abandoned);
        Write($"{restore} goto {fail};");
        Label(matched);
    }

    protected override string AfterCommitting(string skip, string fail) => skip;

    protected override void EmitItem(Item item, string fail, IEnumerable<Item> following)
    {
        if (item is Check check)
            EmitCheck(check);
        else if (item is Call call && Table[call].Is(RuleTraits.Errors) && _endOfCheck is null)
            Write($"if (Reporting) {Invocation(call)};");
        else if (item is Lookahead lookahead)
            EmitLookahead(lookahead, fail);
        else
            base.EmitItem(item, fail, following);
    }

    protected override void EmitResult(Result result)
    {
        if (_endOfCheck is null)
            base.EmitResult(result);
        else
            WriteCode("", result.Value, $"; goto {_endOfCheck};");
    }

    private void EmitLookahead(Lookahead lookahead, string fail)
    {
        string absent = NewName("absent");
        string restore = Save([lookahead]);
        EmitChoice(lookahead.Body, lookahead.Wanted ? fail : absent, lookahead.Wanted ? fail : absent, []);
        Write(lookahead.Wanted ? restore : $"goto {fail};");
        Label(absent);
    }

    private void EmitCheck(Check check)
    {
        string? outer = _endOfCheck;
        string end = _endOfCheck = NewName("checkEnd");
        string restore = Save([check]);
        if (!check.Eager)
            Write($"if (!Reporting) goto {end};");
        EmitChoice(check.Body, end, end, []);
        Label(end);
        Write(restore);
        _endOfCheck = outer;
    }
}
