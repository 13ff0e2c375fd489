using System.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>Changes the source of some cells in a notebook's JSON, and no other byte.</summary>
internal sealed class NotebookWriter(byte[] json)
{
    /// <param name="changes">Cells in order, each with its new text.</param>
    public IEnumerable<(SourceSpan Span, string Text)> Edits(IEnumerable<(StoredCell Cell, string Text)> changes)
    {
        int bytes = 0, characters = 0;
        foreach ((StoredCell cell, string text) in changes)
        {
            characters += Encoding.UTF8.GetCharCount(json, bytes, cell.Source.Start.Value - bytes);
            bytes = cell.Source.Start.Value;
            yield return (new SourceSpan(characters, Spelling(cell.Source).Length), Write(cell, text));
        }
    }

    private string Write(StoredCell cell, string text)
    {
        if (json[cell.Source.Start.Value] == '"')
            return new PyStr(text).ToJson();
        if (text.Length == 0)
            return "[]";

        // The list is laid out as it was, and a line that is still there keeps its escapes.
        Dictionary<string, string> spellings = [];
        foreach ((string line, Range bytes) in cell.Strings)
            spellings[line] = Spelling(bytes);

        bool wasEmpty = cell.Strings.Count == 0;
        string open = wasEmpty ? "[" : Spelling(cell.Source.Start..cell.Strings[0].Bytes.Start);
        string close = wasEmpty ? "]" : Spelling(cell.Strings[^1].Bytes.End..cell.Source.End);
        string comma = cell.Strings is [var first, var second, ..]
            ? Spelling(first.Bytes.End..second.Bytes.Start)
            : $",{open[1..]}";
        IEnumerable<string> lines = TextLine.AllOf(text).Select(line => text[line.Start..line.Next])
            .Select(line => spellings.TryGetValue(line, out string? kept) ? kept : new PyStr(line).ToJson());
        return open + string.Join(comma, lines) + close;
    }

    private string Spelling(Range bytes) =>
        Encoding.UTF8.GetString(json, bytes.Start.Value, bytes.End.Value - bytes.Start.Value);
}
