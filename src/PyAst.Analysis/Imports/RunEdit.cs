namespace PyAst.Analysis.Imports;

/// <summary>Works out the statements of one run once names have left it and joined it. It changes nothing.</summary>
internal sealed class RunEdit
{
    private readonly ImportContext _context;
    private readonly ImportRun _run;
    private readonly ImportLine[] _old;
    private readonly RunOrder _order;
    private readonly Dictionary<Stmt, ImportLine> _lineOf = [];
    private readonly HashSet<Alias> _removed;

    /// <summary>The removed names that have passed their place and their comment on.</summary>
    private readonly HashSet<Alias> _inherited = [];

    /// <summary>The statements that are gone and have done the same.</summary>
    private readonly HashSet<ImportLine> _heirs = [];

    /// <summary>The statements that more names can join, by their module's full name, in order.</summary>
    private readonly Dictionary<(string Module, bool IsLazy), List<ImportLine>> _joinable = [];

    private readonly List<(ImportLine Line, NewImport Import, int Floor)> _added = [];
    private readonly List<(int Index, ImportedName Import)> _stars = [];

    /// <summary>For each line, the gap after the last import before it that is there only for what it does.</summary>
    private readonly int[] _afterEffects;

    /// <summary>Whether the run gives each name a statement, as <c>force_single_line</c> does.</summary>
    private readonly bool _isOneNameEach;

    public RunEdit(ImportContext context, ImportRun run, HashSet<Alias> removed)
    {
        (_context, _run, _removed) = (context, run, removed);
        _old = [.. run.Statements.Select((statement, index) => _lineOf[statement] = Read(statement, index))];
        _order = new RunOrder(_old, context.Comments);
        _afterEffects = new int[_old.Length + 1];
        foreach (ImportLine line in _old)
        {
            int index = line.Index!.Value;
            Alias[] aliases = ImportName.AliasesOf(line.Statement);
            _afterEffects[index + 1] = IsForEffect(line) ? index + 1 : _afterEffects[index];
            if (line.First.Member == "*" && line.Kept is [var star] && context.ImportOf(star) is { } import)
                _stars.Add((index, import));
            else if (line.First.Member is not (null or "*") && Array.Exists(aliases, alias => alias.Asname is null))
                Joinable(line.First, line.IsLazy).Add(line);
        }

        _isOneNameEach = _joinable.Values.Any(lines => lines.Count > 1 && lines[1].Index == lines[0].Index + 1)
            && _joinable.Values.All(
                lines => lines.TrueForAll(line => ImportName.AliasesOf(line.Statement).Length == 1));
    }

    /// <summary>What to ask of the text, once the change to the tree is there to stay.</summary>
    public List<Action<ParsedSource>> Requests { get; } = [];

    /// <summary>The statements of the run, each with the names that it is to have.</summary>
    public List<ImportLine> Arrange(IEnumerable<NewImport> additions)
    {
        HashSet<(ImportName, bool)> present =
        [
            .. _old.Where(line => _stars.Count == 0 || line.Index > _stars[^1].Index).SelectMany(line => line.Kept
                .Select(alias => (_context.Modules.ToAbsolute(ImportName.Of(line.Statement, alias)), line.IsLazy))),
        ];
        foreach (NewImport import in additions.OrderBy(import => Replaced(import) is null))
        {
            if (import.IsAdjacent || present.Add((_context.Modules.ToAbsolute(import.Name), import.IsLazy)))
                Add(import);
        }

        ILookup<int, ImportLine> gaps = _added
            .Select(added => (Gap: Place(added.Line, added.Import, added.Floor), added.Line))
            .OrderBy(added => added.Line.Section).ThenBy(added => _order.KeyOf(added.Line), StringComparer.Ordinal)
            .ToLookup(added => added.Gap, added => added.Line);
        List<ImportLine> lines =
            [.. _old.SelectMany(line => gaps[line.Index!.Value].Append(line)), .. gaps[_old.Length]];
        lines.RemoveAll(line => line.IsGone);
        SpaceOut(lines);
        return lines;
    }

    private ImportLine Read(Stmt statement, int index)
    {
        ImportName first = ImportName.AllIn(statement).FirstOrDefault() ?? new ImportName("", null, null);
        return new ImportLine(statement, first, ImportOrder.SectionOf(first, _context.Modules))
        {
            Index = index,
            Kept = [.. ImportName.AliasesOf(statement).Where(alias => !_removed.Contains(alias))],
        };
    }

    private bool IsForEffect(ImportLine line) => line.Section > ImportSection.StandardLibrary
        && line.Kept is [var only] && _context.IsNeverRead(only);

    private List<ImportLine> Joinable(ImportName import, bool isLazy)
    {
        (string, bool) key = (_context.Modules.ToAbsolute(import).Module, isLazy);
        return _joinable.TryGetValue(key, out List<ImportLine>? lines) ? lines : _joinable[key] = [];
    }

    private ImportLine? OriginOf(NewImport import) =>
        import.Origin is { } origin ? _lineOf.GetValueOrDefault(origin.Statement) : null;

    private Alias? Replaced(NewImport import) =>
        OriginOf(import) is not null && _removed.Contains(import.Origin!.Alias) ? import.Origin.Alias : null;

    private void Add(NewImport import)
    {
        (ImportLine? origin, Alias alias) = (OriginOf(import), import.Name.ToAlias());
        Alias? replaced = Replaced(import) is { } old && _inherited.Add(old) ? old : null;
        int floor = FloorOf(import, origin);
        ImportLine? line = FindJoinable(import, origin, floor);
        if (line is null)
        {
            line = new ImportLine(
                import.Name.ToStatement(import.IsLazy), import.Name,
                ImportOrder.SectionOf(import.Name, _context.Modules));
            _added.Add((line, import, floor));
            if (import.Name is { Member: not (null or "*"), Alias: null })
                Joinable(import.Name, import.IsLazy).Add(line);
        }

        line.Gained.Add((alias, line == origin ? replaced : null));
        if (line == origin && replaced is not null)
            alias.Range = replaced.Range;
        else if (replaced is not null && (line.Index is not null || origin!.Kept.Count > 0))
            PassComment(_context.Comments.Of(origin!.Statement, replaced, isLast: origin.Kept.Count == 0), alias);
    }

    /// <summary>
    /// A new name stays below the futures, the stars that may bind it, and what its origin waited for.
    /// </summary>
    private int FloorOf(NewImport import, ImportLine? origin)
    {
        if (ImportOrder.SectionOf(import.Name, _context.Modules) == ImportSection.Future)
            return 0;
        if (import.IsAdjacent && origin is not null)
            return origin.Index!.Value;
        int floor = origin is null ? 0 : _afterEffects[origin.Index!.Value];
        while (floor < _old.Length && _old[floor].Section == ImportSection.Future)
            floor++;
        int star = _stars.FindLastIndex(
            each => _context.Modules.StarBinds(each.Import, import.Name.Bound) != Certainty.No);
        return star < 0 ? floor : Math.Max(floor, _stars[star].Index + 1);
    }

    private ImportLine? FindJoinable(NewImport import, ImportLine? origin, int floor)
    {
        if (import.Name.Member is null or "*")
            return null;
        if (origin?.Index >= floor && CanJoinOrigin(import, origin))
            return origin;
        if (_isOneNameEach || import.Name.Alias is not null || import.IsAdjacent)
            return null;
        List<ImportLine> lines = Joinable(import.Name, import.IsLazy);
        bool IsOpen(ImportLine line) => !line.IsGone && !(line.Index < floor);
        string key = ImportOrder.OfMembers[0](import.Name.ToAlias());
        return lines.FindLast(
            line => IsOpen(line) && string.CompareOrdinal(ImportOrder.OfMembers[0](line.First.ToAlias()), key) <= 0)
            ?? lines.Find(IsOpen);
    }

    /// <summary>A statement that has lost all its names is filled again, unless its module has another.</summary>
    private bool CanJoinOrigin(NewImport import, ImportLine origin)
    {
        if (origin.First.Member is null or "*" || origin.First.Module != import.Name.Module)
            return false;
        return origin.IsGone
            ? _isOneNameEach || Joinable(import.Name, import.IsLazy).TrueForAll(line => line == origin)
            : !_isOneNameEach && import.Name.Alias is null == import.Origin!.Alias.Asname is null;
    }

    private int Place(ImportLine line, NewImport import, int floor)
    {
        ImportLine? origin = OriginOf(import);
        if (origin is not { IsGone: true })
        {
            PassComment(origin is null ? null : _context.Comments.ExcuseOf(origin.Statement), line.Statement);
            if (!import.IsAdjacent || origin is null)
                return _order.Place(line, origin, floor);
            line.Group = origin.Group;
            return origin.Index!.Value + 1;
        }

        // The comments above a statement cannot follow it to one of another kind, and those of the file must not.
        LinesAbove above = _context.Comments.Above(origin.Statement);
        bool isAlike = line.Statement.NodeKind == origin.Statement.NodeKind;
        bool isFirstHeir = _heirs.Add(origin);
        if (isFirstHeir && isAlike && !(above.StartsFile && above.Comments.Length > 0))
            line.Statement.Range = origin.Statement.Range;
        else if (isFirstHeir)
            PassComment(_context.Comments.Of(origin.Statement, import.Origin!.Alias, isLast: true), line.Statement);

        bool staysPut = import.IsAdjacent || !_order.SortsAway(line, origin)
            || (!isAlike && above is { Comments: [_, ..], StartsFile: false });
        if (origin.Index < floor || !staysPut)
            return _order.Place(line, origin, floor);
        line.Group = origin.Group;
        return origin.Index!.Value;
    }

    private void PassComment(string? comment, PythonNode node)
    {
        if (comment is not null)
            Requests.Add(file => file.AddTrailingComment(node, comment));
    }

    private void SpaceOut(List<ImportLine> lines)
    {
        for (int index = 1; index < lines.Count; index++)
        {
            (ImportLine previous, ImportLine line) = (lines[index - 1], lines[index]);
            if (line.Index is { } old && previous.Index == old - 1)
                continue;
            bool keepsBlank =
                line.Index > 0 && _context.Comments.Above(line.Statement) is { HasBlank: true, Comments: [_, ..] };
            int count = previous.Group != line.Group || keepsBlank ? 1 : 0;
            Requests.Add(file => file.SetBlankLinesBefore(line.Statement, count));
        }

        if (lines is not [{ Index: null, Statement: var first }, ..])
            return;
        if (_old.Length > 0)
            Requests.Add(file => file.KeepWithNext(first));

        // The comments that open a file, such as its licence, stay above all.
        if (_run.Block is { Owner: Mod, Statements: [var top, ..] } && _run.Start == 0
            && _old is not [{ IsGone: true }, ..]
            && !Syntax.StatementBlock.IsDefinition(top)
            && _context.Comments.Above(top) is { StartsFile: true, Comments: [_, ..] })
        {
            Requests.Add(file => MoveComments(file, top, first));
        }
    }

    private static void MoveComments(ParsedSource file, Stmt from, Stmt to)
    {
        file.SetLeadingComments(to, [.. file.GetLeadingComments(from).Select(comment => comment.Text)]);
        file.SetLeadingComments(from);
    }
}
