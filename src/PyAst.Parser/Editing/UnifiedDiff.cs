using System.Globalization;
using System.Text;

namespace PyAst.Editing;

/// <summary>Writes edits in the format of <c>diff -u</c>. As there, only a line feed ends a line.</summary>
internal static class UnifiedDiff
{
    /// <param name="before">The file as it was.</param>
    /// <param name="after">The file as it is.</param>
    /// <param name="edits">What leads from one to the other.</param>
    /// <param name="offset">How many characters, such as a BOM, the files have before the text of the edits.</param>
    /// <param name="path">The file's name.</param>
    /// <param name="context">How many unchanged lines to show around a change.</param>
    public static string Write(
        string before, string after, List<SourceEdit> edits, int offset, string path, int context)
    {
        Lines old = new(before), now = new(after);
        List<Stretch> changes = FindChanges(old, now, edits, offset);
        if (changes.Count == 0)
            return "";

        var diff = new StringBuilder($"--- {Quote("a/" + path)}\n+++ {Quote("b/" + path)}\n");
        for (int first = 0, last = 0; first < changes.Count; first = ++last)
        {
            while (last + 1 < changes.Count && changes[last + 1].OldStart - changes[last].OldEnd <= 2L * context)
                last++;
            int above = Math.Min(context, changes[first].OldStart);
            int below = Math.Min(context, old.Count - changes[last].OldEnd);
            int line = changes[first].OldStart - above;
            diff.Append("@@ -").Append(Range(line, changes[last].OldEnd + below))
                .Append(" +").Append(Range(changes[first].NewStart - above, changes[last].NewEnd + below))
                .Append(" @@\n");
            foreach (Stretch change in changes.GetRange(first, last - first + 1))
            {
                old.Write(diff, ' ', line, change.OldStart);
                old.Write(diff, '-', change.OldStart, line = change.OldEnd);
                now.Write(diff, '+', change.NewStart, change.NewEnd);
            }

            old.Write(diff, ' ', line, line + below);
        }

        return diff.ToString();
    }

    private static List<Stretch> FindChanges(Lines old, Lines now, List<SourceEdit> edits, int offset)
    {
        List<Stretch> changes = [];
        int growth = offset;
        foreach (SourceEdit edit in edits)
        {
            int start = edit.Span.Start + growth;
            growth += edit.NewText.Length - edit.Span.Length;
            var change = new Stretch(
                old.At(edit.Span.Start + offset),
                old.After(edit.Span.End + offset),
                now.At(start),
                now.After(edit.Span.End + growth));
            if (changes is [.., var last] && change.OldStart <= last.OldEnd)
                changes[^1] = last with { OldEnd = change.OldEnd, NewEnd = change.NewEnd };
            else
                changes.Add(change);
        }

        return [.. changes.Select(Trim).Where(left => left.OldStart < left.OldEnd || left.NewStart < left.NewEnd)];

        Stretch Trim(Stretch change)
        {
            (int oldStart, int oldEnd, int newStart, int newEnd) = change;
            while (oldStart < oldEnd && newStart < newEnd && old[oldEnd - 1].SequenceEqual(now[newEnd - 1]))
                (oldEnd, newEnd) = (oldEnd - 1, newEnd - 1);
            while (oldStart < oldEnd && newStart < newEnd && old[oldStart].SequenceEqual(now[newStart]))
                (oldStart, newStart) = (oldStart + 1, newStart + 1);
            return new Stretch(oldStart, oldEnd, newStart, newEnd);
        }
    }

    private static string Range(int start, int end) => end - start == 1
        ? end.ToString(CultureInfo.InvariantCulture)
        : FormattableString.Invariant($"{(end == start ? start : start + 1)},{end - start}");

    /// <summary>A name as Git writes it: quoted if it could break its line, and with a tab if it has a space.</summary>
    private static string Quote(string path)
    {
        static bool IsSpecial(char character) => character is < ' ' or '"' or '\\' or '\x7f';

        if (!path.Any(IsSpecial))
            return path.Contains(' ') ? path + "\t" : path;
        IEnumerable<string> spelled =
            path.Select(c => IsSpecial(c) ? "\\" + Convert.ToString(c, 8).PadLeft(3, '0') : c.ToString());
        return $"\"{string.Concat(spelled)}\"";
    }

    /// <summary>Lines of the old file, and those that replace them.</summary>
    private readonly record struct Stretch(int OldStart, int OldEnd, int NewStart, int NewEnd);

    private sealed class Lines
    {
        private readonly string _text;
        private readonly List<int> _starts = [0];

        public Lines(string text)
        {
            _text = text;
            for (int end = text.IndexOf('\n'); end >= 0; end = text.IndexOf('\n', end + 1))
                _starts.Add(end + 1);
            Count = _starts[^1] == text.Length ? _starts.Count - 1 : _starts.Count;
        }

        public int Count { get; }

        public ReadOnlySpan<char> this[int line] =>
            _text.AsSpan(_starts[line], (line + 1 < _starts.Count ? _starts[line + 1] : _text.Length) - _starts[line]);

        public int At(int offset) => _starts.BinarySearch(offset) is var found && found >= 0 ? found : ~found - 1;

        public int After(int offset) => Math.Min(At(offset) + 1, Count);

        public void Write(StringBuilder diff, char sign, int start, int end)
        {
            for (int line = start; line < end; line++)
            {
                diff.Append(sign).Append(_text, _starts[line], this[line].Length);
                if (this[line][^1] != '\n')
                    diff.Append("\n\\ No newline at end of file\n");
            }
        }
    }
}
