namespace PyAst.Analysis.Patterns;

/// <summary>Fills a template's parameters, so that each <c>/</c> and <c>*</c> is where the template has it.</summary>
internal static class ParameterLists
{
    /// <summary>An item of a run, as a parameter of the kind that the run's place gives it.</summary>
    /// <param name="item">The item.</param>
    /// <param name="place">
    /// The kind of the run itself in the template: before a <c>/</c>, after a star, or neither.
    /// </param>
    /// <param name="source">Its kind in the pattern, whose <c>/</c> or star the template may have left out.</param>
    /// <exception cref="UnfitException">The item is of a kind that cannot stand there.</exception>
    public static Parameter Placed(object item, ParameterKind place, ParameterKind? source)
    {
        Parameter one = item as Parameter
            ?? new(item as Arg ?? new Arg(Lists.ToName(item, dotted: false)), ParameterKind.PositionalOrKeyword, null);
        return (place, one.Kind) switch
        {
            _ when one.Kind == source => one with { Kind = place },
            (ParameterKind.PositionalOrKeyword, _) or (ParameterKind.KeywordOnly, ParameterKind.VarKeyword) => one,
            (ParameterKind.KeywordOnly, not ParameterKind.VarPositional) => one with { Kind = place },
            (ParameterKind.PositionalOnly, ParameterKind.PositionalOnly or ParameterKind.PositionalOrKeyword) =>
                one with { Kind = place },
            _ => throw new UnfitException($"the parameter '{one.Node.Identifier}' cannot stand "
                + (place == ParameterKind.KeywordOnly ? "after '*'" : "before '/'")),
        };
    }

    /// <summary>
    /// A plain parameter takes its kind from its neighbours, as it would if it were written among them.
    /// </summary>
    /// <exception cref="UnfitException">No tree has these parameters in this order.</exception>
    public static void Set(Arguments node, Parameter[] all)
    {
        int slash = Array.FindLastIndex(all, one => one.Kind == ParameterKind.PositionalOnly);
        int star = Array.FindIndex(all, one => one.Kind is ParameterKind.VarPositional or ParameterKind.KeywordOnly);
        ILookup<ParameterKind, Parameter> kinds = Enumerable.Range(0, all.Length).ToLookup(
            index => all[index].Kind != ParameterKind.PositionalOrKeyword ? all[index].Kind
                : index < slash ? ParameterKind.PositionalOnly
                : star >= 0 && index > star ? ParameterKind.KeywordOnly
                : ParameterKind.PositionalOrKeyword,
            index => all[index]);

        Parameter[] positional = [.. kinds[ParameterKind.PositionalOnly], .. kinds[ParameterKind.PositionalOrKeyword]];
        if (positional.SkipWhile(one => one.Default is null).FirstOrDefault(one => one.Default is null) is { } late)
            throw new UnfitException(
                $"the parameter '{late.Node.Identifier}' has no default, and would follow one that has");
        if (kinds[ParameterKind.VarPositional].Count() > 1 || kinds[ParameterKind.VarKeyword].Count() > 1)
            throw new UnfitException("there would be two parameters with the same stars");

        Arg[] Of(ParameterKind kind) => [.. kinds[kind].Select(one => one.Node)];
        (node.Posonlyargs, node.Args) = (Of(ParameterKind.PositionalOnly), Of(ParameterKind.PositionalOrKeyword));
        node.Defaults = [.. positional.Select(one => one.Default).OfType<Expr>()];
        node.Vararg = Of(ParameterKind.VarPositional).FirstOrDefault();
        node.Kwonlyargs = Of(ParameterKind.KeywordOnly);
        node.KwDefaults = [.. kinds[ParameterKind.KeywordOnly].Select(one => one.Default)];
        node.Kwarg = Of(ParameterKind.VarKeyword).FirstOrDefault();
    }
}
