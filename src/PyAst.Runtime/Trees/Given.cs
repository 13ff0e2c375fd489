using System.ComponentModel;

namespace PyAst.Trees;

/// <summary>
/// An argument of <c>With</c> for an optional field, where null is a value and leaving it out is not.
/// </summary>
/// <typeparam name="T">The field's type, from which it converts implicitly.</typeparam>
/// <param name="value">The field's new value.</param>
public readonly struct Given<T>(T value)
{
    private readonly bool _isGiven = true;

    /// <summary>Gives a value.</summary>
    public static implicit operator Given<T>(T value) => new(value);

    /// <summary>For generated code: the value, or <paramref name="old"/> if none was given.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public T Or(T old) => _isGiven ? value : old;
}
