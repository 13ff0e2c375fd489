// What ranges over arrays and strings need, and neither .NET Framework nor the package Polyfill has.
namespace System.Runtime.CompilerServices
{
    internal static class RuntimeHelpers
    {
        public static T[] GetSubArray<T>(T[] array, Range range) => new ReadOnlySpan<T>(array)[range].ToArray();
    }
}

namespace System
{
    internal static class Ranges
    {
        public static Span<T> AsSpan<T>(this T[] array, Range range) => array.AsSpan()[range];

        public static ReadOnlySpan<char> AsSpan(this string text, Range range) => text.AsSpan()[range];
    }
}
