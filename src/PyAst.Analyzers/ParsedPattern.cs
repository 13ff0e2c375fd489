using System.Collections.Concurrent;
using PyAst.Analysis;

namespace PyAst.Analyzers;

/// <summary>What came of parsing a pattern. An editor asks again at each keystroke, so the answers are kept.</summary>
internal sealed record ParsedPattern(CodePattern? Pattern, PatternException? Fault)
{
    private const int MostKept = 4096;

    private static readonly ConcurrentDictionary<string, ParsedPattern> Kept = new();

    public static ParsedPattern Of(string text)
    {
        if (Kept.TryGetValue(text, out ParsedPattern? known))
            return known;
        if (Kept.Count >= MostKept)
            Kept.Clear();
        CodePattern? pattern = null;
        PatternException? fault = FaultOf(() => pattern = CodePattern.Parse(text));
        return Kept[text] = new ParsedPattern(pattern, fault);
    }

    public static PatternException? FaultOf(Action read)
    {
        try
        {
            read();
            return null;
        }
        catch (PatternException fault)
        {
            return fault;
        }
    }
}
