using System.Text.RegularExpressions;

namespace PyAst.PegCompiler.Analysis;

/// <summary>
/// Turns the grammar into that of the verdict parser, which builds nothing. Every node, name and array becomes a
/// <c>Shape</c>, and every list being gathered a <c>ShapeList</c>. A call stays a call, so the verdict parser does not
/// compile until each action has a twin there.
/// </summary>
internal static class Shapes
{
    public const string Type = "Shape", ListType = "ShapeList", None = "Shape.None";

    /// <summary>Brackets with all that is in them.</summary>
    private const string Balanced = @"[(\[{](?>[^()\[\]{}]+|(?<open>[(\[{])|(?<-open>[)\]}]))*(?(open)(?!))[)\]}]";

    private static readonly (string Pattern, string Replacement)[] Rewrites =
    [
        (@" \?\? \[\]", ""),
        ($@"\bnew [\w.]+(?=\(){Balanced}(?:\s*(?=\{{){Balanced})?", "Shape.Other"),
        (@"(?<![\w\]])\[\]|Array\.Empty<\w+>\(\)", "Shape.Empty"),
        ($@"(?<![\w\]])(?=\[){Balanced}", "Shape.Other"),
        (@"\bnull\b", None),
    ];

    /// <summary>The grammar whose entries are the rules marked <c>verdict</c>.</summary>
    public static Grammar Of(Grammar grammar) => grammar with { Rules = [.. grammar.Rules.Select(Of)] };

    private static Rule Of(Rule rule) => rule with
    {
        Traits = rule.Is(RuleTraits.Verdict) ? rule.Traits | RuleTraits.Entry : rule.Traits & ~RuleTraits.Entry,
        Type = rule.Type is null ? null : Type,
        Parameters = [.. rule.Parameters.Select(Of)],
        Locals = [.. rule.Locals.Select(Of)],
        Body = Of(rule.Body),
    };

    private static RuleVariable Of(RuleVariable variable) => variable with
    {
        Type = variable.Type.StartsWith("Gathered<", StringComparison.Ordinal) ? ListType
            : variable.Type is "int" or "bool" or "string" or "Precedence" ? variable.Type
            : Type,
    };

    private static RuleChoice Of(RuleChoice choice) =>
        new([.. choice.Alternatives.Select(way => way with { Items = [.. way.Items.Select(Of)] })]);

    private static Item Of(Item item) => item switch
    {
        RuleChoice choice => Of(choice),
        Optional optional => new Optional(Of(optional.Body)),
        Loop loop => new Loop(Of(loop.Body)),
        Capture capture => capture with { Source = Of(capture.Source) },
        Call call => call with { Arguments = Of(call.Arguments) },
        Predicate predicate => new Predicate(Of(predicate.Condition)),
        Effect effect => new Effect(Of(effect.CSharp)),
        Result result => new Result(Of(result.Value)),
        _ => item,
    };

    private static CSharp Of(CSharp code) => code with { Text = Of(code.Text) };

    private static string Of(string code) =>
        Rewrites.Aggregate(code, (text, rewrite) => Regex.Replace(text, rewrite.Pattern, rewrite.Replacement));
}
