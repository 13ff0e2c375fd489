using PyAst.Analysis.Scopes;
using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis;

/// <summary>What a name may hold at one place. Nothing at all reaches code that cannot run.</summary>
/// <example><code>
/// Reach reach = model.GetReach(name);
/// if (reach is { MayBeUnbound: true, Bindings: [_, ..] })
///     Console.WriteLine($"'{name.Id}' is not bound on every path");
/// </code></example>
public sealed class Reach
{
    private readonly List<ReachPart> _parts;
    private readonly Func<ImportedName, Certainty>? _starBinds;

    internal Reach(Variable variable, List<ReachPart> parts, Func<ImportedName, Certainty>? starBinds) =>
        (Variable, _parts, _starBinds) = (variable, parts, starBinds);

    /// <summary>The variable that Python looks at first.</summary>
    public Variable Variable { get; }

    /// <summary>
    /// The bindings whose value it may hold, in source order. In a class that has yet to bind the name, the global's
    /// are among them.
    /// </summary>
    public IReadOnlyList<Binding> Bindings => field ??=
        [.. List(Holds.Value).Select(origin => origin.Binding!).Distinct().OrderBy(each => SourceOrder.Of(each.Node))];

    /// <summary>
    /// Whether the file may not have bound it. A read then finds the built-in of that name if it is a global and there
    /// is one, and otherwise raises. It is false for what Python binds, such as <c>__file__</c>.
    /// </summary>
    public bool MayBeUnbound => !IsGivenByPython && Has(Holds.Nothing);

    /// <summary>Whether it may hold what a <c>from m import *</c> gave it.</summary>
    public bool MayBeFromStar => Has(Holds.Star);

    /// <summary>Each <c>import *</c> that may have bound it last, in source order.</summary>
    public IReadOnlyList<ImportedName> Stars => field ??=
        [.. List(Holds.Star).Select(origin => origin.Star!).Distinct().OrderBy(star => SourceOrder.Of(star.Alias))];

    /// <summary>The binding whose value it holds on every path; null if there is no such one.</summary>
    public Binding? Only => !Has(Holds.Nothing | Holds.Star)
        && List(Holds.Value).Select(origin => origin.Binding).Distinct().Take(2).ToArray() is [Binding only]
            ? only
            : null;

    /// <summary>Whether it is one of the names that have a value before the file binds them.</summary>
    internal bool IsGivenByPython => BuiltIns.IsGiven(Variable);

    /// <summary>What reaches the same place, for one who knows what the stars bind.</summary>
    /// <param name="starBinds">Whether an <c>import *</c> binds this name.</param>
    public Reach Given(Func<ImportedName, Certainty> starBinds)
    {
        ArgumentNullException.ThrowIfNull(starBinds);
        return _parts.Exists(static part => part.Has(Holds.Star)) ? new Reach(Variable, _parts, starBinds) : this;
    }

    /// <summary>The lines of the bindings, and whether it may be a star's or unbound.</summary>
    public override string ToString()
    {
        List<string> ways = [.. Bindings.Select(binding => $"line {binding.Node.GetRange().Lineno}")];
        ways.AddRange(Stars.Select(star => star.QualifiedName));
        if (Has(Holds.Nothing))
            ways.Add(IsGivenByPython ? "implicit" : "unbound");
        return ways is [] ? "unreachable" : string.Join(" or ", ways);
    }

    /// <summary>What reaches the same place, as far as the model's project knows what the stars bind.</summary>
    internal Reach InProject() => Variable.Scope.Model.Options.OtherModules is { } others
        ? Given(star => others.StarBinds(star.Module, Variable.Name))
        : this;

    internal bool Has(Holds wanted)
    {
        if (_starBinds is not null)
            return List(wanted).Any();
        foreach (ReachPart part in _parts)
        {
            if (part.Has(wanted))
                return true;
        }

        return false;
    }

    /// <summary>The <see cref="Samples">sample</see> of its bindings.</summary>
    internal Binding[] Sample() => _starBinds is not null
        ? Samples.Merge([], List(Holds.Value).Select(origin => origin.Binding!))
        : _parts.Where(static part => (part.Counted & Holds.Value) != 0)
            .Aggregate((Binding[])[], static (sample, part) => Samples.Merge(sample, part.Sample()));

    /// <summary>In no order, and with repeats.</summary>
    internal IEnumerable<Holding> List(Holds wanted) => _parts.SelectMany(part => part.List(wanted, _starBinds));
}
