using PyAst.Syntax;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Finds words in text that is not code: strings, comments and other files.</summary>
internal static class TextWords
{
    /// <summary>Where a word stands whole in part of a text.</summary>
    public static IEnumerable<SourceSpan> Find(string text, SourceSpan within, string word)
    {
        int at = within.Start;
        while (text.IndexOf(word, at, within.End - at, StringComparison.Ordinal) is >= 0 and int start)
        {
            at = start + word.Length;
            bool followsEscape = start > 1 && text[start - 2] == '\\';
            if ((start == 0 || !IsPart(text[start - 1]) || followsEscape) && (at == text.Length || !IsPart(text[at])))
                yield return new SourceSpan(start, word.Length);
        }
    }

    public static bool Has(string text, string word) => Find(text, new SourceSpan(0, text.Length), word).Any();

    /// <summary>The dotted names in part of a text, each as its words.</summary>
    public static IEnumerable<SourceSpan[]> FindDotted(string text, SourceSpan within)
    {
        List<SourceSpan> words = [];
        for (int at = within.Start; at < within.End;)
        {
            int length = PythonNames.LengthAtStart(text.AsSpan(at, within.End - at));
            if (length == 0)
            {
                at += text[at] == '\\' ? 2 : 1;
                continue;
            }

            words.Add(new SourceSpan(at, length));
            at += length;
            if (at + 1 < within.End && text[at] == '.'
                && PythonNames.LengthAtStart(text.AsSpan(at + 1, within.End - at - 1)) > 0)
                continue;
            yield return [.. words];
            words.Clear();
        }
    }

    /// <summary>The line that holds a place, cut to a length that a message can show.</summary>
    public static string LineAround(string text, SourceSpan span)
    {
        const int Reach = 60;
        int start = span.Start, end = span.End;
        while (start > 0 && span.Start - start < Reach && text[start - 1] is not ('\n' or '\r'))
            start--;
        while (end < text.Length && end - span.End < Reach && text[end] is not ('\n' or '\r'))
            end++;
        return text[start..end].Trim();
    }

    private static bool IsPart(char each) => each == '_' || char.IsLetterOrDigit(each);
}
