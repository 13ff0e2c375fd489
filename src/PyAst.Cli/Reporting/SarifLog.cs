using System.Reflection;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Reporting;

/// <summary>A rule, as a SARIF log describes it.</summary>
internal sealed record SarifRule(string Id, string Description, string Help, Level Level);

/// <summary>The parts of a SARIF 2.1.0 log with one run, with all that GitHub's code scanning requires.</summary>
/// <param name="rules">The rules that were run.</param>
/// <param name="root">The folder from which files are named: that of their repository.</param>
/// <param name="isSuccess">Whether the run had no trouble, which is asked at its end.</param>
internal sealed class SarifLog(SarifRule[] rules, string root, Func<bool> isSuccess)
{
    /// <summary>The results come first, so that they can be printed as they are found.</summary>
    public const string Start = """
        {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [{"results": [
        """;

    private const string Root = "%SRCROOT%";
    private const int LongestDescription = 1000;

    private readonly Dictionary<string, int> _indexes = rules.Index().ToDictionary(each => each.Item.Id, e => e.Index);
    private readonly Dictionary<(string File, ulong Hash), int> _seen = [];

    public string Result(Finding finding)
    {
        // The lines of a notebook's cell are not the file's.
        Place place = finding is { Cell: null, Place: { } known } ? known : Place.Start;
        string cell = finding.Cell is { } number ? $"cell {number}, line {finding.Place?.Line}: " : "";
        (string, object?)[] region =
        [
            ("startLine", place.Line), ("startColumn", place.Column),
            ("endLine", place.EndLine), ("endColumn", place.EndColumn),
        ];
        string path = Path.GetRelativePath(root, finding.File).Replace(Path.DirectorySeparatorChar, '/');
        (string, object?)[] file =
            [("uri", string.Join('/', path.Split('/').Select(Uri.EscapeDataString))), ("uriBaseId", Root)];
        (string, object?)[] location =
            Fields(("physicalLocation", Fields(("artifactLocation", file), ("region", region))));
        return JsonText.Object(
            ("ruleId", finding.Kind),
            ("ruleIndex", _indexes[finding.Kind]),
            ("level", FindingFormats.NameOf(finding.Level)),
            ("message", Message(cell + FindingFormats.WithHint(finding))),
            ("locations", new object[] { location }),
            ("partialFingerprints", Fields(("primaryLocationLineHash", Fingerprint(finding)))));
    }

    public string End()
    {
        string version = typeof(SarifLog).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion;
        (string, object?)[] driver = [("name", "pyast"), ("version", version), ("rules", rules.Select(Describe))];
        string folder =
            new UriBuilder("file", "") { Path = Path.TrimEndingDirectorySeparator(root).Replace("%", "%25") }
            .Uri.AbsoluteUri.TrimEnd('/') + '/';
        string rest = JsonText.Object(
            ("tool", Fields(("driver", driver))),
            ("columnKind", "unicodeCodePoints"),
            ("originalUriBaseIds", Fields((Root, Fields(("uri", folder))))),
            ("invocations", new object[] { Fields(("executionSuccessful", isSuccess())) }));
        return $"], {rest[1..]}]}}";
    }

    private static (string, object?)[] Fields(params (string, object?)[] fields) => fields;

    /// <summary>In a message, braces would be placeholders, and <c>[a](b)</c> a link.</summary>
    private static (string, object?)[] Message(string text) =>
        Fields(("text", (text.Contains("](", StringComparison.Ordinal)
        ? text.Replace("[", "\\[").Replace("]", "\\]")
        : text).Replace("{", "{{").Replace("}", "}}")));

    private static object Describe(SarifRule rule)
    {
        string full = rule.Description[..Math.Min(rule.Description.Length, LongestDescription)];
        return Fields(
            ("id", rule.Id),
            ("shortDescription", Message(full.Split('\n')[0])),
            ("fullDescription", Message(full)),
            ("help", Message(rule.Help)),
            ("defaultConfiguration", Fields(("level", FindingFormats.NameOf(rule.Level)))));
    }

    /// <summary>A hash of the rule and the line, and a count of those alike. It stays when other lines move.</summary>
    private string Fingerprint(Finding finding)
    {
        // FNV-1a, as the framework's own hashes differ between runs or need a native library.
        ulong hash = 14695981039346656037;
        foreach (char letter in $"{finding.Kind}:{(finding.Excerpt as HighlightExcerpt)?.FirstLine}")
            hash = char.IsWhiteSpace(letter) ? hash : (hash ^ letter) * 1099511628211;
        return $"{hash:x16}:{_seen[(finding.File, hash)] = _seen.GetValueOrDefault((finding.File, hash)) + 1}";
    }
}
