using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Finds the holes of a text, and for each a form that Python's grammar takes in its place.</summary>
internal static class HoleReader
{
    /// <returns>The holes in order, each with what must stand before and after the name that it is given.</returns>
    public static List<(Hole Hole, string Before, string After)> Read(string text)
    {
        // With a letter for each dollar a hole is a name, and the tokenizer tells code from strings and comments.
        PythonToken[] tokens =
        [
            .. ParsedSource.From(text.Replace('$', '_')).Tokens
                .Where(token => token.Kind is not (PythonTokenKind.Comment or PythonTokenKind.Nl)),
        ];
        List<(Hole Hole, Bracket Level, bool AfterEquals, bool IsAlone)> holes = [];
        var levels = new Stack<Bracket>([new Bracket("")]);
        string previous = "";
        for (int index = 0; index < tokens.Length; index++)
        {
            PythonToken token = tokens[index];
            string word = text.Substring(token.Span.Start, token.Span.Length);
            Bracket level = levels.Peek();
            if (token.Kind == PythonTokenKind.Name && word.Any(letter => letter == '$'))
            {
                Hole hole = ToHole(word, token.Span, text) with { IsInTuple = level.IsGroup };
                bool afterEquals = level.HasEquals && previous == ",";
                bool isAlone = level.IsGroup && previous == "(" && tokens[index + 1].Text == ")";
                holes.Add((hole, previous is "," or "{" ? level : new Bracket(""), afterEquals, isAlone));
            }
            else if (token.Kind is PythonTokenKind.Operator or PythonTokenKind.Name)
            {
                Follow(levels, word, startsItem: previous is "," or "(" or "{");
                if (word == "(")
                    levels.Peek().IsGroup = index == 0 || !TakesList(tokens[index - 1]);
            }

            previous = word;
        }

        return
        [
            .. holes.Select(found => (
                found.Hole,
                found is { Hole.IsRun: true, Level: { Opener: "{", HasColon: true } } ? "**" : "",
                found is { Hole.IsRun: true, AfterEquals: true, Level.Opener: "(" or "[" or "lambda" } ? "=0"
                : found is { Hole.IsRun: true, IsAlone: true } ? ","
                : "")),
        ];
    }

    /// <summary>Whether parentheses after a token hold arguments, parameters or imported names.</summary>
    private static bool TakesList(PythonToken token) => token.Kind == PythonTokenKind.Name
        ? token.Text == "import" || !(PythonNames.IsKeyword(token.Text) || token.Text is "match" or "case")
        : token.Text is ")" or "]";

    private static void Follow(Stack<Bracket> levels, string word, bool startsItem)
    {
        Bracket level = levels.Peek();
        switch (word)
        {
            case "(" or "[" or "{" or "lambda":
                levels.Push(new Bracket(word));
                break;
            case ")" or "]" or "}" when levels.Count > 1:
            case ":" when level.Opener == "lambda":
                levels.Pop();
                break;
            case ":":
                level.HasColon = true;
                break;
            case "=":
                level.HasEquals = true;
                break;
            case "**" when startsItem:
                level.HasColon = level.HasEquals = true;
                break;
        }
    }

    private static Hole ToHole(string word, SourceSpan span, string text)
    {
        string name = word.TrimStart('$');
        int dollars = word.Length - name.Length;
        string? fault = dollars == 0 || name.Any(letter => letter == '$') ? "a hole cannot be part of a longer name"
            : dollars is not (1 or 3) ? "a hole starts with $ for one thing, or with $$$ for a run"
            : dollars == 1 && name.Length == 0 ? "a hole needs a name: write $X, or $_ to capture nothing"
            : null;
        return fault is null
            ? new Hole(name is "" or "_" ? null : name, dollars == 3, span)
            : throw new PatternException(fault, text, span);
    }

    /// <summary>
    /// A pair of brackets, or a lambda's parameters. A plain name cannot follow a keyword or an entry.
    /// </summary>
    private sealed class Bracket(string opener)
    {
        public string Opener => opener;

        public bool IsGroup { get; set; }

        public bool HasEquals { get; set; }

        public bool HasColon { get; set; }
    }
}
