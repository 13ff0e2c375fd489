using System.Text;

namespace PyAst.Editing;

/// <summary>Writes the literals of one string, each from its opening quote to its closing one.</summary>
/// <param name="script">Where they go.</param>
/// <param name="content">What the whole string says.</param>
/// <param name="old">The string in its source, if it has one.</param>
/// <param name="writeField">Writes the field at an index, in a literal of some form.</param>
internal sealed class PieceWriter(Script script, Content content, OldLiteral? old, Action<int, Form> writeField)
{
    private readonly StringBuilder _spelled = new();
    private (int Start, int End) _kept;

    public void Write(Form form, List<Letter> letters, OldPiece? piece)
    {
        form = Fit(form, letters, piece);
        Speller speller = SpellerFor(form, piece);
        bool isRaw = form.IsRaw, keepsText = piece?.Form.IsRaw == isRaw;
        bool keepsBraces = piece?.Form.IsFormatted == form.IsFormatted;
        Put(form.Opener, form == piece?.Form ? piece.BodyStart - form.Opener.Length : -1);
        for (int index = 0, quotes = 0; index < letters.Count; index++)
        {
            Letter letter = letters[index];
            int symbol = letter.Index < 0 ? '\n' : content.Symbols[letter.Index];
            bool isLast = index == letters.Count - 1, isBare = letter.End - letter.Start < 2;
            quotes = symbol == form.Quote[0] && isBare ? quotes + 1 : 0;
            bool wouldClose = !isRaw && quotes > 0 && (quotes == form.Quote.Length || isLast);
            quotes = wouldClose ? 0 : quotes;
            if (symbol == Content.Field)
            {
                Flush();
                writeField(letter.Index, form);
            }
            else if (letter.IsKept && keepsText && !wouldClose && (keepsBraces || symbol is not ('{' or '}'))
                && (isRaw || !LeansOnNext(letter, isLast ? null : letters[index + 1], piece!)))
            {
                Keep(letter.Start, letter.End);
            }
            else
            {
                Put(speller.Spell(symbol, letter.Escape, wouldClose), -1);
            }
        }

        Put(form.Quote, form.Quote == piece?.Form.Quote ? piece.BodyEnd : -1);
        Flush();
    }

    /// <summary>The form, with other quotes if that saves an escape, and not raw if it cannot be.</summary>
    private Form Fit(Form form, List<Letter> letters, OldPiece? piece)
    {
        bool Has(char quote, bool isKept) => letters.Exists(
            letter => letter.Index >= 0 && content.Symbols[letter.Index] == quote && letter.IsKept == isKept);

        char own = form.Quote[0], other = Form.Other(own);
        if (!form.IsTriple && (piece is null || !form.IsFormatted)
            && Has(own, false) && !Has(own, true) && !Has(other, false) && !Has(other, true))
        {
            form = form.Flipped;
        }

        return form.IsRaw && !Speller.FitsRaw(form, letters, content.Symbols) ? form.Without('r') : form;
    }

    /// <summary>New characters follow the habits of the old ones.</summary>
    private Speller SpellerFor(Form form, OldPiece? piece)
    {
        if (piece is null)
            return new Speller(form, script.NewLine) { HasTabs = form.IsTriple };
        string text = old!.Origin.Map.Text;
        bool IsEscaped(Func<int, bool> isOfKind, bool unlessAny)
        {
            int[] units = [.. Enumerable.Range(piece.FirstUnit, piece.EndUnit - piece.FirstUnit)
                .Where(unit => isOfKind(old.Content.Symbols[unit]))];
            return units.Length == 0 ? unlessAny : Array.TrueForAll(units, unit => text[old.Units[unit].Start] == '\\');
        }

        return new Speller(form, script.NewLine)
        {
            BreaksLines = !IsEscaped(symbol => symbol == '\n', unlessAny: false),
            HasTabs = !IsEscaped(symbol => symbol == '\t', unlessAny: !form.IsTriple),
            IsAscii = IsEscaped(symbol => symbol > 0x7F, unlessAny: false),
            HasCapitalDigits = old.Units.GetRange(piece.FirstUnit, piece.EndUnit - piece.FirstUnit)
                .Exists(unit => HasCapitalDigit(text.AsSpan(unit.Start, unit.End - unit.Start))),
        };
    }

    private static bool HasCapitalDigit(ReadOnlySpan<char> unit) =>
        unit is ['\\', 'x' or 'u', ..] && unit.IndexOfAny("ABCDEF".AsSpan()) >= 0;

    /// <summary>Whether a lone backslash or a short octal escape might take in what now follows it.</summary>
    private bool LeansOnNext(Letter letter, Letter? next, OldPiece piece)
    {
        string text = old!.Origin.Map.Text;
        if (text[letter.Start] != '\\'
            || (next is { } kept ? kept.IsKept && kept.Start == letter.End : letter.End == piece.BodyEnd))
        {
            return false;
        }

        int symbol = next is { Index: >= 0 } after ? content.Symbols[after.Index] : -1;
        return letter.End - letter.Start == 1
            ? symbol is < 'A' or > 'z' or '\\' || "abfnrtvxuUN".AsSpan().IndexOf((char)symbol) >= 0
            : letter.End - letter.Start < 4 && char.IsDigit(text[letter.Start + 1]) && symbol is >= '0' and <= '7';
    }

    /// <summary>Writes text, as a copy if it stands at an offset of the source.</summary>
    private void Put(string text, int offset)
    {
        if (offset >= 0)
        {
            Keep(offset, offset + text.Length);
            return;
        }

        if (_kept.End > _kept.Start)
            Flush();
        _spelled.Append(text);
    }

    private void Keep(int start, int end)
    {
        if (_spelled.Length > 0 || _kept.End != start)
        {
            Flush();
            _kept.Start = start;
        }

        _kept.End = end;
    }

    private void Flush()
    {
        if (_kept.End > _kept.Start)
            script.Copy(old!.Origin.Source, _kept.Start, _kept.End, null);
        script.Write(_spelled.ToString());
        _spelled.Clear();
        _kept = default;
    }
}
