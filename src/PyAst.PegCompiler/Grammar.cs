namespace PyAst.PegCompiler;

/// <summary>A grammar file. docs/architecture.md describes the notation.</summary>
/// <param name="TokenNamespace">Where the token enum goes.</param>
/// <param name="ParserNamespace">Where the parsers go.</param>
/// <param name="TokenKinds">The enum's members, in order: a kind's number is its index.</param>
/// <param name="Rules">The rules of both parsers.</param>
internal sealed record Grammar(
    string TokenNamespace, string ParserNamespace, IReadOnlyList<KindOfToken> TokenKinds, IReadOnlyList<Rule> Rules)
{
    /// <summary>Other namespaces that the actions use.</summary>
    public IReadOnlyList<string> Imports { get; init; } = [];
}

/// <summary>A member of the token enum. One whose text varies has an empty <paramref name="Spelling"/>.</summary>
internal sealed record KindOfToken(string Name, string Spelling);

/// <summary>The two sets of rules in a grammar. The verdict parser has the fast ones.</summary>
[Flags]
internal enum Parsers
{
    Fast = 1,
    Diagnosing = 2,
    Both = Fast | Diagnosing,
}

[Flags]
internal enum RuleTraits
{
    None = 0,

    /// <summary>Called from C#.</summary>
    Entry = 1,

    /// <summary>The diagnosing parser remembers its result at each position.</summary>
    Memo = 2,

    /// <summary>Counts towards the depth limit and guards the stack.</summary>
    Nests = 4,

    /// <summary>Compiled into its callers in the fast parser.</summary>
    Inline = 8,

    /// <summary>Reports errors and consumes nothing; a call is a <see cref="Check"/>.</summary>
    Errors = 16,

    /// <summary>The verdict parser starts here.</summary>
    Verdict = 32,
}

/// <summary>A C# variable: a rule's parameter or local.</summary>
internal sealed record RuleVariable(string Type, string Name);

/// <summary>A rule. Without a <paramref name="Type"/> it only succeeds or fails.</summary>
internal sealed record Rule(
    string Name,
    int Line,
    Parsers Parsers,
    RuleTraits Traits,
    string? Type,
    IReadOnlyList<RuleVariable> Parameters,
    IReadOnlyList<RuleVariable> Locals,
    RuleChoice Body)
{
    public bool Is(RuleTraits trait) => (Traits & trait) != 0;
}

/// <summary>One way to match. A <paramref name="Speculative"/> one may be undone in the fast parser.</summary>
internal sealed record Alternative(IReadOnlyList<Item> Items, Parsers Parsers, bool Speculative);

/// <summary>C# text, and its line in the grammar file.</summary>
internal sealed record CSharp(string Text, int Line);

internal abstract record Item;

/// <summary>One token of any of these kinds.</summary>
internal sealed record Terminal(TokenSet Kinds) : Item;

internal sealed record Call(string Rule, string Arguments, int Line) : Item;

internal sealed record RuleChoice(IReadOnlyList<Alternative> Alternatives) : Item;

internal sealed record Optional(RuleChoice Body) : Item;

/// <summary>Zero or more matches.</summary>
internal sealed record Loop(RuleChoice Body) : Item;

internal sealed record Lookahead(RuleChoice Body, bool Wanted) : Item;

/// <summary>Alternatives that report errors. The diagnosing parser's first pass tries only eager ones.</summary>
internal sealed record Check(RuleChoice Body, bool Eager = false) : Item;

/// <summary>Stores a token's index, a rule's result or a C# value, or appends it to a list.</summary>
internal sealed record Capture(string Variable, Item Source, bool Gathers) : Item;

internal sealed record Predicate(CSharp Condition) : Item;

/// <summary>C# statements; as the source of a <see cref="Capture"/>, an expression.</summary>
internal sealed record Effect(CSharp CSharp) : Item;

/// <summary>Ends the rule with a value, or ends a check after reporting.</summary>
internal sealed record Result(CSharp Value) : Item;

/// <summary>From here on, a failure does not try the later alternatives.</summary>
internal sealed record Cut : Item;

/// <summary>Never matches.</summary>
internal sealed record Failure : Item;
