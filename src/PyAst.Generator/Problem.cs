using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Generator;

/// <summary>A stretch of one line of a file. Lines and columns count from zero.</summary>
internal readonly record struct AsdlPlace(string Path, int Offset = 0, int Length = 0, int Line = 0, int Column = 0);

/// <summary>A diagnostic as data, which holds on to no compilation.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, AsdlPlace Place, string Message)
{
    /// <summary>Whether it is the cause of all other problems in its file, which are then not shown.</summary>
    public bool ExplainsAll { get; init; }

    public Diagnostic ToDiagnostic()
    {
        var lines = new LinePositionSpan(new(Place.Line, Place.Column), new(Place.Line, Place.Column + Place.Length));
        return Diagnostic.Create(Rule, Location.Create(Place.Path, new(Place.Offset, Place.Length), lines), Message);
    }
}

/// <summary>Problems, up to a number that a person would still read.</summary>
internal sealed class ProblemList
{
    private const int Capacity = 100;

    private readonly List<Problem> _problems = [];

    public bool IsFull => _problems.Count >= Capacity;

    public EquatableArray<Problem> All => _problems.ToEquatable();

    /// <summary>What is worth showing, file by file and in the order of the text.</summary>
    public static EquatableArray<Problem> Choose(IEnumerable<Problem> problems) => problems
        .Distinct()
        .GroupBy(problem => problem.Place.Path)
        .SelectMany(file => file.FirstOrDefault(problem => problem.ExplainsAll) is { } cause
            ? [cause]
            : file.OrderBy(problem => problem.Place.Offset).Take(Capacity))
        .ToEquatable();

    public void Add(DiagnosticDescriptor rule, AsdlPlace place, string message)
    {
        if (!IsFull)
            _problems.Add(new Problem(rule, place, message));
    }

    public void KeepOnly(Problem cause) => _problems.Add(cause with { ExplainsAll = true });
}
