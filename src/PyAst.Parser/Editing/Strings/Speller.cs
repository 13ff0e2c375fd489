using System.Globalization;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>Spells the symbols of one literal that have no old spelling, or whose old one no longer holds.</summary>
/// <param name="form">The literal's prefix and quote.</param>
/// <param name="newLine">The file's line end.</param>
internal sealed class Speller(Form form, string newLine)
{
    private readonly bool _isRaw = form.IsRaw, _isBytes = form.IsBytes, _isFormatted = form.IsFormatted;

    /// <summary>Whether a line feed ends the line, where the quotes allow it.</summary>
    public bool BreaksLines { get; init; } = true;

    public bool HasTabs { get; init; }

    public bool IsAscii { get; init; }

    public bool HasCapitalDigits { get; init; }

    /// <summary>Whether a raw literal can hold some letters.</summary>
    public static bool FitsRaw(Form form, List<Letter> letters, int[] symbols)
    {
        bool isEscaped = false;
        int quotes = 0;
        foreach (Letter letter in letters)
        {
            int symbol = symbols[letter.Index];
            quotes = symbol == form.Quote[0] && !isEscaped ? quotes + 1 : 0;
            bool fits = symbol == '\n' ? form.IsTriple || (isEscaped && letter.IsKept)
                : letter.IsKept || symbol is Content.Field or '\t'
                    || (PyStr.IsPrintable(symbol) && (symbol < 0x7F || !form.IsBytes));
            if (!fits || quotes == form.Quote.Length)
                return false;
            isEscaped = symbol == '\\' && !isEscaped;
        }

        return !isEscaped && quotes == 0;
    }

    /// <param name="symbol">A code point or a byte.</param>
    /// <param name="escape">The letter of the escape that it should have, or NUL.</param>
    /// <param name="wouldClose">Whether the literal's own quote, left bare here, would end it.</param>
    public string Spell(int symbol, char escape, bool wouldClose) => symbol switch
    {
        <= 0xFF when escape == 'x' => @"\x" + Hex(symbol, 2),
        <= 0xFFFF when escape == 'u' => @"\u" + Hex(symbol, 4),
        '{' or '}' when _isFormatted => new string((char)symbol, 2),
        '\n' when form.IsTriple && (BreaksLines || _isRaw) => newLine,
        _ when _isRaw => char.ConvertFromUtf32(symbol),
        '"' or '\'' when symbol == form.Quote[0] && wouldClose => "\\" + (char)symbol,
        '\t' when HasTabs => "\t",
        _ when symbol == '\\' || !PyStr.IsPrintable(symbol) || (symbol > 0x7F && (_isBytes || IsAscii)) =>
            Quoting.EscapeOf(symbol),
        _ => char.ConvertFromUtf32(symbol),
    };

    private string Hex(int symbol, int digits) =>
        symbol.ToString((HasCapitalDigits ? "X" : "x") + digits, CultureInfo.InvariantCulture);
}
