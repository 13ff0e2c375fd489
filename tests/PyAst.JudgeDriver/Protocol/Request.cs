using System.Text.Json;
using System.Text.RegularExpressions;

namespace PyAst.JudgeDriver;

/// <summary>One request of the judge. <c>oracle.py</c> gives its fields and their defaults.</summary>
internal sealed class Request(JsonElement json)
{
    public string Operation => Text("op")!;

    /// <summary>The source as a string, for operations that never get bytes.</summary>
    public string Source => Text("source")!;

    /// <summary>The source as a file's bytes, or null if it is a string.</summary>
    public byte[]? Bytes => Field("source_b64")?.GetBytesFromBase64();

    public ParseMode Mode => Text("mode") switch
    {
        null or "exec" => ParseMode.Exec,
        "eval" => ParseMode.Eval,
        "single" => ParseMode.Single,
        "func_type" => ParseMode.FuncType,
        string other => throw new FormatException($"unknown mode '{other}'"),
    };

    public PythonParseOptions Options => new()
    {
        TypeComments = Flag("type_comments") ?? false,
        FeatureVersion = Number("feature_version") is int minor and >= 0 ? new Version(3, minor) : null,
        Optimize = Math.Max(Number("optimize") ?? 0, 0),
    };

    public Mod Parse() => Bytes is { } bytes ? Ast.Parse(bytes, Mode, Options) : Ast.Parse(Source, Mode, Options);

    // GetString refuses lone surrogates. JSON's escapes are among those of regular expressions.
    public string? Text(string name) => Field(name) is { } field ? Regex.Unescape(field.GetRawText()[1..^1]) : null;

    public bool? Flag(string name) => Field(name)?.GetBoolean();

    public int? Number(string name) => Field(name)?.GetInt32();

    private JsonElement? Field(string name) =>
        json.TryGetProperty(name, out JsonElement field) && field.ValueKind != JsonValueKind.Null ? field : null;
}
