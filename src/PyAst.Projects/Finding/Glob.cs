namespace PyAst.Projects.Finding;

/// <summary>A pattern for paths with <c>/</c> between their names. Matching never backtracks.</summary>
internal sealed class Glob
{
    private const int LongestOnStack = 512;

    private readonly Step[] _steps;

    // The plain text at either end, which turns nearly every path away at once.
    private readonly string _head, _tail;
    private readonly bool _ignoreCase;

    private Glob(List<Step> steps, bool ignoreCase)
    {
        int first = steps.FindIndex(step => step.Kind != StepKind.Literal);
        int end = steps.FindLastIndex(step => step.Kind != StepKind.Literal) + 1;
        (first, end) = first < 0 ? (steps.Count, steps.Count) : (first, end);
        _head = string.Concat(steps.Take(first).Select(step => step.Literal));
        _tail = string.Concat(steps.Skip(end).Select(step => step.Literal));
        _steps = [.. steps.GetRange(first, end - first)];
        _ignoreCase = ignoreCase;
    }

    private enum StepKind
    {
        Literal,
        OneCharacter,
        WithinName,
        Anything,
        WholeFolders,
    }

    /// <summary>A glob as a user types it. Nothing escapes, and a <c>[</c> that is not closed is itself.</summary>
    public static Glob Parse(string pattern, bool ignoreCase = false) => Read(pattern, isGit: false, ignoreCase)!;

    /// <summary>A glob as git reads it; null if it is malformed, as git then matches nothing.</summary>
    public static Glob? ParseAsGit(string pattern, bool ignoreCase) => Read(pattern, isGit: true, ignoreCase);

    /// <summary>The runs of plain text, each of which a path that matches must hold.</summary>
    public IEnumerable<string> PlainRuns() =>
        $"{_head}{string.Concat(_steps.Select(step => step.Literal))}{_tail}".Split('\0').Where(run => run.Length > 0);

    public bool Matches(ReadOnlySpan<char> path)
    {
        if (path.Length < _head.Length + _tail.Length
            || !IsSame(path[.._head.Length], _head) || !IsSame(path[^_tail.Length..], _tail))
        {
            return false;
        }

        // reached[n] says that the steps so far can take exactly n characters.
        path = path[_head.Length..^_tail.Length];
        Span<bool> reached = path.Length < LongestOnStack
            ? stackalloc bool[path.Length + 1]
            : new bool[path.Length + 1];
        reached[0] = true;
        foreach (Step step in _steps)
        {
            Advance(step, path, reached);
            if (!reached.Contains(true))
                return false;
        }

        return reached[^1];
    }

    private static Glob? Read(string pattern, bool isGit, bool ignoreCase)
    {
        List<Step> steps = [];
        for (int at = 0; at < pattern.Length;)
        {
            char next = pattern[at++];
            if (next == '*')
                steps.Add(new Step(ReadStars(pattern, ref at, isGit)));
            else if (next == '?')
                steps.Add(new Step(StepKind.OneCharacter));
            else if (next == '[' && CharacterClass.Read(pattern, ref at, isGit) is { } members)
                steps.Add(new Step(StepKind.OneCharacter, Members: members));
            else if (isGit && (next == '[' || (next == '\\' && at == pattern.Length)))
                return null;
            else
                steps.Add(new Step(StepKind.Literal, isGit && next == '\\' ? pattern[at++] : next));
        }

        return new Glob(steps, ignoreCase);
    }

    private static StepKind ReadStars(string pattern, ref int at, bool isGit)
    {
        int start = at - 1;
        while (at < pattern.Length && pattern[at] == '*')
            at++;

        bool startsName = start == 0 || pattern[start - 1] == '/';
        bool endsName = at == pattern.Length || pattern[at] == '/';
        if (at - start == 1 || (isGit && !(startsName && endsName)))
            return StepKind.WithinName;
        if (at == pattern.Length || pattern[at] != '/')
            return StepKind.Anything;
        at++;
        return StepKind.WholeFolders;
    }

    private void Advance(Step step, ReadOnlySpan<char> path, Span<bool> reached)
    {
        if (step.Kind is StepKind.Literal or StepKind.OneCharacter)
        {
            for (int at = path.Length; at > 0; at--)
                reached[at] = reached[at - 1] && Takes(step, path[at - 1]);
            reached[0] = false;
            return;
        }

        bool isOpen = false;
        for (int at = 0; at < path.Length; at++)
        {
            bool isSlash = path[at] == '/';
            isOpen = (isOpen || reached[at]) && !(isSlash && step.Kind == StepKind.WithinName);
            reached[at + 1] |= isOpen && (isSlash || step.Kind != StepKind.WholeFolders);
        }
    }

    private bool Takes(Step step, char next) => step.Kind == StepKind.Literal
        ? IsSame([next], [step.Literal])
        : next != '/' && step.Members?.Contains(next, _ignoreCase) != false;

    private bool IsSame(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        left.Equals(right, _ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private sealed record Step(StepKind Kind, char Literal = default, CharacterClass? Members = null);
}
