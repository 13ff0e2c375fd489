using System.Text;
using PyAst.Syntax;

namespace PyAst.Analysis.Imports;

/// <summary>The groups into which isort sorts imports, in order.</summary>
internal enum ImportSection
{
    Future,
    StandardLibrary,
    ThirdParty,
    FirstParty,
    Relative,
}

/// <summary>The order that isort gives imports. A key is a string that sorts by its code units.</summary>
internal static class ImportOrder
{
    private const char Separator = '\0', Number = '\u0001';

    /// <summary>The orders that the names of a <c>from</c> import commonly have, isort's default first.</summary>
    public static Func<Alias, string>[] OfMembers { get; } =
        [alias => ByType(alias.Name), alias => Natural(alias.Name.ToLowerInvariant()), alias => alias.Name];

    public static ImportSection SectionOf(ImportName import, KnownModules modules) => import.Package switch
    {
        FutureImports.Module => ImportSection.Future,
        "" => ImportSection.Relative,
        string package when StandardLibrary.EverHad(package) => ImportSection.StandardLibrary,
        string package => modules.IsFirstParty(package) ? ImportSection.FirstParty : ImportSection.ThirdParty,
    };

    /// <summary>The key of a statement within its section, by its first name.</summary>
    /// <param name="first">That name.</param>
    /// <param name="isLazy">Whether the statement is lazy.</param>
    /// <param name="mixesForms">Whether both forms are sorted as one, as by <c>force_sort_within_sections</c>.</param>
    public static string KeyOf(ImportName first, bool isLazy, bool mixesForms)
    {
        // The mark after the dots puts `..a` before `.a`.
        string name = first.Module.TrimStart('.');
        string module =
            Natural($"{first.Module[..^name.Length]}{(first.IsRelative ? "_" : "")}{name.ToLowerInvariant()}");
        char form = first.Member is null ? '0' : '1';
        string place = mixesForms ? $"{module}{Separator}{form}" : $"{form}{module}";
        string member = first.Member is null or "*" ? "" : ByType(first.Member);
        return $"{(isLazy ? '1' : '0')}{place}{Separator}{member}{Separator}{first.Alias}";
    }

    public static bool IsSorted(IEnumerable<string> keys)
    {
        string last = "";
        foreach (string key in keys)
        {
            if (string.CompareOrdinal(last, key) > 0)
                return false;
            last = key;
        }

        return true;
    }

    /// <summary>Constants, then classes, then the rest.</summary>
    private static string ByType(string name) =>
        (name.Length > 1 && name.Any(char.IsUpper) && !name.Any(char.IsLower) ? "0"
            : name is [var first, ..] && char.IsUpper(first) ? "1" : "2")
        + Natural(name.ToLowerInvariant());

    /// <summary>Digits count as a number, so that <c>a9</c> comes before <c>a10</c>.</summary>
    private static string Natural(string text)
    {
        var key = new StringBuilder();
        for (int start = 0, end; start < text.Length; start = end)
        {
            for (end = start; end < text.Length && text[end] is >= '0' and <= '9';)
                end++;
            if (end == start)
            {
                key.Append(text[end++]);
                continue;
            }

            string digits = text[start..end].TrimStart('0');
            key.Append(Number).Append((char)digits.Length).Append(digits);
        }

        return key.ToString();
    }
}
