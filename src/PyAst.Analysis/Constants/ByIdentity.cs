using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Constants;

/// <summary>Compares values as Python's <c>is</c> does.</summary>
internal sealed class ByIdentity : IEqualityComparer<PyValue>
{
    public static readonly ByIdentity Instance = new();

    public bool Equals(PyValue? x, PyValue? y) => ReferenceEquals(x, y);

    public int GetHashCode(PyValue obj) => RuntimeHelpers.GetHashCode(obj);
}
