using System.Diagnostics.CodeAnalysis;
using PyAst.Analysis.Constants;

namespace PyAst.Analysis;

/// <summary>A value that was found without running code, or the reason why it is unknown.</summary>
/// <remarks>A list, tuple or dict with an unknown item is unknown, but still gives each of its items.</remarks>
/// <example><code>string engine = (string)constants.Evaluate("DATABASES")["default"]["ENGINE"].Value!;</code></example>
public sealed class ConstantResult
{
    private readonly Holes? _holes;

    internal ConstantResult(PyValue shape, ConstantResult? firstHole, Holes holes)
    {
        (Shape, _holes) = (shape, holes);
        (Reason, Obstacle, ObstacleModule) = (firstHole?.Reason, firstHole?.Obstacle, firstHole?.ObstacleModule);
    }

    internal ConstantResult(string reason, PythonNode? obstacle, ModuleName? module = null) =>
        (Reason, Obstacle, ObstacleModule) = (reason, obstacle, module);

    /// <summary>Whether there is a value.</summary>
    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Reason))]
    public bool IsKnown => Value is not null;

    /// <summary>The value; null if it is unknown. Python's <c>None</c> is <see cref="PyNone"/>.</summary>
    public PyValue? Value => Reason is null ? Shape : null;

    /// <summary>Why the value is unknown, or its first unknown item is; null if it is known.</summary>
    public string? Reason { get; }

    /// <summary>The node that the reason is about, if it is about one.</summary>
    public PythonNode? Obstacle { get; }

    /// <summary>The module that the reason is about, if an import led to another one.</summary>
    public ModuleName? ObstacleModule { get; }

    /// <summary>The items of a list or tuple whose length is known; otherwise null.</summary>
    public IReadOnlyList<ConstantResult>? Items =>
        field ??= Shape is PyList or PyTuple ? [.. Shape.AsCollection().Select(_holes!.ResultOf)] : null;

    /// <summary>The entries of a dict whose keys are known, in order; otherwise null.</summary>
    public IReadOnlyList<KeyValuePair<PyValue, ConstantResult>>? Entries => field ??= (Shape as PyDict)
        ?.Select(entry => new KeyValuePair<PyValue, ConstantResult>(entry.Key, _holes!.ResultOf(entry.Value)))
        .ToArray();

    /// <summary>The value with its <see cref="Holes"/>; null if nothing of it is known.</summary>
    internal PyValue? Shape { get; }

    /// <summary>One of <see cref="Entries"/> or <see cref="Items"/>. One that is missing is unknown.</summary>
    /// <param name="key">A key, or an index, which counts from the end if it is negative.</param>
    public ConstantResult this[PyValue key]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(key);
            return Shape is null ? this
                : Calculator.ItemOf(Shape, key) is { } item ? _holes!.ResultOf(item)
                : new ConstantResult($"this {Shape.TypeName} has no item {key}", null);
        }
    }

    /// <summary>The value's <c>repr</c>, or the reason with its line.</summary>
    public override string ToString()
    {
        if (IsKnown)
            return Value.ToString();
        string? line = Obstacle?.GetRange().Lineno is > 0 and int number ? $"line {number}" : null;
        string? place = ObstacleModule is null ? line : $"{line}{(line is null ? "in" : " of")} {ObstacleModule}";
        return place is null ? $"unknown: {Reason}" : $"unknown: {Reason} ({place})";
    }
}
