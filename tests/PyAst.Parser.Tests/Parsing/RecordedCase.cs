namespace PyAst.Parser.Tests.Parsing;

/// <summary>A program from a <c>.cases</c> file, whose format scripts/record_cases.py describes.</summary>
internal sealed record RecordedCase(string Source, ParseMode Mode, PythonParseOptions Options)
{
    public static IEnumerable<(string Program, string Answer)> Read(string file) =>
        File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Parsing", file)).Chunk(2)
            .Select(pair => (pair[0], pair[1].TrimStart()));

    /// <summary>The sources of a file's cases that need no options.</summary>
    public static string[] PlainSources(string file) =>
        [.. Read(file).Where(entry => entry.Program[0] != '§').Select(entry => Of(entry.Program).Source)];

    public static RecordedCase Of(string program)
    {
        var mode = ParseMode.Exec;
        var options = new PythonParseOptions();
        string[] halves = program[0] == '§' ? program[1..].Split(' ', 2) : ["", program];
        foreach (string[] setting in halves[0].Split(',').Select(setting => setting.Split('=')))
        {
            if (setting is ["mode", string name])
                mode = Enum.Parse<ParseMode>(name.Replace("_", "", StringComparison.Ordinal), ignoreCase: true);
            if (setting is ["feature_version", string minor])
                options.FeatureVersion = Version.Parse("3." + minor);
            options.TypeComments |= setting is ["type_comments", "True"];
        }

        return new RecordedCase(halves[1].Replace('⏎', '\n').Replace('⇥', '\t').Replace('␣', ' '), mode, options);
    }
}
