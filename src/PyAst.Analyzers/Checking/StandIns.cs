using Microsoft.CodeAnalysis;
using PyAst.Analysis;

namespace PyAst.Analyzers.Checking;

/// <summary>For a value that is known only by its type, one that fits wherever some value of that type does.</summary>
/// <remarks>
/// Where there is no such value, as for any <c>PythonNode</c>, a name and an empty run are tried in turn. A fault
/// that is the same for both lies in the text.
/// </remarks>
internal static class StandIns
{
    public static string NameFor(int index) => $"stand_in_{index}";

    public static void Append(CodeBuilder builder, IOperation argument, int index, bool asRun)
    {
        var name = new Expr.Name(NameFor(index), ExprContext.Load);
        ITypeSymbol? type = argument.Unconverted().Type;
        if (argument.Type?.Name == nameof(PyValue) && type?.SpecialType == SpecialType.System_String)
            builder.AppendFormatted(name.Id);
        else if (argument.Type?.Name == nameof(PyValue) && type?.IsValueType == true)
            builder.AppendFormatted(index);
        else if (argument.Type?.Name == nameof(PyValue))
            builder.AppendFormatted(name);
        else if (NodeFor(type, name) is { } node)
            builder.AppendFormatted(node);
        else if (NodeFor(ItemTypeOf(type), name) is { } item)
            builder.AppendFormatted(new[] { item });
        else if (asRun)
            builder.AppendFormatted(Array.Empty<PythonNode>());
        else if (ItemTypeOf(type) is null)
            builder.AppendFormatted(name);
        else
            builder.AppendFormatted(new[] { name });
    }

    private static PythonNode? NodeFor(ITypeSymbol? type, Expr.Name name) => type switch
    {
        null => null,
        { BaseType.Name: nameof(PythonNode), Name: nameof(Expr) } => name,
        { BaseType.Name: nameof(PythonNode), Name: nameof(Stmt) } => new Stmt.Pass(),
        { BaseType.Name: nameof(PythonNode), Name: nameof(Keyword) } => new Keyword(name.Id, name),
        _ => NodeFor(type.BaseType, name),
    };

    private static ITypeSymbol? ItemTypeOf(ITypeSymbol? type) => type?.AllInterfaces.Prepend(type as INamedTypeSymbol)
        .FirstOrDefault(each =>
            each?.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)
        ?.TypeArguments[0];
}
