using PyAst.Text;

namespace PyAst.Recovery;

/// <summary>What recovery found: each error once, with the code that it cost, and the warnings.</summary>
/// <param name="official">The error that CPython reports for the whole file.</param>
internal sealed class Problems(Fault official)
{
    private readonly List<(Fault Fault, SourceRange Cost)> _errors = [];

    public IEnumerable<Fault> Faults => _errors.Select(error => error.Fault);

    /// <summary>Code that is not in the tree, or is there only as a stand-in.</summary>
    public List<SourceRange> Skipped { get; } = [];

    public List<PendingWarning> Warnings { get; } = [];

    public int Count => _errors.Count;

    /// <summary>Notes an error in the structure around a line, which costs no code.</summary>
    public void Add(Fault fault) => _errors.Add((fault, new SourceRange(fault.Line, 0, fault.Line, 0)));

    public void Skip(Fault fault, SourceRange code)
    {
        _errors.Add((fault, code));
        Skipped.Add(code);
    }

    /// <summary>Makes <paramref name="code"/> part of the last error's cost.</summary>
    public void SkipMore(SourceRange code)
    {
        (Fault fault, SourceRange cost) = _errors[^1];
        _errors[^1] = (fault, new SourceRange(cost.Lineno, cost.ColOffset, code.EndLineno, code.EndColOffset));
        Skipped.Add(code);
    }

    /// <summary>The official error, if it lies in some code. That code then need not be diagnosed again.</summary>
    public Fault? OfficialIn(SourceRange code, bool toLineEnd) =>
        official.Kind == PythonErrorKind.Syntax && Covers(code, official, orStartsLater: false)
        && (toLineEnd || official.Line < code.EndLineno || official.Offset <= code.EndColOffset)
            ? official
            : null;

    /// <summary>Puts the official error in the place of recovery's view of it.</summary>
    public void IncludeOfficial()
    {
        int index =
            _errors.FindIndex(error => error.Fault.Line == official.Line && error.Fault.Message == official.Message);
        if (index < 0)
            index = _errors.FindLastIndex(error => Covers(error.Cost, official, orStartsLater: false));
        if (index < 0)
            index = _errors.FindIndex(error => Covers(error.Cost, official, orStartsLater: true));
        if (index < 0)
            Add(official);
        else
            _errors[index] = (official, _errors[index].Cost);
    }

    private static bool Covers(SourceRange cost, Fault fault, bool orStartsLater) =>
        cost.Lineno <= fault.Line && fault.Line <= cost.EndLineno
        && (orStartsLater || cost.Lineno < fault.Line || cost.ColOffset < fault.Offset);
}
