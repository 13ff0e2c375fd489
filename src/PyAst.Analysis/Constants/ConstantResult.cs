using System.Diagnostics.CodeAnalysis;

namespace PyAst.Analysis;

/// <summary>A value that was found without running code, or the reason why it is unknown.</summary>
public sealed class ConstantResult
{
    internal ConstantResult(PyValue value) => Value = value;

    internal ConstantResult(string reason, PythonNode? obstacle) => (Reason, Obstacle) = (reason, obstacle);

    /// <summary>Whether there is a value.</summary>
    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Reason))]
    public bool IsKnown => Value is not null;

    /// <summary>The value; null if it is unknown. Python's <c>None</c> is <see cref="PyNone"/>.</summary>
    public PyValue? Value { get; }

    /// <summary>Why the value is unknown; null if it is known.</summary>
    public string? Reason { get; }

    /// <summary>The node that the reason is about, if it is about one.</summary>
    public PythonNode? Obstacle { get; }

    /// <summary>The value's <c>repr</c>, or the reason with its line.</summary>
    public override string ToString() => IsKnown
        ? Value.ToString()
        : $"unknown: {Reason}{(Obstacle?.GetRange().Lineno is > 0 and int line ? $" (line {line})" : "")}";
}
