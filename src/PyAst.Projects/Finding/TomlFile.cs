using System.Text;
using PyAst.Files;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace PyAst.Projects.Finding;

/// <summary>
/// One value of a TOML file, with its whole dotted key, in whichever of TOML's ways that was written.
/// </summary>
/// <param name="Key">The key.</param>
/// <param name="Value">The value, which is no table.</param>
internal sealed record TomlEntry(string[] Key, ValueSyntax Value)
{
    public int Line => Value.Span.Start.Line + 1;

    public string Name => string.Join(".", Key);
}

/// <summary>A TOML file, with the line of each value.</summary>
internal sealed class TomlFile
{
    private const int LargestFile = 16 << 20;

    private TomlFile(DocumentSyntax document, (int Line, string Message)? error) =>
        (Document, Error) = (document, error);

    /// <summary>What it holds; nothing, if it has an error.</summary>
    public DocumentSyntax Document { get; }

    /// <summary>Its first mistake. The parser's later ones follow from that.</summary>
    public (int Line, string Message)? Error { get; }

    /// <summary>Every value outside the <c>[[arrays]]</c> of tables.</summary>
    public IEnumerable<TomlEntry> Entries => Document.KeyValues.SelectMany(item => Flatten([], item)).Concat(
        from table in Document.Tables.OfType<TableSyntax>()
        from item in table.Items
        from entry in Flatten(PartsOf(table.Name!), item)
        select entry);

    /// <inheritdoc cref="FileBytes.Read(string, int)" path="/exception"/>
    public static TomlFile Load(string path)
    {
        using var file = FileBytes.Read(path, LargestFile);
        return Parse(file.Memory.Span);
    }

    /// <param name="bytes">UTF-8, or whatever a byte order mark says.</param>
    public static TomlFile Parse(ReadOnlySpan<byte> bytes)
    {
        try
        {
            var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);
            using var reader = new StreamReader(new MemoryStream(bytes.ToArray()), strict);
            return Parse(reader.ReadToEnd());
        }
        catch (DecoderFallbackException)
        {
            return Broken(1, "this is not UTF-8; save it as UTF-8");
        }
    }

    public static TomlFile Parse(string text)
    {
        try
        {
            DocumentSyntax document = SyntaxParser.Parse(text);
            return document.Diagnostics.FirstOrDefault(each => each.Kind == DiagnosticMessageKind.Error) is { } fault
                ? Broken(fault.Span.Start.Line + 1, $"this is not TOML: {fault.Message}")
                : new TomlFile(document, null);
        }
        catch (TomlException tooDeep)
        {
            return Broken(tooDeep.Line ?? 1, $"this cannot be read: {tooDeep.Message}");
        }
    }

    public static IEnumerable<TomlEntry> Flatten(string[] prefix, KeyValueSyntax item)
    {
        string[] key = [.. prefix, .. PartsOf(item.Key!)];
        return item.Value is InlineTableSyntax table
            ? table.Items.SelectMany(inner => Flatten(key, inner.KeyValue!))
            : [new TomlEntry(key, item.Value!)];
    }

    public static string[] PartsOf(KeySyntax key) =>
    [
        .. key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key)
            .Select(part => (part as BareKeySyntax)?.Key!.Text ?? ((StringValueSyntax)part!).Value!),
    ];

    private static TomlFile Broken(int line, string message) => new(new DocumentSyntax(), (line, message));
}
