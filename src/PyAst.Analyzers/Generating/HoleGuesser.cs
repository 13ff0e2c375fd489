using System.Text.RegularExpressions;
using PyAst.Analysis;

namespace PyAst.Analyzers.Generating;

/// <summary>
/// Guesses the holes of a pattern that does not parse, from the words around each. The class then keeps its
/// properties, and the code that uses them gets no errors of its own. The build fails anyway, so none of it runs.
/// </summary>
internal static class HoleGuesser
{
    public static (string Name, HoleKind Kind)[] Guess(string text) =>
    [
        .. Regex.Matches(text, @"(\$+)(\w+)").Cast<Match>().Where(hole => hole.Groups[2].Value != "_")
            .GroupBy(hole => hole.Groups[2].Value, (name, same) => (name, KindOf(same.First(), text))),
    ];

    private static HoleKind KindOf(Match hole, string text)
    {
        string before = text[..hole.Index], after = text[(hole.Index + hole.Length)..];
        int opener = InnermostOpener(before);
        bool isParameter = EndsIn(before, @"\blambda\b[^:]*")
            || (opener >= 0 && EndsIn(before[..opener], @"\bdef\s+[$\w]*\s*"));
        if (hole.Groups[1].Length == 1)
        {
            bool isName = EndsIn(before, @"(\.|\b(def|class|import|global|nonlocal|except\b.*\bas)|(^|\n)\s*from)\s*")
                || (isParameter && EndsIn(before, @"([(,*]|lambda)\s*"))
                || (opener >= 0 && EndsIn(before, @"[(,]\s*") && Regex.IsMatch(after, @"^\s*=(?!=)"));
            return isName ? HoleKind.Name : HoleKind.Expression;
        }

        // A block that follows a header shows that a bracket of the header was left open.
        return isParameter && !EndsIn(before, @":\s*") ? HoleKind.Parameters
            : EndsIn(before, @":\s*") || (opener < 0 && EndsIn(before, @"(^|[\n;)])\s*")) ? HoleKind.Statements
            : opener < 0 || before[opener] == '{' ? HoleKind.Items
            : before[opener] == '(' && EndsIn(before[..opener], @"[\w)\]]") ? HoleKind.Arguments
            : HoleKind.Expressions;
    }

    private static bool EndsIn(string text, string expression) =>
        Regex.IsMatch(text, $@"(?:{expression})\z", RegexOptions.RightToLeft);

    private static int InnermostOpener(string text)
    {
        for (int index = text.Length - 1, depth = 0; index >= 0; index--)
        {
            depth += text[index] is ')' or ']' or '}' ? 1 : text[index] is '(' or '[' or '{' ? -1 : 0;
            if (depth < 0)
                return index;
        }

        return -1;
    }
}
