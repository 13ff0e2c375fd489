using Microsoft.CodeAnalysis.CSharp;

namespace PyAst.Generator.Naming;

/// <summary>The C# spellings of ASDL names.</summary>
internal static class Identifiers
{
    public static string Pascal(string name) =>
        string.Concat(name.Split('_').Where(part => part.Length > 0)
            .Select(part => char.ToUpperInvariant(part[0]) + part.Substring(1)));

    public static string Camel(string pascal) => char.ToLowerInvariant(pascal[0]) + pascal.Substring(1);

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>
    /// Gives each wish its name, or that name with <paramref name="suffix"/> if it is reserved or was wished for
    /// before. A suffixed name never takes what another wishes for.
    /// </summary>
    public static string[] Allot(IEnumerable<string> wishes, Func<string, bool> isReserved, string suffix)
    {
        string[] names = [.. wishes];
        HashSet<string> wished = [.. names];
        HashSet<string> given = [];
        for (int i = 0; i < names.Length; i++)
        {
            string wish = names[i];
            for (int n = 1; !IsFree(names[i], wish); n++)
                names[i] = n == 1 ? wish + suffix : $"{wish}{suffix}{n}";
            given.Add(names[i]);
        }
        return names;

        bool IsFree(string name, string wish) =>
            !isReserved(name) && !given.Contains(name) && (name == wish || !wished.Contains(name));
    }
}
