using System.Text;

namespace PyAst.CodeWriting;

/// <summary>Builds indented C# text with LF line ends, whatever the host.</summary>
internal sealed class CodeWriter
{
    private const int IndentWidth = 4;

    private readonly StringBuilder _text = new();
    private int _depth;

    public void WriteLine(string line = "")
    {
        if (line.Length > 0)
            _text.Append(' ', _depth * IndentWidth).Append(line);
        _text.Append('\n');
    }

    /// <summary>Writes each line of <paramref name="lines"/> at the current indentation.</summary>
    public void WriteLines(string lines)
    {
        foreach (string line in lines.Split('\n'))
            WriteLine(line.TrimEnd('\r'));
    }

    /// <summary>Writes <paramref name="header"/> and opens a brace, which disposing the result closes.</summary>
    public Scope Block(string header = "", string closer = "}")
    {
        if (header.Length > 0)
            WriteLines(header);
        WriteLine("{");
        _depth++;
        return new Scope(this, closer);
    }

    public override string ToString() => _text.ToString();

    internal readonly struct Scope(CodeWriter writer, string closer) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            writer.WriteLine(closer);
        }
    }
}
