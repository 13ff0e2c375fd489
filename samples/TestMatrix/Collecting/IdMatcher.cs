namespace TestMatrix.Collecting;

/// <summary>Works out which row of each axis a test id stands for.</summary>
internal sealed class IdMatcher(IReadOnlyList<Axis> axes, int idCount)
{
    private const int MaxTries = 1_000_000;

    /// <summary>Whether the tests are all there and in the order of their rows, so that a position tells.</summary>
    private readonly bool _inOrder = axes.All(axis => axis.KeepsOrder)
        && axes.Aggregate(1.0, (count, axis) => count * axis.Rows.Count) == idCount;

    private readonly List<Row[]> _matches = [];
    private int _tries;

    /// <summary>Every choice of rows that would give an id. There are none if that cannot be told.</summary>
    /// <param name="id">The text between the brackets.</param>
    /// <param name="position">Where the id stands among those of its function.</param>
    public List<Row[]> Match(string? id, int position)
    {
        string text = id is null ? "" : id + "-";
        _matches.Clear();
        _tries = 0;
        // The order of the parts varies with pytest's version, and a plugin may add parts of its own.
        foreach ((bool anyOrder, bool extras) in new[] { (false, false), (true, false), (true, true) })
        {
            if (_matches.Count == 0)
                Search(text, 0, new Row?[axes.Count], anyOrder, extras);
        }

        if (_matches.Count > 1 && _inOrder && RowsAt(position) is var rows && _matches.Exists(rows.SequenceEqual))
            return [rows];
        return _tries > MaxTries ? [] : [.. _matches];
    }

    private Row[] RowsAt(int position)
    {
        var rows = new Row[axes.Count];
        for (int i = axes.Count - 1; i >= 0; i--)
        {
            (position, int index) = Math.DivRem(position, axes[i].Rows.Count);
            rows[i] = axes[i].Rows[index];
        }
        return rows;
    }

    private void Search(string text, int start, Row?[] chosen, bool anyOrder, bool extras)
    {
        if (++_tries > MaxTries)
            return;
        int[] open = [.. Enumerable.Range(0, axes.Count).Where(axis => chosen[axis] is null)];
        if (open.Length == 0)
        {
            if (start == text.Length || extras)
                _matches.Add([.. chosen!]);
            return;
        }

        foreach (int axis in anyOrder ? open : open[..1])
        {
            foreach (Row row in axes[axis].Rows)
            {
                chosen[axis] = row;
                foreach (int end in Ends(row, text, start))
                    Search(text, end, chosen, anyOrder, extras);
            }
            chosen[axis] = null;
        }
        if (extras && start < text.Length)
            Search(text, text.IndexOf('-', start) + 1, chosen, anyOrder, extras);
    }

    /// <summary>Where the next part would start, if this row's stood at <paramref name="start"/>.</summary>
    private static IEnumerable<int> Ends(Row row, string text, int start)
    {
        if (row.IsHidden)
        {
            yield return start;
            yield break;
        }
        for (int end = text.IndexOf('-', start); end >= 0; end = text.IndexOf('-', end + 1))
        {
            if (row.Pattern?.IsMatch(text[start..end]) ?? row.Ids.Contains(text[start..end]))
                yield return end + 1;
        }
    }
}
