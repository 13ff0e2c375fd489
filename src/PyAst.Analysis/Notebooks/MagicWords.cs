using PyAst.Syntax;

namespace PyAst.Analysis.Notebooks;

/// <summary>The words of text that is not Python, some of which may name the notebook's variables.</summary>
internal static class MagicWords
{
    public static IEnumerable<string> In(string text) => Find(text, onlyExpanded: false);

    /// <summary>Those that IPython would expand in a shell's command: after <c>$</c>, or in braces.</summary>
    public static IEnumerable<string> ExpandedIn(string text) => Find(text, onlyExpanded: true);

    private static IEnumerable<string> Find(string text, bool onlyExpanded)
    {
        for (int at = 0, braces = 0; at < text.Length; at++)
        {
            int length = PythonNames.LengthAtStart(text.AsSpan(at));
            if (length > 0 && (!onlyExpanded || braces > 0 || (at > 0 && text[at - 1] == '$')))
                yield return PythonNames.Normalize(text.Substring(at, length));
            braces = text[at] == '{' ? braces + 1 : text[at] == '}' ? Math.Max(braces - 1, 0) : braces;
            at += Math.Max(length - 1, 0);
        }
    }
}
