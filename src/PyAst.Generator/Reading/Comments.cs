namespace PyAst.Generator.Reading;

/// <summary>Turns the comments of a definition into its documentation and its <c>since</c> mark.</summary>
internal static class Comments
{
    private const string SincePrefix = "since ";

    public static T Apply<T>(T definition, IEnumerable<string> lines)
        where T : Declaration
    {
        List<string> doc = [definition.Doc];
        Version? since = definition.Since;
        foreach (string line in lines)
        {
            if (line.StartsWith(SincePrefix, StringComparison.Ordinal)
                && Version.TryParse(line.Substring(SincePrefix.Length), out Version? release))
                since = release;
            else
                doc.Add(line);
        }
        return (T)((Declaration)definition with { Doc = string.Join(" ", doc).Trim(), Since = since });
    }

    /// <summary>Gives each field the lines that start with its name and a colon, and removes those lines.</summary>
    public static EquatableArray<Field> Distribute(List<string> lines, IEnumerable<Field> fields)
    {
        ILookup<string, string> byLabel = lines.ToLookup(LabelOf);
        HashSet<string> names = [];
        EquatableArray<Field> documented = fields
            .Select(field => names.Add(field.Name)
                ? Apply(field, byLabel[field.Name].Select(line => line.Substring(field.Name.Length + 1).Trim()))
                : field)
            .ToEquatable();
        lines.RemoveAll(line => names.Contains(LabelOf(line)));
        return documented;
    }

    private static string LabelOf(string line) => line.Substring(0, Math.Max(line.IndexOf(':'), 0));
}
