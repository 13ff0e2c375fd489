using System.Text;

namespace PyAst.Projects.Refactoring;

/// <summary>Replacements in one text, which do not overlap. Of two at the same place, the later holds.</summary>
internal sealed class TextEdits
{
    private readonly SortedDictionary<int, (int Length, string Text)> _edits = [];

    public bool IsEmpty => _edits.Count == 0;

    public SourceSpan First => _edits.First() is var first ? new SourceSpan(first.Key, first.Value.Length) : default;

    public IEnumerable<(SourceSpan Span, string Text)> All =>
        _edits.Select(static each => (new SourceSpan(each.Key, each.Value.Length), each.Value.Text));

    public void Replace(SourceSpan span, string text) => _edits[span.Start] = (span.Length, text);

    public bool HasAt(int offset) => _edits.ContainsKey(offset);

    public string Apply(string text)
    {
        var output = new StringBuilder(text.Length);
        int copied = 0;
        foreach ((SourceSpan span, string replacement) in All)
        {
            output.Append(text, copied, span.Start - copied).Append(replacement);
            copied = span.End;
        }

        return output.Append(text, copied, text.Length - copied).ToString();
    }
}
