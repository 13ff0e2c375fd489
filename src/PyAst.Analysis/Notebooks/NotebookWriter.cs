using System.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>Changes the source of some cells in a notebook's JSON, and no other byte.</summary>
internal sealed class NotebookWriter(byte[] json)
{
    /// <param name="changes">Cells in order, each with its new text.</param>
    public IEnumerable<(SourceSpan Span, string Text)> Edits(IEnumerable<(StoredCell Cell, string Text)> changes)
    {
        int bytes = 0, characters = 0;
        foreach ((Range old, string text) in changes.SelectMany(change => Write(change.Cell, change.Text)))
        {
            characters += Encoding.UTF8.GetCharCount(json, bytes, old.Start.Value - bytes);
            bytes = old.Start.Value;
            if (Spelling(old) is var spelling && spelling != text)
                yield return Narrow(characters, spelling, text);
        }
    }

    /// <summary>An edit without the layout at its ends, which lies on the lines of the items around it.</summary>
    private static (SourceSpan Span, string Text) Narrow(int start, string old, string text)
    {
        static bool IsSameLayout(char before, char after) => before == after && before is ',' or <= ' ';

        int shorter = Math.Min(old.Length, text.Length), head = 0, tail = 0;
        while (head < shorter && IsSameLayout(old[head], text[head]))
            head++;
        while (head + tail < shorter && IsSameLayout(old[^(tail + 1)], text[^(tail + 1)]))
            tail++;
        return (new SourceSpan(start + head, old.Length - head - tail), text[head..^tail]);
    }

    private IEnumerable<(Range Old, string Text)> Write(StoredCell cell, string text) =>
        json[cell.Source.Start.Value] == '"' ? [(cell.Source, new PyStr(text).ToJson())]
        : text.Length == 0 ? [(cell.Source, "[]")]
        : WriteList(cell, TextLine.AllOf(text).Select(line => text[line.Start..line.Next]));

    /// <summary>Lays the list out as it was, and replaces only what is between the lines that stay.</summary>
    private IEnumerable<(Range Old, string Text)> WriteList(StoredCell cell, IEnumerable<string> lines)
    {
        List<(string Text, Range Bytes)> old = cell.Strings;
        string open = old.Count == 0 ? "[" : Spelling(cell.Source.Start..old[0].Bytes.Start);
        string close = old.Count == 0 ? "]" : Spelling(old[^1].Bytes.End..cell.Source.End);
        string comma = old.Count < 2 ? $",{open[1..]}" : Spelling(old[0].Bytes.End..old[1].Bytes.Start);

        ILookup<string, int> places = Enumerable.Range(0, old.Count).ToLookup(index => old[index].Text);
        var between = new StringBuilder();
        (Index from, int next, string lead) = (cell.Source.Start, 0, open);
        foreach (string line in lines)
        {
            between.Append(lead);
            lead = comma;

            // A line that the cell had twice cannot tell where we are.
            int kept = next < old.Count && old[next].Text == line ? next
                : places[line].Count() == 1 ? places[line].First()
                : -1;
            if (kept < next)
            {
                between.Append(
                    places.Contains(line) ? Spelling(old[places[line].First()].Bytes) : new PyStr(line).ToJson());
                continue;
            }

            yield return (from..old[kept].Bytes.Start, between.ToString());
            (from, next) = (old[kept].Bytes.End, kept + 1);
            between.Clear();
        }

        yield return (from..cell.Source.End, between.Append(close).ToString());
    }

    private string Spelling(Range bytes) =>
        Encoding.UTF8.GetString(json, bytes.Start.Value, bytes.End.Value - bytes.Start.Value);
}
