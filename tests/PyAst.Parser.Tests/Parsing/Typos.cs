namespace PyAst.Parser.Tests.Parsing;

/// <summary>Makes programs, valid or not, by damaging the recorded valid ones.</summary>
internal static class Typos
{
    private static readonly string[] Programs = RecordedCase.PlainSources("trees.cases");

    private static readonly string[] Insertions =
    [
        .. Syntax.TokenSpellings.ByKind.Where(spelling => spelling.Length > 0).Select(spelling => $" {spelling} "),
        "a", "1", "'s'", "b's'", "f'{a}'", "'", "\"\"\"", "\\", "\\\n", "\n", "\n  ", "\n\t", "\r\n", "é", "$", "# c",
    ];

    public static IEnumerable<string> Generate(int seed, int count, int programsEach, int typosEach)
    {
        var random = new Random(seed);
        for (int made = 0; made < count; made++)
        {
            string source = string.Join('\n', random.GetItems(Programs, programsEach));
            for (int typo = 0; typo < typosEach; typo++)
            {
                int start = random.Next(source.Length + 1), end = Math.Min(start + random.Next(4), source.Length);
                string insertion = random.Next(3) == 0 ? "" : Insertions[random.Next(Insertions.Length)];
                source = source[..start] + insertion + source[end..];
            }

            // Cutting may have split a surrogate pair.
            yield return string.Concat(source.EnumerateRunes());
        }
    }
}
