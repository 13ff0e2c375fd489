using System.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>Changes the source of some cells in a notebook's JSON, and no other byte.</summary>
internal sealed class NotebookWriter(ReadOnlyMemory<byte> json)
{
    /// <param name="changes">Cells in order, each with its new text.</param>
    public byte[] Write(IEnumerable<(StoredCell Cell, string Text)> changes)
    {
        List<(int Start, int End, byte[] Bytes)> edits =
        [
            .. from change in changes
               from edit in Write(change.Cell, change.Text)
               select (edit.Old.Start.Value, edit.Old.End.Value, Encoding.UTF8.GetBytes(edit.Text)),
            (json.Length, json.Length, []),
        ];
        byte[] file = new byte[json.Length + edits.Sum(edit => edit.Bytes.Length - (edit.End - edit.Start))];
        int read = 0, written = 0;
        foreach ((int start, int end, byte[] bytes) in edits)
        {
            json.Span[read..start].CopyTo(file.AsSpan(written));
            bytes.CopyTo(file, written += start - read);
            (read, written) = (end, written + bytes.Length);
        }

        return file;
    }

    private IEnumerable<(Range Old, string Text)> Write(StoredCell cell, string text) =>
        json.Span[cell.Source.Start.Value] == '"' ? [(cell.Source, new PyStr(text).ToJson())]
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

    private string Spelling(Range bytes) => Encoding.UTF8.GetString(json.Span[bytes].ToArray());
}
