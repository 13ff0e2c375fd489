namespace PyAst.Editing;

/// <summary>
/// Replacements in one text that do not overlap, which can be added in any order at the same small cost.
/// </summary>
internal sealed class PatchEdits
{
    private readonly SortedSet<(SourceEdit Edit, int Number)> _edits =
        new(Comparer<(SourceEdit Edit, int Number)>.Create(Compare));

    public int Count => _edits.Count;

    /// <summary>Adds an edit, after any insertion at the same place.</summary>
    /// <returns>Null, or the edit that it overlaps. Then nothing is added.</returns>
    public SourceEdit? Add(SourceEdit edit)
    {
        (SourceEdit, int) entry = (edit, _edits.Count);
        return _edits.Add(entry) ? null : _edits.First(other => Compare(other, entry) == 0).Edit;
    }

    /// <summary>These edits among others that are in order, whose insertions come first.</summary>
    /// <param name="others">The others.</param>
    /// <param name="refuse">Makes the exception for one of these, and one of the others that it overlaps.</param>
    public List<SourceEdit> MergeWith(List<SourceEdit> others, Func<SourceEdit, SourceEdit, Exception> refuse)
    {
        List<SourceEdit> merged = [];
        int next = 0;
        foreach ((SourceEdit edit, _) in _edits)
        {
            for (; next < others.Count && Compare((others[next], -1), (edit, 0)) is var order && order <= 0; next++)
                merged.Add(order < 0 ? others[next] : throw refuse(edit, others[next]));
            merged.Add(edit);
        }

        merged.AddRange(others.Skip(next));
        return merged;
    }

    /// <summary>Edits that overlap compare as equal.</summary>
    private static int Compare((SourceEdit Edit, int Number) left, (SourceEdit Edit, int Number) right)
    {
        bool isBefore = left.Edit.Span.End <= right.Edit.Span.Start;
        bool isAfter = right.Edit.Span.End <= left.Edit.Span.Start;
        return isBefore && isAfter ? left.Number.CompareTo(right.Number) : isBefore ? -1 : isAfter ? 1 : 0;
    }
}
