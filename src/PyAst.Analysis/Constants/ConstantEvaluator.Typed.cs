#if NET
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PyAst.Literals;
using PyAst.Serializing;

namespace PyAst.Analysis;

public sealed partial class ConstantEvaluator
{
    /// <summary>Fills your own type from the value that a global has once the file has run.</summary>
    /// <param name="name">The global.</param>
    /// <param name="type">The type's contract, from a <c>JsonSerializerContext</c>.</param>
    /// <exception cref="InvalidOperationException">The value is unknown. The message says why, and where.</exception>
    /// <exception cref="ValueConversionException">A part does not fit the type. It names the line.</exception>
    public T? Evaluate<T>(string name, JsonTypeInfo<T> type) => Fill(name, value => value.ToObject(type));

    /// <inheritdoc cref="Evaluate{T}(string, JsonTypeInfo{T})" path="/summary|/exception"/>
    [RequiresUnreferencedCode(TrimWarnings.Reflects)]
    [RequiresDynamicCode(TrimWarnings.Reflects)]
    public T? Evaluate<T>(string name, JsonSerializerOptions? options = null) =>
        Fill(name, value => value.ToObject<T>(options));

    private T? Fill<T>(string name, Func<PyValue, T?> convert)
    {
        ConstantResult result = Evaluate(name);
        try
        {
            return convert(result.Value ?? throw new InvalidOperationException($"'{name}' is {result}"));
        }
        catch (ValueConversionException misfit) when (_model.GetReachAtEnd(name).Only is { } binding)
        {
            throw misfit.At(binding.Value is { } code ? ValuePlaces.Find(code, misfit.Steps, ValueOf) : binding.Node);
        }
    }

    private Expr? ValueOf(Expr node) => node is Expr.Name name ? _model.GetReach(name).Only?.Value : null;
}
#endif
