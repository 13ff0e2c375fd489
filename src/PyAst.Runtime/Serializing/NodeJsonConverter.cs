#if NET
using System.Text.Json;
using System.Text.Json.Serialization;
using PyAst.Json;

namespace PyAst.Serializing;

/// <summary>Takes trees through System.Text.Json as <c>ToJson</c> and <c>FromJson</c> do.</summary>
/// <remarks>Every class of node names one, so none need be added to the options except to give it settings.</remarks>
public class NodeJsonConverter : JsonConverter<AstNode>
{
    private readonly SchemaDescriptor? _schema;
    private readonly AstJsonOptions _options;

    /// <summary>Makes a converter that writes the nodes of any schema, and reads none.</summary>
    public NodeJsonConverter() => _options = new AstJsonOptions();

    /// <summary>Makes a converter for the nodes of one schema.</summary>
    /// <param name="schema">The schema, such as <c>PythonSchema.Descriptor</c>.</param>
    /// <param name="options">How to write and read them. The serializer's own options decide on indentation.</param>
    public NodeJsonConverter(SchemaDescriptor schema, AstJsonOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(schema);
        (_schema, _options) = (schema, options ?? new AstJsonOptions());
    }

    /// <inheritdoc/>
    public sealed override bool CanConvert(Type typeToConvert) =>
        typeof(AstNode).IsAssignableFrom(typeToConvert) && _schema?.Has(typeToConvert) != false;

    /// <inheritdoc/>
    public sealed override AstNode Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (_schema is null)
            throw new NotSupportedException("An AstNode does not say which schema to read. Ask for a class of yours.");
        using var document = JsonDocument.ParseValue(ref reader);
        try
        {
            return new JsonTreeReader(_schema, RawJson.Strict(document.RootElement, options), _options)
                .Read(typeToConvert);
        }
        catch (AstJsonException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }

    /// <inheritdoc/>
    public sealed override void Write(Utf8JsonWriter writer, AstNode value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        RawJson.Write(writer, value.ToJson(_options.WithIndent(writer.Options.Indented ? RawJson.Indent : null)));
    }
}
#endif
