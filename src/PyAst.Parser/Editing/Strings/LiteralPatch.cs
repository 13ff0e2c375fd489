using PyAst.Files.Diffs;

namespace PyAst.Editing;

/// <summary>A symbol of a new string, with the old text that spells it; or old text that spells nothing.</summary>
/// <param name="Index">The symbol's index, or -1 for a backslash that joins lines.</param>
/// <param name="Start">Where the old text starts.</param>
/// <param name="End">Where it ends. There is none if this is the same as the start.</param>
internal readonly record struct Letter(int Index, int Start = 0, int End = 0)
{
    public bool IsKept => End > Start;

    /// <summary>
    /// For a new symbol that replaces letters spelled as numbers, the letter of their escape; else NUL.
    /// </summary>
    public char Escape { get; init; }
}

/// <summary>Shares a changed string's symbols out among its old pieces, with the spelling of those that stay.</summary>
internal sealed class LiteralPatch
{
    private readonly OldLiteral _old;

    /// <summary>For each old unit, the new symbol that it spells, or -1.</summary>
    private readonly int[] _matches;

    /// <summary>The new symbols that go just before, and just after, an old unit.</summary>
    private readonly Dictionary<int, Run> _before = [], _after = [];

    public LiteralPatch(OldLiteral old, int[] symbols)
    {
        _old = old;
        _matches = new int[old.Units.Count];
        int unit = 0, symbol = 0;
        foreach (Hunk hunk in WordDiff.Of(old.Content.Symbols, symbols))
        {
            while (unit < hunk.OldStart)
                _matches[unit++] = symbol++;
            Place(hunk, symbols);
            while (unit < hunk.OldEnd)
                _matches[unit++] = -1;
            symbol = hunk.NewEnd;
        }

        while (unit < _matches.Length)
            _matches[unit++] = symbol++;
    }

    /// <summary>The new fields that keep their <c>=</c>, as all that they show is still before them.</summary>
    public HashSet<int> ShowingFields { get; } = [];

    /// <param name="piece">One of the old pieces.</param>
    /// <param name="canShow">Whether a new field, by its index, would show what an old one did.</param>
    public List<Letter> LettersOf(OldPiece piece, Func<int, Expr, bool> canShow)
    {
        List<Letter> letters = [];
        if (_matches.Length == 0 && piece == _old.Pieces[0])
            Insert(letters, _before, 0);
        int read = piece.BodyStart, shown = 0;
        for (int index = piece.FirstUnit; index < piece.EndUnit; index++)
        {
            (SpelledUnit unit, int match) = (_old.Units[index], _matches[index]);
            if (unit.Start > read && (match >= 0 || index == piece.FirstUnit || _matches[index - 1] >= 0))
                letters.Add(new Letter(-1, read, unit.Start));
            Insert(letters, _before, index);
            if (shown > 0 && !unit.IsShown && match >= shown
                && Enumerable.Range(1, shown).All(back => _matches[index - back] == match - back)
                && canShow(match, _old.Content.FieldAt(index)))
            {
                letters.RemoveRange(letters.Count - shown, shown);
                ShowingFields.Add(match);
            }

            if (match >= 0)
                letters.Add(new Letter(match, unit.Start, unit.End));
            Insert(letters, _after, index);
            (read, shown) = (unit.End, unit.IsShown ? shown + 1 : 0);
        }

        if (piece.BodyEnd > read)
            letters.Add(new Letter(-1, read, piece.BodyEnd));
        return letters;
    }

    private static void Insert(List<Letter> letters, Dictionary<int, Run> runs, int unit)
    {
        if (!runs.TryGetValue(unit, out Run run))
            return;
        for (int index = run.Start; index < run.End; index++)
            letters.Add(new Letter(index) { Escape = run.Escape });
    }

    private void Place(Hunk hunk, int[] symbols)
    {
        (int oldStart, int oldEnd, int start, int end) = hunk;
        int[] units = [.. Enumerable.Range(oldStart, oldEnd - oldStart)];
        if (units.Length > 0 && Array.TrueForAll(units, unit => Content.IsLetter(_old.Content.Symbols[unit])))
        {
            // A word is replaced letter by letter, so that one which runs over several pieces still does.
            char escape = Array.TrueForAll(units, unit => EscapeOf(unit) == EscapeOf(oldStart))
                ? EscapeOf(oldStart)
                : '\0';
            for (int unit = oldStart; unit < oldEnd && start < end; unit++, start++)
                _before[unit] = new Run(start, unit == oldEnd - 1 ? end : start + 1, escape);
        }
        else if (oldEnd > oldStart || oldStart == 0 || (oldStart < _matches.Length && StartsWord(symbols, start, end)))
        {
            _before[oldStart] = new Run(start, end);
        }
        else
        {
            _after[oldStart - 1] = new Run(start, end);
        }
    }

    private char EscapeOf(int unit) =>
        _old.Units[unit] is var (start, end) && end - start > 2
            && _old.Origin.Map.Text[start + 1] is ('x' or 'u') and char letter
            ? letter
            : '\0';

    /// <summary>Between two pieces, new letters go with the word that they touch.</summary>
    private static bool StartsWord(int[] symbols, int start, int end) => end > start && end < symbols.Length
        && Content.IsLetter(symbols[end - 1]) && Content.IsLetter(symbols[end])
        && !(start > 0 && Content.IsLetter(symbols[start - 1]) && Content.IsLetter(symbols[start]));

    private readonly record struct Run(int Start, int End, char Escape = '\0');
}
