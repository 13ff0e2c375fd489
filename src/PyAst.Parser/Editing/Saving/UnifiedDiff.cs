using System.Globalization;
using System.Text;

namespace PyAst.Editing.Saving;

/// <summary>Writes edits in the format of <c>diff -u</c>.</summary>
/// <param name="name">The file's name.</param>
/// <param name="context">How many unchanged lines to show around a change.</param>
internal sealed class UnifiedDiff(string name, int context)
{
    private readonly int _context = context >= 0
        ? context
        : throw new ArgumentOutOfRangeException(nameof(context), context, "The context cannot be negative.");

    /// <summary>Maps each byte to the character of that number, so that bytes can be handled as text.</summary>
    private static Encoding ByteForByte => Encoding.GetEncoding("iso-8859-1");

    public string OfText(FileContent content, Revision revision) => Write(LineChanges.Of(content, revision));

    public byte[] OfBytes(FileContent content, Revision revision)
    {
        if (revision.Edits.Count == 0)
            return [];

        // Most often only the diff's own lines need encoding. A surrogate may be a lone one, which is an error.
        var changes = LineChanges.Of(content, revision);
        if (content.StaysUtf8(revision) && Write(changes) is var text && !text.Any(char.IsSurrogate))
            return Encoding.UTF8.GetBytes(text);

        string after = ByteForByte.GetString(content.After(revision)), before = ByteForByte.GetString(content.Before());
        return ByteForByte.GetBytes(Write(changes.Encoded(before, after)));
    }

    private static string Range(int start, int end) => end - start == 1
        ? end.ToString(CultureInfo.InvariantCulture)
        : FormattableString.Invariant($"{(end == start ? start : start + 1)},{end - start}");

    private string Write(LineChanges changes)
    {
        (DiffLines old, DiffLines now, List<Hunk> stretches) = (changes.Old, changes.New, changes.Stretches);
        if (stretches.Count == 0)
            return "";

        var diff = new StringBuilder($"--- {DiffName.Quote("a/" + name)}\n+++ {DiffName.Quote("b/" + name)}\n");
        for (int first = 0, last = 0; first < stretches.Count; first = ++last)
        {
            while (last + 1 < stretches.Count && stretches[last + 1].OldStart - stretches[last].OldEnd <= 2L * _context)
                last++;
            int above = Math.Min(_context, stretches[first].OldStart);
            int below = Math.Min(_context, old.Count - stretches[last].OldEnd);
            int line = stretches[first].OldStart - above;
            diff.Append("@@ -").Append(Range(line, stretches[last].OldEnd + below))
                .Append(" +").Append(Range(stretches[first].NewStart - above, stretches[last].NewEnd + below))
                .Append(" @@\n");
            foreach (Hunk stretch in stretches.GetRange(first, last - first + 1))
            {
                old.Write(diff, ' ', line, stretch.OldStart);
                old.Write(diff, '-', stretch.OldStart, line = stretch.OldEnd);
                now.Write(diff, '+', stretch.NewStart, stretch.NewEnd);
            }

            old.Write(diff, ' ', line, line + below);
        }

        return diff.ToString();
    }
}
