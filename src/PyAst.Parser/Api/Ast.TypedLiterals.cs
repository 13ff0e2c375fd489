#if NET
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PyAst.Literals;
using PyAst.Serializing;

namespace PyAst;

public static partial class Ast
{
    /// <summary>
    /// Reads a Python literal into your own type, as <see cref="PyValue.ToObject{T}(JsonTypeInfo{T})"/> does.
    /// </summary>
    /// <param name="source">One expression. Leading spaces and tabs are skipped.</param>
    /// <param name="type">The type's contract, from a <c>JsonSerializerContext</c>.</param>
    /// <param name="options">What to accept beyond Python's own literals.</param>
    /// <exception cref="ValueConversionException">A part does not fit the type. It names the line.</exception>
    /// <inheritdoc cref="LiteralEval(string, LiteralOptions)" path="/exception"/>
    public static T? LiteralEval<T>(string source, JsonTypeInfo<T> type, LiteralOptions? options = null) =>
        Placing(() => LiteralEval(source, options).ToObject(type), () => ParseLiteral(source, options));

    /// <inheritdoc cref="LiteralEval{T}(string, JsonTypeInfo{T}, LiteralOptions)" path="/summary|/exception"/>
    public static T? LiteralEval<T>(Expr node, JsonTypeInfo<T> type, LiteralOptions? options = null) =>
        Placing(() => LiteralEval(node, options).ToObject(type), () => node);

    /// <inheritdoc cref="LiteralEval{T}(string, JsonTypeInfo{T}, LiteralOptions)" path="/summary|/exception"/>
    [RequiresUnreferencedCode(TrimWarnings.Reflects)]
    [RequiresDynamicCode(TrimWarnings.Reflects)]
    public static T? LiteralEval<T>(
        string source, JsonSerializerOptions? json = null, LiteralOptions? options = null) =>
        Placing(() => LiteralEval(source, options).ToObject<T>(json), () => ParseLiteral(source, options));

    /// <inheritdoc cref="LiteralEval{T}(string, JsonTypeInfo{T}, LiteralOptions)" path="/summary|/exception"/>
    [RequiresUnreferencedCode(TrimWarnings.Reflects)]
    [RequiresDynamicCode(TrimWarnings.Reflects)]
    public static T? LiteralEval<T>(Expr node, JsonSerializerOptions? json = null, LiteralOptions? options = null) =>
        Placing(() => LiteralEval(node, options).ToObject<T>(json), () => node);

    /// <summary>Only a failure needs the tree.</summary>
    private static T? Placing<T>(Func<T?> read, Func<Expr> origin)
    {
        try
        {
            return read();
        }
        catch (ValueConversionException misfit)
        {
            throw misfit.At(ValuePlaces.Find(origin(), misfit.Steps));
        }
    }
}
#endif
