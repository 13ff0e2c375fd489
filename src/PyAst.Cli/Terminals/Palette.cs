namespace PyAst.Cli.Terminals;

/// <summary>Colours text, or leaves it plain. The colours are those of <c>python -m ast</c>.</summary>
internal readonly record struct Palette(bool IsOn)
{
    /// <summary>Decides as Python does: by <c>NO_COLOR</c>, then <c>FORCE_COLOR</c>, then the terminal.</summary>
    public static Palette For(Streams streams, bool isTerminal)
    {
        if (streams.Variable("PYTHON_COLORS") is ("0" or "1") and string choice)
            return new Palette(choice == "1");
        if (!string.IsNullOrEmpty(streams.Variable("NO_COLOR")))
            return new Palette(false);

        bool isForced = !string.IsNullOrEmpty(streams.Variable("FORCE_COLOR"));
        return new Palette(isForced || (isTerminal && streams.Variable("TERM") != "dumb"));
    }

    public string Node(string text) => Paint("36", text);

    public string Field(string text) => Paint("34", text);

    public string Value(string text) => Paint("32", text);

    public string Faint(string text) => Paint("2", text);

    /// <summary>An error's display, with its heading in bold and its carets in red.</summary>
    public string Error(PythonSyntaxError error)
    {
        string[] lines = error.ToDisplayString().Split('\n');
        lines[0] = Paint("1", lines[0]);
        if (lines is [_, _, string marks, ..])
        {
            string indent = marks.TrimEnd('^');
            lines[2] = indent + Paint("1;31", marks[indent.Length..]);
        }

        return string.Join('\n', lines);
    }

    private string Paint(string code, string text) => IsOn && text.Length > 0 ? $"\e[{code}m{text}\e[0m" : text;
}
