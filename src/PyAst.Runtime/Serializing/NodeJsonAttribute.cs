using System.ComponentModel;
#if NET
using System.Text.Json.Serialization;
#endif

namespace PyAst.Serializing;

/// <summary>
/// For generated code: marks the nodes of a netstandard2.0 library, which cannot name System.Text.Json. In a program
/// on .NET this same attribute gives their converter.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class)]
public abstract class NodeJsonAttribute
#if NET
    : JsonConverterAttribute
#else
    : Attribute
#endif
{
    /// <summary>The schema of the marked nodes.</summary>
    protected abstract SchemaDescriptor Schema { get; }

#if NET
    /// <inheritdoc/>
    public sealed override JsonConverter CreateConverter(Type typeToConvert) => new NodeJsonConverter(Schema);
#endif
}
