using System.Collections;
using System.Globalization;

namespace PyAst.Cli.Terminals;

/// <summary>Lays out the tool's records as JSON on one line, which is safe for a terminal.</summary>
internal static class JsonText
{
    /// <param name="fields">Each value is null, a string, an int, a bool, a list, or an array of such fields.</param>
    public static string Object(params (string Name, object? Value)[] fields) =>
        $"{{{string.Join(", ", fields.Select(field => $"{Of(field.Name)}: {Of(field.Value)}"))}}}";

    private static string Of(object? value) => value switch
    {
        null => "null",
        string text => new PyStr(text).ToJson(),
        int number => number.ToString(CultureInfo.InvariantCulture),
        bool truth => truth ? "true" : "false",
        (string, object?)[] fields => Object(fields),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Of))}]",
        _ => throw new ArgumentException($"JSON has no form for {value}.", nameof(value)),
    };
}
