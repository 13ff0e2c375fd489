using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Generator;

/// <summary>A stretch of one line of a schema file. Lines and columns count from zero.</summary>
internal readonly record struct Place(int Offset, int Length, int Line, int Column);

/// <summary>A diagnostic as data, which holds on to no compilation.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, Place Place, string Message)
{
    public Diagnostic ToDiagnostic(string path)
    {
        var lines = new LinePositionSpan(new(Place.Line, Place.Column), new(Place.Line, Place.Column + Place.Length));
        return Diagnostic.Create(Rule, Location.Create(path, new(Place.Offset, Place.Length), lines), Message);
    }
}

/// <summary>The problems of one file, up to a number that a person would still read.</summary>
internal sealed class ProblemList
{
    private const int Capacity = 100;

    private readonly List<Problem> _problems = [];

    public bool IsFull => _problems.Count == Capacity;

    public void Add(DiagnosticDescriptor rule, Place place, string message)
    {
        if (!IsFull)
            _problems.Add(new Problem(rule, place, message));
    }

    public EquatableArray<Problem> InFileOrder() => _problems.OrderBy(problem => problem.Place.Offset).ToEquatable();
}
