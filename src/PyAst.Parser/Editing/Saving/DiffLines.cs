using System.Text;

namespace PyAst.Editing.Saving;

/// <summary>The lines of a file as <c>diff</c> sees them: only a line feed ends one.</summary>
internal sealed class DiffLines
{
    private readonly string _text;
    private readonly List<int> _starts = [0];

    public DiffLines(string text)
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

    /// <summary>A number for each of some lines, which is the same for equal ones.</summary>
    public int[] Number(int start, int end, Dictionary<string, int> known)
    {
        int[] numbers = new int[end - start];
        for (int line = start; line < end; line++)
        {
            string text = this[line].ToString();
            numbers[line - start] = known.TryGetValue(text, out int number) ? number : known[text] = known.Count;
        }

        return numbers;
    }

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
