using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>The parts of what stands between two brackets that can have a line each.</summary>
/// <param name="Parts">The items with their commas; or, in a comprehension, its element and its clauses.</param>
/// <param name="IsList">Whether they are items, so that a comma after the last changes nothing.</param>
internal sealed record BracketItems(List<Extent> Parts, bool IsList)
{
    public static BracketItems Of(CodeMap map, int first, int last)
    {
        List<int> commas = [], clauses = [];
        for (int token = first, lambdas = 0; token <= last; token = After(map, token))
        {
            if (map.Is(token, "lambda"))
                lambdas++;
            else if (lambdas > 0 && map.Is(token, ":"))
                lambdas--;
            else if (lambdas == 0 && map.Is(token, ","))
                commas.Add(token + 1);
            else if (map.Is(token, "async") || (map.Is(token, "for") && !map.Is(token - 1, "async"))
                || (clauses.Count > 0 && map.Is(token, "if")))
            {
                clauses.Add(token);
            }
        }

        int[] starts = [first, .. (clauses.Count > 0 ? clauses : commas).Where(token => token <= last), last + 1];
        return new BracketItems(
            [.. starts.Zip(starts.Skip(1), (start, next) => new Extent(start, next - 1))],
            IsList: clauses.Count == 0 && commas.Count > 0);
    }

    /// <summary>The token after one, or after all of the brackets or the formatted string that it opens.</summary>
    public static int After(CodeMap map, int token)
    {
        if (map.KindOf(token) is not (TokenKind.FStringStart or TokenKind.TStringStart))
            return Math.Max(token, map.CloserOf(token)) + 1;
        while (++token < map.Count && map.KindOf(token) is not TokenKind.StringEnd)
            token = Math.Max(token, map.CloserOf(token));
        return token + 1;
    }
}
