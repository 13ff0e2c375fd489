using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>Finds the text of an edited tree. It parses what it writes, and widens until that is right.</summary>
internal sealed class Editor
{
    /// <summary>One fault can hide the next, but each round costs a parse of the file.</summary>
    private const int HeaderRounds = 4;

    private readonly Document _source;
    private readonly Baseline _baseline;
    private readonly BrokenCode _broken;
    private readonly Dictionary<PythonNode, Widening> _widened = [];
    private readonly Lineage _lineage;
    private string _reason = "";

    private Editor(Document source, Baseline baseline, List<Change> changes)
    {
        (_source, _baseline, _broken) = (source, baseline, new BrokenCode(source));
        if (source.IsUnreadable)
            throw _broken.Refusal(0);
        _broken.RefuseChanges(baseline, changes);
        _lineage = new Lineage(baseline, changes);
    }

    public static Revision Revise(Document source, Baseline baseline, bool prefersDoubleQuotes)
    {
        List<Change> changes = baseline.FindChanges();
        if (changes.Count == 0)
            return new Revision(source.Text, []);
        if (source.Errors.Count == 0 && Renames.TryFind(baseline, source.Lines, changes) is { } edits)
            return Revision.Of(source.Text, edits);
        return new Editor(source, baseline, changes).Rewrite(prefersDoubleQuotes);
    }

    private Revision Rewrite(bool prefersDoubleQuotes)
    {
        for (int round = 0; ; round++)
        {
            var rewriter = new Rewriter(_baseline, _lineage, _source.Map, _broken, _widened)
            {
                PrefersDoubleQuotes = prefersDoubleQuotes,
            };
            (string text, List<SourceEdit> edits) = rewriter.Rewrite();
            List<PythonNode> faulty = FindFaults(text, rewriter.Lines);
            if (faulty.Count == 0)
                return new Revision(text, edits, _widened.Count);
            if (!Widen(faulty, round, rewriter.Lines))
            {
                throw _source.Errors.Count > 0
                    ? _broken.Refusal(_broken.FirstOffset)
                    : new InvalidTreeException(new TreeProblem(faulty[0], _reason));
            }
        }
    }

    /// <summary>The statements that a text gets wrong.</summary>
    private List<PythonNode> FindFaults(string text, List<(int Offset, PythonNode Statement)> lines)
    {
        var result = Document.Of(text, _source.Options);
        if (_source.Errors.Count == 0 && result.Errors.Count > 0)
        {
            _reason = $"its text would not parse: {result.Errors[0].Message}";
            int[] offsets = [.. lines.Select(line => line.Offset)];
            return [.. result.Errors.Select(error => Array.BinarySearch(offsets, result.Lines.StartOf(error.Lineno)))
                .Select(found => found >= 0 ? found : ~found - 1)
                .Select(line => line >= 0 ? lines[line].Statement : _source.Root)];
        }

        _reason = "no text parses to this statement";
        List<PythonNode> differing =
            new TreeMatcher(_source.Options.TypeComments).FindDifferences(_source.Root, result.UntrackedRoot);
        if (differing.Count == 0 && _source.Errors.Count > 0 && _broken.FindLost(result) is { } offset)
            throw _broken.Refusal(offset);
        return differing;
    }

    /// <summary>Sets aside more text: headers, then whole statements of the module. False if none is left.</summary>
    private bool Widen(List<PythonNode> faulty, int round, List<(int Offset, PythonNode Statement)> lines)
    {
        int before = _widened.Count;
        if (round <= HeaderRounds)
        {
            // The last such round takes every statement that was changed.
            IEnumerable<PythonNode> statements =
                round < HeaderRounds ? faulty : lines.Select(line => line.Statement).Where(IsChanged);
            foreach (PythonNode statement in statements)
            {
                if (!_widened.ContainsKey(statement))
                    _widened[statement] = Widening.Header;
            }
        }

        if (_widened.Count > before)
            return true;

        var wanted = new HashSet<PythonNode>(faulty);
        bool grew = false;
        foreach (Stmt statement in _source.Root.Body)
        {
            if (round <= 2 * HeaderRounds
                && !(_widened.TryGetValue(statement, out Widening wide) && wide == Widening.Whole)
                && statement.Walk<PythonNode>().Any(wanted.Contains))
            {
                (_widened[statement], grew) = (Widening.Whole, true);
            }
        }

        return grew;

        bool IsChanged(PythonNode statement) => !_lineage.IsIntact(statement, _lineage.OriginOf(statement));
    }
}
