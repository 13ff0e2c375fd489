using PyAst.Unicode;

namespace PyAst.Syntax;

/// <summary>Tells the names that source text can produce from strings that would be read as something else.</summary>
internal static class Names
{
    /// <summary>A keyword counts: the parser gives <c>Name('if')</c> for letters that normalize to it.</summary>
    public static bool IsIdentifier(string? name)
    {
        if (name is null or "" or "None" or "True" or "False" || name[0] is >= '0' and <= '9')
            return false;
        foreach (char character in name)
        {
            if ((uint)((character | 0x20) - 'a') > 'z' - 'a' && character is not ('_' or (>= '0' and <= '9')))
                return IsUnicodeIdentifier(name);
        }
        return true;
    }

    public static bool IsDotted(string? name) => name is not null && Array.TrueForAll(name.Split('.'), IsIdentifier);

    private static bool IsUnicodeIdentifier(string name)
    {
        for (int index = 0; index < name.Length;)
        {
            bool first = index == 0;
            int codePoint = CodePoints.Next(name.AsSpan(), ref index);
            if (!(first ? Identifiers.IsStart(codePoint) : Identifiers.IsContinue(codePoint)))
                return false;
        }
        return Nfkc.Normalize(name) == name;
    }
}
