namespace PyAst.Analysis.Imports;

/// <summary>An import that is to be written.</summary>
/// <param name="Name">What it imports, as it will be spelt.</param>
/// <param name="Anchor">A statement of the run that it joins; null for a new run at the head of the module.</param>
internal sealed record NewImport(ImportName Name, Stmt? Anchor)
{
    /// <summary>The import beside which it stands, or in whose place if that one goes.</summary>
    public ImportedName? Origin { get; init; }

    /// <summary>Whether it must stand right by its origin, as where other imports may bind the same name.</summary>
    public bool IsAdjacent { get; init; }

    public bool IsLazy => Name.Member != "*" && (Origin?.IsLazy ?? false);
}

/// <summary>One statement of a run while the run is edited.</summary>
internal sealed class ImportLine(Stmt statement, ImportName first, ImportSection section)
{
    public Stmt Statement => statement;

    /// <summary>Its first name, by which it is sorted.</summary>
    public ImportName First => first;

    public ImportSection Section => section;

    public bool IsLazy => (statement as Stmt.Import)?.IsLazy is > 0 || (statement as Stmt.ImportFrom)?.IsLazy is > 0;

    /// <summary>Its index in the run as that was; null for a new one.</summary>
    public int? Index { get; init; }

    /// <summary>The names that it keeps.</summary>
    public List<Alias> Kept { get; init; } = [];

    /// <summary>The names that it gains, each with the one whose place it takes.</summary>
    public List<(Alias Alias, Alias? Replaced)> Gained { get; } = [];

    /// <summary>The lines that no blank line parts have the same number.</summary>
    public int Group { get; set; }

    public bool IsGone => Kept.Count + Gained.Count == 0;

    /// <summary>Its names after the edit. They stay in the order that they had, if they had one.</summary>
    public Alias[] ToAliases()
    {
        Alias[] old = Index is null ? [] : ImportName.AliasesOf(statement);
        if (Gained.Count == 0)
            return [.. Kept];
        if (Array.Find(ImportOrder.OfMembers, key => ImportOrder.IsSorted(old.Select(key))) is { } order)
            return [.. Kept.Concat(Gained.Select(each => each.Alias)).OrderBy(order, StringComparer.Ordinal)];

        ILookup<Alias?, Alias> heirs = Gained.ToLookup(each => each.Replaced, each => each.Alias);
        HashSet<Alias> kept = [.. Kept];
        return [.. old.SelectMany(alias => kept.Contains(alias) ? [alias] : heirs[alias]), .. heirs[null]];
    }
}
