using PyAst.CodeWriting;

namespace PyAst.PegCompiler.Emitting;

/// <summary>Writes the cheapest test of a token's kind: a comparison, a range, or one load from a table.</summary>
internal sealed class TokenTests(Grammar grammar)
{
    private readonly List<TokenSet> _tables = [];

    public static string KindAt(int offset) => offset == 0 ? "Kind" : $"Peek({offset})";

    public string NameOf(int kind) => "TokenKind." + grammar.TokenKinds[kind].Name;

    public string Test(int offset, TokenSet kinds)
    {
        string subject = KindAt(offset);
        int[] members = [.. kinds.Members];
        if (members.Length == 1)
            return $"{subject} == {NameOf(members[0])}";
        if (members.Length > 0 && members[^1] - members[0] == members.Length - 1)
            return $"(uint)({subject} - {NameOf(members[0])}) <= {NameOf(members[^1])} - {NameOf(members[0])}";

        if (!_tables.Contains(kinds))
            _tables.Add(kinds);
        return $"Set{_tables.IndexOf(kinds)}[(int){subject}] != 0";
    }

    public void EmitTables(CodeWriter writer)
    {
        for (int index = 0; index < _tables.Count; index++)
        {
            TokenSet kinds = _tables[index];
            // An entry for every byte value, so that indexing by a kind needs no bounds check.
            IEnumerable<int> entries = Enumerable.Range(0, TokenSet.Capacity).Select(k => kinds.Contains(k) ? 1 : 0);
            writer.WriteLines($"""

                // {string.Join(" ", kinds.Members.Select(kind => grammar.TokenKinds[kind].Name))}
                private static ReadOnlySpan<byte> Set{index} => [{string.Join(",", entries)}];
                """);
        }
    }
}
