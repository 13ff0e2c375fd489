using PyAst.Text;

namespace PyAst.Parsing;

/// <summary>
/// The statements that a parse had finished when it failed, in source order and less those inside another. Nobody needs
/// to parse them again.
/// </summary>
internal sealed class FinishedStatements
{
    private readonly List<Entry> _entries = [];

    public int Count => _entries.Count;

    public Entry this[int index] => _entries[index];

    /// <summary>Notes the last items of <paramref name="body"/>: those read from the tokens given.</summary>
    public void Add(int start, int end, Gathered<Stmt> body, ListStack lists)
    {
        while (_entries.Count > 0 && _entries[^1].Start > start)
            _entries.RemoveAt(_entries.Count - 1);
        int first = _entries.Count;
        for (; !body.IsEmpty && lists.EndOfLast(body) > start; body = lists.WithoutLast(body))
            _entries.Add(new Entry(start, end, lists.Last(body)));
        if (_entries.Count > first + 1)
            _entries.Reverse(first, _entries.Count - first);
    }

    /// <summary>The index of the first entry that starts at a token, or -1.</summary>
    public int Find(int start)
    {
        int index = Sorted.CountBefore(_entries, start, static (entry, token) => entry.Start < token);
        return index < _entries.Count && _entries[index].Start == start ? index : -1;
    }

    public void ForgetLastLine()
    {
        int first = Find(_entries[^1].Start);
        _entries.RemoveRange(first, _entries.Count - first);
    }

    public void Clear() => _entries.Clear();

    /// <summary>A statement, with the tokens of its lines. Statements that share a line share these.</summary>
    public readonly record struct Entry(int Start, int End, Stmt Statement);
}
