using System.Text;

namespace PyAst.Projects.Finding.Git;

/// <summary>Git's settings. A later file overrides an earlier one.</summary>
internal sealed class GitConfig(string? home)
{
    private const int DeepestInclude = 3;

    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    public string? this[string name] => _values.GetValueOrDefault(name);

    public bool IsOn(string name) => this[name]?.ToUpperInvariant() is "TRUE" or "YES" or "ON" or "1";

    public string? PathOf(string name) => this[name] is ['~', '/', .. string rest] ? Path.Join(home, rest) : this[name];

    public void Read(string path, int depth = 0)
    {
        string section = "";
        foreach (string line in GitText.ReadLines(path, Encoding.UTF8))
        {
            string rest = line.Trim();
            if (rest.StartsWith('[') && rest.IndexOf(']') is > 0 and int close)
                (section, rest) = (rest[1..close], rest[(close + 1)..].TrimStart());
            if (rest is [] or ['#' or ';', ..])
                continue;

            string[] sides = Array.ConvertAll(rest.Split(['='], 2), side => side.Trim());
            string name = $"{section}.{sides[0]}";
            _values[name] = sides is [_, string value] ? Unquote(value) : "true";
            if (depth < DeepestInclude && name.Equals("include.path", StringComparison.OrdinalIgnoreCase))
                Read(Path.Combine(Path.GetDirectoryName(path) ?? "", PathOf(name)!), depth + 1);
        }
    }

    private static string Unquote(string value)
    {
        var text = new StringBuilder();
        bool isQuoted = false;
        for (int at = 0; at < value.Length && (isQuoted || value[at] is not ('#' or ';')); at++)
        {
            if (value[at] == '"')
                isQuoted = !isQuoted;
            else
                text.Append(value[at] == '\\' && at + 1 < value.Length ? value[++at] : value[at]);
        }

        return text.ToString().TrimEnd();
    }
}
