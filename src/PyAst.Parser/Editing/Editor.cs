using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Finds the text of an edited tree. It parses what it writes, and widens until that is right.</summary>
/// <remarks>README.md, beside this file, defines the terms of this folder and follows one edit through it.</remarks>
internal sealed class Editor
{
    /// <summary>One fault can hide the next, but each round costs a parse of the file.</summary>
    private const int HeaderRounds = 4;

    private readonly Document _source;
    private readonly Mod.Module _root;
    private readonly Requests _requests;
    private readonly BrokenCode _broken;
    private readonly Dictionary<PythonNode, Widening> _widened = [];
    private readonly Lineage _lineage;

    private Editor(Baseline baseline, Requests requests)
    {
        (_source, _root, _requests) = (baseline.Document, (Mod.Module)baseline.Nodes[0], requests);
        _broken = new BrokenCode(_source);
        if (_source.IsUnreadable)
            throw _broken.Refusal(0);
        _broken.RefuseChanges(baseline);
        _lineage = new Lineage(baseline, requests.Adoptions.Values);
        if (Loan.TakeUp(_lineage, requests))
            _lineage = new Lineage(baseline, requests.Adoptions.Values);
    }

    public static Revision Revise(Document source, Requests requests)
    {
        var baseline = new Baseline(source);
        if (baseline.Changes.Count == 0 && requests.Notes.Count == 0)
            return new Revision(source.Text, []);
        if (source.Errors.Count == 0 && requests is { Notes: [], Style.LineWidth: null }
            && Renames.TryFind(baseline) is { } edits)
        {
            return Revision.Of(source.Text, edits);
        }

        return new Editor(baseline, requests).Rewrite();
    }

    private Revision Rewrite()
    {
        var seating = new Seating(_lineage);
        for (int round = 0; ; round++)
        {
            var writer = new TreeWriter(_lineage, seating, _requests, _broken, _widened);
            Draft draft = writer.Write();
            Output output = writer.Output;
            var verifier = new Verifier(_source, _root, _broken, writer.Literals.Indented);
            if (verifier.IsRightAround(draft))
                return Finish(draft, writer, verifier);
            List<PythonNode> faulty = verifier.FindFaults(draft.Text, output.Lines);
            if (faulty.Count == 0)
                return Finish(draft with { Runs = [] }, writer, verifier);
            if (!Widen(faulty, round, output.Lines))
                throw Refusal(faulty[0], verifier);
        }
    }

    private Revision Finish(Draft draft, TreeWriter writer, Verifier verifier)
    {
        draft = draft with
        {
            Strays = CommentRescue.Find(
                _source, draft, writer.Output.Anchors, _requests.Kept.Concat(WidenedSpans()), _requests.Unkept),
        };
        bool hasNewFields = writer.Literals.HasWrittenField
            || (_requests.Adoptions.Count > 0 && QuoteFitter.IsStrict(_source.Options));
        Draft finished = new Finisher(_source, _requests, verifier).Finish(draft, hasNewFields);
        if ((object)finished != draft && !verifier.IsRightAround(finished)
            && verifier.FindFaults(finished.Text, []) is [PythonNode faulty, ..])
        {
            throw Refusal(faulty, verifier);
        }

        return new Revision(finished.Text, finished.EditsOf(_source.Text), _widened.Count);
    }

    private Exception Refusal(PythonNode faulty, Verifier verifier) => _broken.Exists
        ? _broken.Refusal(_broken.FirstOffset)
        : new InvalidTreeException(new TreeProblem(faulty, verifier.Reason));

    /// <summary>The old text that was set aside. Its comments have lost their places, but not their code.</summary>
    private IEnumerable<(int Start, int End)> WidenedSpans()
    {
        foreach (KeyValuePair<PythonNode, Widening> widened in _widened)
        {
            if (_lineage.OriginOf(widened.Key) is not { Source.IsAdopted: false, Index: > 0, Map: var map } origin)
                continue;
            bool isHeader = widened.Value == Widening.Header && StatementBlock.IsCompound(origin.Twin);
            int last = isHeader ? origin.Clauses.Body.Colon : origin.Tokens.Last;
            yield return (map.StartOf(origin.OuterTokens.First), map.EndOf(last));
        }
    }

    /// <summary>Sets aside more text: headers, then whole statements of the module. False if none is left.</summary>
    private bool Widen(List<PythonNode> faulty, int round, List<(int Position, PythonNode Statement)> lines)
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
        foreach (Stmt statement in _root.Body)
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
