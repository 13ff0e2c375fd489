namespace PyAst.PegCompiler.Analysis;

/// <summary>
/// Proves that no input overflows the stack: every cycle of calls must pass a rule that <c>nests</c>.
/// </summary>
internal static class RecursionCheck
{
    public static void Run(ParserRules table)
    {
        HashSet<string> cleared = [];
        List<string> path = [];
        foreach (Rule rule in table.Rules)
            Visit(rule);

        void Visit(Rule rule)
        {
            if (rule.Is(RuleTraits.Nests) || cleared.Contains(rule.Name))
                return;
            if (path.Contains(rule.Name))
            {
                string cycle = string.Join(" > ", path.SkipWhile(name => name != rule.Name).Append(rule.Name));
                throw new GrammarException($"unguarded recursion: mark one rule of {cycle} with 'nests'", rule.Line);
            }

            path.Add(rule.Name);
            foreach (Call call in ParserRules.Flatten(rule.Body).OfType<Call>())
                Visit(table[call]);
            path.RemoveAt(path.Count - 1);
            cleared.Add(rule.Name);
        }
    }
}
