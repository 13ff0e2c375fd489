using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace PyAst.Generator.Pipeline;

/// <summary>The metadata of a schema's <c>AdditionalFiles</c> item, as written. What is not set is empty.</summary>
internal sealed record Settings(
    string RootNamespace, string Namespace, string Accessibility, string Types, string NullableItems, string MapsFrom)
{
    public static Settings Of(AdditionalText file, AnalyzerConfigOptionsProvider options)
    {
        AnalyzerConfigOptions item = options.GetOptions(file);
        return new Settings(
            Get(options.GlobalOptions, "build_property.RootNamespace"),
            Metadata(nameof(Namespace)),
            Metadata(nameof(Accessibility)),
            Metadata(nameof(Types)),
            Metadata(nameof(NullableItems)),
            Metadata(nameof(MapsFrom)));

        // The package's targets file copies each setting to a name of our own, in a form that survives the trip.
        string Metadata(string name) => Get(item, "build_metadata.AdditionalFiles.PyAst" + name);
    }

    /// <summary>The entries of a list, split at the commas that are not inside a generic or tuple type.</summary>
    public static IEnumerable<string> Split(string list)
    {
        List<string> entries = [];
        int depth = 0, start = 0;
        for (int i = 0; i <= list.Length; i++)
        {
            if (i == list.Length || (list[i] == ',' && depth == 0))
            {
                entries.Add(list.Substring(start, i - start).Trim());
                start = i + 1;
            }
            else
            {
                depth += list[i] switch { '<' or '(' or '[' => 1, '>' or ')' or ']' => -1, _ => 0 };
            }
        }
        return entries.Where(entry => entry.Length > 0);
    }

    private static string Get(AnalyzerConfigOptions options, string key) =>
        options.TryGetValue(key, out string? value) ? value.Trim() : "";
}
