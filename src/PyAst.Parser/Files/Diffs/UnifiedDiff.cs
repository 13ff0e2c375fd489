using System.Text;

namespace PyAst.Files.Diffs;

/// <summary>Writes changes in the format of <c>diff -u</c>, byte for byte.</summary>
/// <param name="context">How many unchanged lines to show around a change.</param>
internal sealed class UnifiedDiff(int context)
{
    private readonly List<byte> _diff = [];
    private readonly int _context = context >= 0
        ? context
        : throw new ArgumentOutOfRangeException(nameof(context), context, "The context cannot be negative.");

    /// <summary>
    /// Whether each file starts with <c>diff --git</c>. A move needs that, and then so does the file after it.
    /// </summary>
    public bool HasGitHeaders { get; init; }

    public byte[] ToArray() => [.. _diff];

    /// <param name="oldName">Null for a new file.</param>
    /// <param name="newName">The name afterwards.</param>
    /// <param name="before">The old content.</param>
    /// <param name="after">The new.</param>
    public void Add(string? oldName, string newName, ReadOnlyMemory<byte> before, ReadOnlyMemory<byte> after)
    {
        List<Hunk> hunks = LineChanges.Find(before, after);
        if (HasGitHeaders)
            WriteGitHeader(oldName, newName, hunks.Count > 0);
        if (hunks.Count == 0)
            return;

        Write($"--- {(oldName is null ? "/dev/null" : Label("a/" + oldName))}\n+++ {Label("b/" + newName)}\n");
        WriteHunks(hunks, before.Span, after.Span);
    }

    private static string Label(string name) => DiffName.Quote(name) + (name.Contains(' ') ? "\t" : "");

    private static string Range(int above, int count) =>
        count == 1 ? FormattableString.Invariant($"{above + 1}")
        : FormattableString.Invariant($"{(count == 0 ? above : above + 1)},{count}");

    /// <summary><c>patch</c> cannot find the end of a name with a space in it, unless it is quoted.</summary>
    private static string Word(string name) =>
        DiffName.Quote(name) is var quoted && quoted == name && name.Contains(' ') ? $"\"{name}\"" : quoted;

    private void WriteGitHeader(string? oldName, string newName, bool hasLines)
    {
        Write($"diff --git {Word("a/" + (oldName ?? newName))} {Word("b/" + newName)}\n");
        if (oldName is null)
            Write(hasLines ? "new file mode 100644\n" : "new file mode 100644\nindex 0000000..e69de29\n");
        else if (!hasLines)
            Write("similarity index 100%\n");
        if (oldName is not null && oldName != newName)
            Write($"rename from {Word(oldName)}\nrename to {Word(newName)}\n");
    }

    private void WriteHunks(List<Hunk> hunks, ReadOnlySpan<byte> old, ReadOnlySpan<byte> now)
    {
        int done = 0, oldLine = 0, growth = 0;
        for (int first = 0, last = 0; first < hunks.Count; first = ++last)
        {
            while (last + 1 < hunks.Count && Below(old, Below(old, hunks[last].OldEnd)) >= hunks[last + 1].OldStart)
                last++;
            int start = Above(old, hunks[first].OldStart), end = Below(old, hunks[last].OldEnd);
            int newStart = hunks[first].NewStart - (hunks[first].OldStart - start);
            int oldCount = LineChanges.CountLines(old[start..end]);
            int newCount = LineChanges.CountLines(now[newStart..(hunks[last].NewEnd + end - hunks[last].OldEnd)]);
            oldLine += LineChanges.CountLines(old[done..start]);
            Write($"@@ -{Range(oldLine, oldCount)} +{Range(oldLine + growth, newCount)} @@\n");
            foreach (Hunk hunk in hunks.GetRange(first, last - first + 1))
            {
                WriteLines(' ', old[start..hunk.OldStart]);
                WriteLines('-', old[hunk.OldStart..(start = hunk.OldEnd)]);
                WriteLines('+', now[hunk.NewStart..hunk.NewEnd]);
            }

            WriteLines(' ', old[start..end]);
            (done, oldLine, growth) = (end, oldLine + oldCount, growth + newCount - oldCount);
        }
    }

    private int Above(ReadOnlySpan<byte> text, int at)
    {
        for (int lines = 0; lines < _context && at > 0; lines++)
            at = LineChanges.LineStart(text, at - 1);
        return at;
    }

    private int Below(ReadOnlySpan<byte> text, int at)
    {
        for (int lines = 0; lines < _context && at < text.Length; lines++)
            at = LineChanges.NextLine(text, at);
        return at;
    }

    private void WriteLines(char sign, ReadOnlySpan<byte> lines)
    {
        for (int at = 0; at < lines.Length;)
        {
            _diff.Add((byte)sign);
            _diff.AddRange(lines[at..(at = LineChanges.NextLine(lines, at))].ToArray());
            if (lines[at - 1] != '\n')
                Write("\n\\ No newline at end of file\n");
        }
    }

    private void Write(string text) => _diff.AddRange(Encoding.UTF8.GetBytes(text));
}
