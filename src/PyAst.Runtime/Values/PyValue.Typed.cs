#if NET
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PyAst.Serializing;

namespace PyAst;

public abstract partial class PyValue
{
    /// <summary>Makes a value of your own object: a dict with the members that System.Text.Json would write.</summary>
    /// <remarks>
    /// Floats, bytes, sets, tuples and keys that are numbers stay what they are, where JSON would lose that.
    /// </remarks>
    /// <param name="value">The object.</param>
    /// <param name="type">Its type's contract, from a <c>JsonSerializerContext</c>.</param>
    public static PyValue FromObject<T>(T value, JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return TypedWriter.Write(value, type);
    }

    /// <inheritdoc cref="FromObject{T}(T, JsonTypeInfo{T})" path="/summary|/remarks"/>
    [RequiresUnreferencedCode(TrimWarnings.Reflects)]
    [RequiresDynamicCode(TrimWarnings.Reflects)]
    public static PyValue FromObject<T>(T value, JsonSerializerOptions options) =>
        FromObject(value, ContractOf<T>(options));

    /// <summary>Fills your own type, as System.Text.Json would from <see cref="ToJson"/>.</summary>
    /// <param name="type">The type's contract, from a <c>JsonSerializerContext</c>.</param>
    /// <returns>The object; null only for <c>None</c>.</returns>
    /// <exception cref="ValueConversionException">A part of the value does not fit.</exception>
    public T? ToObject<T>(JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return TypedReader.Read(this, type);
    }

    /// <inheritdoc cref="ToObject{T}(JsonTypeInfo{T})" path="/summary|/returns|/exception"/>
    [RequiresUnreferencedCode(TrimWarnings.Reflects)]
    [RequiresDynamicCode(TrimWarnings.Reflects)]
    public T? ToObject<T>(JsonSerializerOptions? options = null) => ToObject(ContractOf<T>(options));

    [RequiresUnreferencedCode(TrimWarnings.Reflects)]
    [RequiresDynamicCode(TrimWarnings.Reflects)]
    private static JsonTypeInfo<T> ContractOf<T>(JsonSerializerOptions? options)
    {
        options ??= JsonSerializerOptions.Default;
        options.MakeReadOnly(populateMissingResolver: true);
        return (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
    }
}
#endif
