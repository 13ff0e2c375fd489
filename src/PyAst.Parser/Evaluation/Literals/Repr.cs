using PyAst.Evaluation;

namespace PyAst.Literals;

/// <summary>
/// A call or a name within a literal, such as <c>Decimal('1.5')</c> or <c>datetime.timezone.utc</c>, whose arguments
/// are already read. See <see cref="LiteralOptions.ReadRepr"/>.
/// </summary>
public sealed class Repr
{
    internal Repr(Expr node, string name, PyValue[] arguments, PyDict keywords) =>
        (Node, Name, Arguments, Keywords) = (node, name, arguments, keywords);

    /// <summary>The <c>Call</c>, <c>Name</c> or <c>Attribute</c>.</summary>
    public Expr Node { get; }

    /// <summary>The dotted name as it is written: <c>datetime.date</c>.</summary>
    public string Name { get; }

    /// <summary>Whether the name is called.</summary>
    public bool IsCall => Node is Expr.Call;

    /// <summary>The positional arguments.</summary>
    public IReadOnlyList<PyValue> Arguments { get; }

    /// <summary>The keyword arguments, in order.</summary>
    public PyDict Keywords { get; }

    /// <summary>Reads the commonest reprs as plain data.</summary>
    /// <remarks>
    /// Dates and times become ISO 8601 text, and a <c>timedelta</c> its seconds. <c>Decimal</c>, <c>UUID</c> and
    /// paths become their text; NumPy's scalars and arrays, and the standard collections, what they hold. Any other
    /// call with only keywords, as of a dataclass, becomes a dict of them.
    /// </remarks>
    /// <returns>Null for anything else.</returns>
    public static PyValue? AsData(Repr repr)
    {
        ArgumentNullException.ThrowIfNull(repr);
        return CommonReprs.Read(repr);
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
