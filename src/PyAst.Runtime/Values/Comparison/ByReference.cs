using System.Runtime.CompilerServices;

namespace PyAst.Values;

/// <summary>Compares objects by reference, even if their class overrides <c>Equals</c>.</summary>
internal sealed class ByReference : IEqualityComparer<object>
{
    public static ByReference Comparer { get; } = new();

    bool IEqualityComparer<object>.Equals(object? x, object? y) => ReferenceEquals(x, y);

    public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
}
