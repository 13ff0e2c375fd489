using PyAst.Checking;
using PyAst.Syntax;

namespace PyAst.Analysis.Notebooks;

/// <summary>Finds what IPython adds to Python in a cell: magics, shell commands, help and automatic calls.</summary>
internal static class Magics
{
    /// <summary>
    /// The spans of those, in order. Each runs to the end of its line, or of the lines it continues on.
    /// </summary>
    public static IEnumerable<SourceSpan> In(string text)
    {
        var scanner = new StatementScanner(text);
        for (int next = 0; next < text.Length;)
        {
            int start = SkipSpace(text, next);
            if (StartsCommand(text, start))
            {
                yield return Continued(text, start, out next);
            }
            else if (scanner.Scan(start, after => IsAssigned(text.AsSpan(SkipSpace(text, after)))))
            {
                yield return Continued(text, SkipSpace(text, scanner.CodeEnd), out next);
            }
            else
            {
                next = scanner.Next;
                if (scanner.IsClosed && AsksForHelp(text.AsSpan(start, next - start), scanner.CodeEnd - start))
                    yield return new SourceSpan(start, scanner.CodeEnd - start);
            }
        }
    }

    /// <summary>
    /// The line of a one-line cell such as <c>pip install x</c>, which IPython runs with no <c>%</c>.
    /// </summary>
    public static SourceSpan? Unmarked(string text)
    {
        if (TextLine.AllOf(text).SkipWhile(line => line.IsBlank).ToList() is not [TextLine only])
            return null;

        int length = PythonNames.LengthAtStart(only.Text);
        ReadOnlySpan<char> rest = only.Text[length..];
        return rest is [' ' or '\t', ..] && rest.TrimStart() is not ['=' or ',', ..]
            && BuiltInMagics.Contains(only.Text[..length].ToString())
                ? only.First(only.Text.TrimEnd().Length)
                : null;
    }

    /// <summary>
    /// How much of a magic such as <c>%time f(x)</c> is before the Python that it runs; 0 if it runs none.
    /// </summary>
    public static int LengthBeforeCode(string magic)
    {
        int at = WordEnd(magic, 0);
        if (magic[..at] is not ("%time" or "%timeit" or "%prun") || TextLine.From(magic, 0).End < magic.Length)
            return 0;

        bool awaitsValue = false;
        for (at = SkipSpace(magic, at); at < magic.Length && (awaitsValue || magic[at] == '-');)
        {
            int end = WordEnd(magic, at);
            awaitsValue = magic[at..end] is "-n" or "-r" or "-p" or "-v" or "-l" or "-s" or "-T" or "-D";
            at = SkipSpace(magic, end);
        }

        // What %timeit imports is its own, and must not seem to serve the rest of the notebook.
        bool importsForItself = magic[..WordEnd(magic, 0)] == "%timeit" && MagicWords.In(magic).Contains("import");
        return at < magic.Length && magic[at] != '#' && !importsForItself && SyntaxCheck.IsValid($"pass; {magic[at..]}")
            ? at
            : 0;
    }

    private static bool StartsCommand(string text, int start) => text.AsSpan(start) switch
    {
        ['!' or '%' or '/', '=', ..] or ['/', '/', ..] => false,
        ['!' or '%' or '?', ..] => true,
        [',' or ';' or '/', ..] => IsCall(text.Substring(start, Continued(text, start, out _).Length)),
        _ => false,
    };

    /// <summary>Whether <c>/f a b</c>, or a form that quotes its arguments, makes a call that is Python.</summary>
    private static bool IsCall(string line)
    {
        string[] parts = line[1..].Replace("\\\r\n", " ").Replace("\\\n", " ").Split([' '], 2);
        string rest = parts is [_, string after] ? after : "";
        string[] words = rest.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return line[0] == '/'
            ? parts[0].Length > 0 && SyntaxCheck.IsValid($"{parts[0]}({string.Join(", ", words)})")
            : SyntaxCheck.IsValid($"{parts[0]}(\"{(line[0] == ';' ? rest : string.Join("\", \"", words))}\")");
    }

    private static bool IsAssigned(ReadOnlySpan<char> value) => value switch
    {
        ['!', '=', ..] => false,
        ['!', ..] => true,
        ['%', .. var call] => PythonNames.LengthAtStart(call.TrimStart(" \t".AsSpan())) > 0,
        _ => false,
    };

    /// <summary>Whether a line ends in <c>?</c> or <c>??</c> after a name, a wildcard, or such a one's item.</summary>
    private static bool AsksForHelp(ReadOnlySpan<char> line, int codeLength)
    {
        if (line[codeLength..] is ['#', ..] || line[..codeLength] is not [.. var target, '?'])
            return false;

        target = target is [.. var shorter, '?'] ? shorter : target;
        while (target is [.. var open, ']'])
        {
            ReadOnlySpan<char> bare = open.TrimEnd("0123456789".AsSpan());
            if (bare.Length == open.Length || bare is not ([.., '['] or [.., '[', '-']))
                return false;
            target = bare[..bare.LastIndexOf('[')];
        }

        return target.TrimEnd("0123456789".AsSpan()) is [.., char last] && (last is '*' or '_' || char.IsLetter(last));
    }

    private static SourceSpan Continued(string text, int start, out int next)
    {
        var line = TextLine.From(text, start);
        while (line.Text is [.., '\\'] && line.Next < text.Length)
            line = TextLine.From(text, line.Next);
        next = line.Next;
        return new SourceSpan(start, text.AsSpan(start, line.End - start).TrimEnd(" \t".AsSpan()).Length);
    }

    private static int SkipSpace(string text, int at)
    {
        while (text.AsSpan(at) is [' ' or '\t' or '\f', ..] or ['\\', '\r' or '\n', ..])
            at = text[at] == '\\' ? TextLine.From(text, at).Next : at + 1;
        return at;
    }

    private static int WordEnd(string text, int at) => text.IndexOf(' ', at) is >= 0 and int end ? end : text.Length;
}
