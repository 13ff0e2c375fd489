namespace PyAst.Projects.Finding;

/// <summary>The characters that brackets in a glob stand for.</summary>
/// <param name="ranges">The first and the last character of each range.</param>
/// <param name="isNegated">Whether it stands for all the others.</param>
internal sealed class CharacterClass(string ranges, bool isNegated)
{
    /// <summary>Reads from just after <c>[</c> to just after <c>]</c>; null, and no move, if it is malformed.</summary>
    public static CharacterClass? Read(string pattern, ref int position, bool isGit)
    {
        int at = position;
        bool isNegated = at < pattern.Length && pattern[at] is '!' or '^';
        at += isNegated ? 1 : 0;

        string ranges = "";
        while (at < pattern.Length && (pattern[at] != ']' || ranges.Length == 0))
        {
            ReadOnlySpan<char> rest = pattern.AsSpan(at);
            if (isGit && rest[..(rest.IndexOf(']') + 1)] is ['[', ':', .. var name, ':', ']'])
            {
                if (RangesOf(name) is not { } named)
                    return null;
                ranges += named;
                at += name.Length + "[::]".Length;
                continue;
            }

            char first = Take(pattern, ref at, isGit), last = first;
            if (pattern.AsSpan(at) is ['-', not ']', ..])
            {
                at++;
                last = Take(pattern, ref at, isGit);
            }

            // For git, a range that runs backwards still has its first character.
            ranges += $"{first}{(isGit && last < first ? first : last)}";
        }

        if (at == pattern.Length)
            return null;
        position = at + 1;
        return new CharacterClass(ranges, isNegated);
    }

    public bool Contains(char character, bool ignoreCase) =>
        (Lists(character) || (ignoreCase && char.IsAsciiLetter(character) && Lists((char)(character ^ ' '))))
        != isNegated;

    private static char Take(string pattern, ref int at, bool isGit)
    {
        if (isGit && pattern.AsSpan(at) is ['\\', _, ..])
            at++;
        return pattern[at++];
    }

    private static string? RangesOf(ReadOnlySpan<char> name) => name switch
    {
        "alnum" => "09AZaz",
        "alpha" => "AZaz",
        "blank" => "\t\t  ",
        "cntrl" => "\0\u001F\u007F\u007F",
        "digit" => "09",
        "graph" => "!~",
        "lower" => "az",
        "print" => " ~",
        "punct" => "!/:@[`{~",
        "space" => "\t\n\r\r  ",
        "upper" => "AZ",
        "xdigit" => "09AFaf",
        _ => null,
    };

    private bool Lists(char character)
    {
        for (int at = 0; at < ranges.Length; at += 2)
        {
            if (character >= ranges[at] && character <= ranges[at + 1])
                return true;
        }

        return false;
    }
}
