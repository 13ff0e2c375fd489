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
        bool isAble = isTerminal && streams.TerminalTakesColor && streams.Variable("TERM") != "dumb";
        return new Palette(isForced || isAble);
    }

    public string Node(string text) => Paint("36", text);

    public string Field(string text) => Paint("34", text);

    public string Value(string text) => Paint("32", text);

    public string Faint(string text) => Paint("2", text);

    public string Bold(string text) => Paint("1", text);

    /// <summary>What a finding points at: carets, or the text that matched.</summary>
    public string Mark(string text) => Paint("1;31", text);

    public string Caution(string text) => Paint("1;33", text);

    public string Added(string text) => Paint("32", text);

    public string Removed(string text) => Paint("31", text);

    private string Paint(string code, string text) => IsOn && text.Length > 0 ? $"\e[{code}m{text}\e[0m" : text;
}
