namespace PyAst.Analysis.Imports;

/// <summary>Finds the place of new statements among those of a run, which need not be sorted.</summary>
/// <remarks>A group is a part of the run between blank lines. A gap is the index of the line that follows it.</remarks>
internal sealed class RunOrder
{
    private readonly ImportLine[] _lines;
    private readonly bool _mixesForms, _partsSections;
    private readonly Dictionary<(int Group, ImportSection), Shelf> _shelves = [];
    private readonly Dictionary<ImportSection, Shelf> _firstOfSection = [];
    private readonly Dictionary<string, Shelf> _firstOfPackage = [];

    public RunOrder(ImportLine[] lines, ImportComments comments)
    {
        _lines = lines;
        for (int index = 1; index < lines.Length; index++)
            lines[index].Group =
                lines[index - 1].Group + (StartsGroup(lines[index - 1], lines[index], comments) ? 1 : 0);

        IGrouping<(int Group, ImportSection Section), ImportLine>[] parts =
            [.. lines.GroupBy(line => (line.Group, line.Section))];
        bool IsSorted(bool mixesForms) => Array.TrueForAll(
            parts, part =>
                ImportOrder.IsSorted(part.Select(line => ImportOrder.KeyOf(line.First, line.IsLazy, mixesForms))));
        _mixesForms = !IsSorted(false) && IsSorted(true);
        _partsSections = parts.GroupBy(part => part.Key.Group).All(group => group.Count() == 1);

        foreach (IGrouping<(int Group, ImportSection Section), ImportLine> part in parts)
        {
            Shelf shelf = _shelves[part.Key] = new Shelf([.. part], KeyOf);
            _firstOfSection.TryAdd(part.Key.Section, shelf);
            foreach (ImportLine line in part)
                _firstOfPackage.TryAdd(line.First.Package, shelf);
        }
    }

    public string KeyOf(ImportLine line) => ImportOrder.KeyOf(line.First, line.IsLazy, _mixesForms);

    /// <summary>Whether a new statement belongs elsewhere than in the very place of the one that it replaces.</summary>
    public bool SortsAway(ImportLine added, ImportLine replaced) =>
        _shelves[(replaced.Group, replaced.Section)].IsSorted
        || (added.Section != replaced.Section && _firstOfSection.ContainsKey(added.Section));

    /// <summary>Gives a new statement its group, and returns its gap.</summary>
    /// <param name="added">The statement.</param>
    /// <param name="origin">The one that it is written beside, if any.</param>
    /// <param name="floor">The first gap that it may take.</param>
    public int Place(ImportLine added, ImportLine? origin, int floor)
    {
        Shelf? shelf = origin?.First.Package == added.First.Package ? _shelves[(origin.Group, origin.Section)]
            : added.Section != ImportSection.StandardLibrary
                && _firstOfPackage.TryGetValue(added.First.Package, out Shelf? known) ? known
            : origin?.Section == added.Section ? _shelves[(origin.Group, origin.Section)]
            : _firstOfSection.GetValueOrDefault(added.Section);
        int gap = shelf?.GapFor(KeyOf(added))
            ?? _firstOfSection.Where(later => later.Key > added.Section).Select(later => later.Value.Start)
                .DefaultIfEmpty(_lines.Length).Min();
        if (gap < floor)
        {
            added.Group = _lines[floor - 1].Group;
            return floor;
        }

        added.Group = shelf?.Group ?? (_partsSections ? ~(int)added.Section : _lines[Math.Max(gap - 1, 0)].Group);
        return gap;
    }

    /// <summary>isort puts a blank line above any comment, so there it parts nothing that is in order.</summary>
    private static bool StartsGroup(ImportLine previous, ImportLine line, ImportComments comments)
    {
        if (previous.Statement.Lineno < 1 || line.Statement.Lineno < 1)
            return previous.Section != line.Section;
        LinesAbove above = comments.Above(line.Statement);
        return above.HasBlank && (above.Comments.Length == 0 || previous.Section != line.Section
            || !ImportOrder.IsSorted(
                new[] { previous, line }.Select(each => ImportOrder.KeyOf(each.First, each.IsLazy, false))));
    }

    /// <summary>The lines of one section in one group.</summary>
    private sealed class Shelf
    {
        private readonly ImportLine[] _lines;

        /// <summary>
        /// The least key from each line on. It rises even where the lines do not, so it can be searched.
        /// </summary>
        private readonly string[] _least;

        public Shelf(ImportLine[] lines, Func<ImportLine, string> keyOf)
        {
            (_lines, _least) = (lines, Array.ConvertAll(lines, line => keyOf(line)));
            IsSorted = ImportOrder.IsSorted(_least);
            for (int index = lines.Length - 2; index >= 0; index--)
            {
                if (string.CompareOrdinal(_least[index + 1], _least[index]) < 0)
                    _least[index] = _least[index + 1];
            }
        }

        public bool IsSorted { get; }

        public int Group => _lines[0].Group;

        public int Start => _lines[0].Index!.Value;

        /// <summary>The gap after the last line that sorts before a key.</summary>
        public int GapFor(string key)
        {
            int found = Array.BinarySearch(_least, $"{key}\0", StringComparer.Ordinal);
            int before = found < 0 ? ~found : found;
            return before == 0 ? Start : _lines[before - 1].Index!.Value + 1;
        }
    }
}
