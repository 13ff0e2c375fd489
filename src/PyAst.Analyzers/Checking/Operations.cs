using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace PyAst.Analyzers.Checking;

internal static class Operations
{
    public static IOperation Unconverted(this IOperation value) =>
        value is IConversionOperation conversion ? conversion.Operand.Unconverted() : value;

    public static IOperation? Named(this IEnumerable<IArgumentOperation> arguments, string parameter) =>
        arguments.FirstOrDefault(argument => argument.Parameter?.Name == parameter)?.Value;

    /// <summary>The items of an array that is written in place, as for <c>params</c>. Null for any other.</summary>
    public static IOperation[]? ItemsOf(IOperation? array) => array?.Unconverted() switch
    {
        IArrayCreationOperation { Initializer: { } items } => [.. items.ElementValues],

        // The oldest Roslyn that loads this has no interface for a collection expression.
        { Syntax: Microsoft.CodeAnalysis.CSharp.Syntax.CollectionExpressionSyntax } items => [.. items.ChildOperations],
        _ => null,
    };

    /// <summary>Whether it is the type of that name in the namespace <c>PyAst.Analysis</c>.</summary>
    public static bool IsAnalysis(this ITypeSymbol? type, string name) => type?.Name == name && type.IsInAnalysis();

    public static bool IsInAnalysis(this ITypeSymbol type) => type.ContainingNamespace is
    { Name: "Analysis", ContainingNamespace: { Name: "PyAst", ContainingNamespace.IsGlobalNamespace: true } };
}
