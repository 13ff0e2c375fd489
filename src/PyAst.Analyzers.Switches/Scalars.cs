using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PyAst.Analyzers.Switches;

/// <summary>The types that patterns compare with constants. Whole numbers and enums are held as decimals.</summary>
internal static class Scalars
{
    /// <returns>Null if values of the type are not compared here.</returns>
    public static IComparable? Read(ITypeSymbol type, object constant) => type.SpecialType switch
    {
        SpecialType.System_Boolean => constant as bool?,
        SpecialType.System_String => constant as string,
        _ when constant is bool or string => null,
        SpecialType.System_Single or SpecialType.System_Double when constant is not char =>
            Convert.ToDouble(constant, CultureInfo.InvariantCulture),
        _ when RangeOf(type) is null || constant is float or double => null,
        _ => constant is char letter ? (decimal)letter : Convert.ToDecimal(constant, CultureInfo.InvariantCulture),
    };

    /// <summary>The constants, and a value from each stretch between them, so that no other acts differently.</summary>
    public static IEnumerable<IComparable> Samples(ValuePart place, IComparable[] constants)
    {
        if (RangeOf(place.Type) is var (least, most))
        {
            return constants.Cast<decimal>().SelectMany(each => new[] { each - 1, each, each + 1 })
                .Where(each => each >= (place.IsLength ? 0 : least) && each <= most).Distinct().Cast<IComparable>();
        }

        if (place.Type.SpecialType == SpecialType.System_Boolean)
            return [false, true];
        if (place.Type.SpecialType == SpecialType.System_String)
            return [.. constants, new string('?', constants.Max(each => ((string)each).Length) + 1)];

        double[] points =
        [
            .. constants.Cast<double>().Where(each => !double.IsNaN(each))
                .Union([double.NegativeInfinity, double.MinValue, double.MaxValue, double.PositiveInfinity])
                .OrderBy(each => each),
        ];
        return points.Concat(points.Zip(points.Skip(1), (low, high) => (low / 2) + (high / 2)))
            .Append(double.NaN).Distinct().Cast<IComparable>();
    }

    /// <summary>A value as a pattern has it, or null if it is not worth naming.</summary>
    public static string? Spell(ITypeSymbol type, IComparable value) => value switch
    {
        bool or string => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false),
        decimal code when type.SpecialType == SpecialType.System_Char => SymbolDisplay.FormatLiteral((char)code, true),
        decimal number => number.ToString(CultureInfo.InvariantCulture),
        _ => null,
    };

    private static (decimal Least, decimal Most)? RangeOf(ITypeSymbol type) =>
        ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType switch
        {
            SpecialType.System_SByte => (sbyte.MinValue, sbyte.MaxValue),
            SpecialType.System_Byte => (0, byte.MaxValue),
            SpecialType.System_Int16 => (short.MinValue, short.MaxValue),
            SpecialType.System_UInt16 or SpecialType.System_Char => (0, ushort.MaxValue),
            SpecialType.System_Int32 => (int.MinValue, int.MaxValue),
            SpecialType.System_UInt32 => (0, uint.MaxValue),
            SpecialType.System_Int64 => (long.MinValue, long.MaxValue),
            SpecialType.System_UInt64 => (0, ulong.MaxValue),
            _ => null,
        };
}
