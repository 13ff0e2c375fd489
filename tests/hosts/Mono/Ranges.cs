// What ranges over arrays need, and neither .NET Framework nor the package Polyfill has.
namespace System.Runtime.CompilerServices
{
    internal static class RuntimeHelpers
    {
        public static T[] GetSubArray<T>(T[] array, Range range) => new ReadOnlySpan<T>(array)[range].ToArray();
    }
}

namespace System
{
    internal static class ArrayRanges
    {
        public static Span<T> AsSpan<T>(this T[] array, Range range) => array.AsSpan()[range];
    }
}
