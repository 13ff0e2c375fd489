namespace PyAst.Analysis.Patterns;

/// <summary>Something that is wrong with the result of an attempt.</summary>
/// <param name="Reason">What, in words for the user.</param>
/// <param name="Suspects">The rewritten matches that may have caused it.</param>
/// <param name="IsSure">Whether each of them has.</param>
internal sealed record ResultFault(string Reason, IReadOnlyList<CodeMatch> Suspects, bool IsSure);

/// <summary>Decides, from the faults of each attempt at a file, which matches the next one leaves out.</summary>
/// <remarks>
/// Most faults lie in the new code of one match, which is refused. Where several may be to blame, they all wait as a
/// <i>group</i>. Once an attempt is sound, each later one has half of each group <i>on trial</i>: if no fault points at
/// those they are cleared, and otherwise fewer are tried, down to one, which is then refused.
/// </remarks>
internal sealed class Verdicts
{
    /// <summary>After so many attempts, the matches that still wait are left out.</summary>
    private const int MostTrials = 24;

    /// <summary>After so many, leaving out matches keeps bringing new faults, and all are left out.</summary>
    private const int MostAttempts = 40;

    private readonly Dictionary<CodeMatch, string> _leftOut = [];
    private readonly Dictionary<CodeMatch, Group> _onTrial = [];
    private readonly List<Group> _groups = [];
    private string? _reasonForAll;
    private int _attempts;

    public void Refuse(CodeMatch match, string reason) => _leftOut[match] = reason;

    public PlannedMatch Plan(CodeMatch match) =>
        new(match) { Fault = _leftOut.TryGetValue(match, out string? reason) ? reason : _reasonForAll };

    /// <returns>Whether the attempt is the last: it is sound, and no more matches are to be tried.</returns>
    public bool Judge(List<ResultFault> faults, RewriteAttempt attempt)
    {
        bool wasTrial = _onTrial.Count > 0;
        if (++_attempts > MostAttempts && faults is [var first, ..])
            _reasonForAll = Shared(first.Reason);
        else if (wasTrial)
            EndTrial(faults);
        else
            SetAside(faults, attempt);

        _groups.RemoveAll(group => group.Waiting.Count == 0);
        if ((faults.Count == 0 || wasTrial) && _attempts < MostTrials)
            StartTrial();
        return faults.Count == 0 && _onTrial.Count == 0;
    }

    private static string Shared(string reason) => $"this match or another is at fault: {reason}";

    private void SetAside(List<ResultFault> faults, RewriteAttempt attempt)
    {
        foreach (ResultFault fault in faults.Where(fault => fault.IsSure))
        {
            foreach (CodeMatch match in fault.Suspects.Where(match => !_leftOut.ContainsKey(match)))
                Refuse(match, fault.Reason);
        }

        // A fault for which a refused match may answer is judged if it comes again.
        HashSet<IReadOnlyList<CodeMatch>> seen = [];
        foreach (ResultFault fault in faults.Where(fault => !fault.IsSure && seen.Add(fault.Suspects)))
        {
            if (fault.Suspects.Any(_leftOut.ContainsKey) || (fault.Suspects.Count == 0 && faults.Exists(HasSuspects)))
                continue;
            List<CodeMatch> suspects =
                [.. HasSuspects(fault) ? fault.Suspects : attempt.Done.Select(plan => plan.Match)];
            suspects.ForEach(match => Refuse(match, attempt.Done.Length > 1 ? Shared(fault.Reason) : fault.Reason));
            if (attempt.Done.Length > 1)
                _groups.Add(new Group(suspects));
            if (!HasSuspects(fault))
                return;
        }

        static bool HasSuspects(ResultFault fault) => fault.Suspects.Count > 0;
    }

    private void StartTrial()
    {
        foreach (Group group in _groups)
        {
            foreach (CodeMatch match in group.Waiting.Take(group.Step))
            {
                _leftOut.Remove(match);
                _onTrial.Add(match, group);
            }
        }
    }

    private void EndTrial(List<ResultFault> faults)
    {
        Dictionary<Group, string> failed = [];
        HashSet<IReadOnlyList<CodeMatch>> seen = [];
        foreach (ResultFault fault in faults.Where(fault => seen.Add(fault.Suspects)))
        {
            Group[] blamed = [.. fault.Suspects.Where(_onTrial.ContainsKey).Select(match => _onTrial[match])];
            foreach (Group group in blamed.Length > 0 ? blamed : failed.Count < _groups.Count ? [.. _groups] : blamed)
                failed[group] = fault.Reason;
        }

        foreach (Group group in _groups)
        {
            bool hasFailed = failed.TryGetValue(group, out string? reason);
            foreach (CodeMatch match in group.Waiting.Take(hasFailed ? group.Step : 0))
                Refuse(match, group.Step > 1 ? Shared(reason!) : reason!);
            if (hasFailed && group.Step > 1)
                group.Step /= 2;
            else
                group.Advance();
        }

        _onTrial.Clear();
    }

    private sealed class Group(List<CodeMatch> waiting)
    {
        public List<CodeMatch> Waiting => waiting;

        /// <summary>How many of the first are tried next.</summary>
        public int Step { get; set; } = (waiting.Count + 1) / 2;

        public void Advance()
        {
            waiting.RemoveRange(0, Step);
            Step = (waiting.Count + 1) / 2;
        }
    }
}
