using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace PyAst.Analysis.Patterns;

/// <summary>A regular expression that is looked for in code, in bounded time. Threads may share it.</summary>
internal sealed class CodeRegex
{
    /// <summary>Up to this length, the engine that does not backtrack is too quick to be worth timing.</summary>
    private const int ShortText = 1000;

    /// <summary>What all the expressions together may take in one file.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private static readonly Regex LooksAround = new(@"(?<!\[)\^|\$|\\[AzZG]|\(\?[<=!(]", RegexOptions.None, Patience);

    private readonly Regex _backtracking;
    private readonly Lazy<Regex> _best;

    /// <summary>Whether a match in a slice of a text is the same as a match in the text within that slice.</summary>
    private readonly bool _ignoresEnds;

    /// <exception cref="ArgumentException">It is no regular expression.</exception>
    public CodeRegex(string text)
    {
        _backtracking = new Regex(text, RegexOptions.CultureInvariant, Patience);
        _best = new(() => WithoutBacktracking(text) ?? _backtracking);
        _ignoresEnds = !LooksAround.IsMatch(text);
    }

    public bool IsAlwaysFound => _ignoresEnds && _backtracking.IsMatch("") && _backtracking.IsMatch("a");

    /// <exception cref="AstLimitException">The file has used up its time.</exception>
    public bool IsIn(ReadOnlyMemory<char> code, SearchedFile file)
    {
        Regex regex = _best.Value;
        if (regex != _backtracking && code.Length <= ShortText)
            return IsMatch(regex, code);

        var clock = Stopwatch.StartNew();
        try
        {
            bool found = _ignoresEnds && code.Length > ShortText ? IsInLong(regex, code, file) : IsMatch(regex, code);
            return (file.Budget.RegexTime += clock.Elapsed) < Patience ? found : throw Refusal();
        }
        catch (RegexMatchTimeoutException)
        {
            throw Refusal();
        }
    }

#if NET
    private static bool IsMatch(Regex regex, ReadOnlyMemory<char> code) => regex.IsMatch(code.Span);

    private static Regex? WithoutBacktracking(string text)
    {
        try
        {
            return new Regex(text, RegexOptions.CultureInvariant | RegexOptions.NonBacktracking, Patience);
        }
        catch (NotSupportedException)
        {
            // It has a backreference or a lookaround, or is too large.
            return null;
        }
    }
#else
    private static bool IsMatch(Regex regex, ReadOnlyMemory<char> code) => regex.IsMatch(code.ToString());

    private static Regex? WithoutBacktracking(string _) => null;
#endif

    /// <summary>The links of a chain are ever shorter slices of one text, so the last answer mostly holds.</summary>
    private bool IsInLong(Regex regex, ReadOnlyMemory<char> code, SearchedFile file)
    {
        MemoryMarshal.TryGetString(code, out string? text, out int start, out int length);
        var slice = new SourceSpan(start, length);
        LastSearch last = file.Note(this, () => new LastSearch());
        bool isKnown = ReferenceEquals(last.Text, text)
            && (last.Found is { } found ? Holds(slice, found) : Holds(last.Searched, slice));
        if (!isKnown)
        {
            Match match = regex.Match(text!, start, length);
            (last.Text, last.Searched) = (text, slice);
            last.Found = match.Success ? new SourceSpan(match.Index, match.Length) : null;
        }

        return last.Found is not null;

        static bool Holds(SourceSpan outer, SourceSpan inner) => outer.Start <= inner.Start && inner.End <= outer.End;
    }

    private AstLimitException Refusal() => new($"The regular expression {_backtracking} takes too long on this file.");

    private sealed class LastSearch
    {
        public string? Text { get; set; }

        public SourceSpan Searched { get; set; }

        public SourceSpan? Found { get; set; }
    }
}
