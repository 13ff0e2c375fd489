using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

// Parentheses that only group belong to a place, not to the node in it.
internal sealed partial class Rewriter
{
    private static bool IsLoose(PythonNode node, Precedence precedence, Slot slot) =>
        precedence < slot.Lowest && !(slot.Role == Role.Index && node is Expr.Tuple);

    /// <summary>Writes a child with the parentheses that it needs, or that its place had.</summary>
    private void WriteChild(Element element, Element? place, bool isEnclosed = false)
    {
        PythonNode child = element.Child!;
        int origin = OriginOf(child), before = place is null ? Baseline.None : baseline.OriginOf(place.Child!);
        Extent inner = place is null ? default : map.TokensOf(before), outer = place?.Tokens ?? default;
        isEnclosed |= _setting.IsEnclosed || element.IsEnclosed;

        bool stays = origin >= 0 && origin == before;
        bool needs = NeedsParentheses(element, inner == outer ? place : null, isEnclosed);
        bool keeps = inner != outer && element.Parenthesized != false
            && (stays || needs || ParenthesesOutlast(place!, inner, child));
        if (keeps)
            Copy(map.StartOf(outer.First), map.StartOf(inner.First));
        else if (needs)
            Write("(");
        Add(StepKind.KeepApart);
        Setting setting = _setting with { IsEnclosed = isEnclosed || keeps || needs };
        Add(stays ? StepKind.Node : StepKind.MovedNode, child, element.Slot, setting);
        if (keeps)
            Copy(map.EndOf(inner.Last), map.EndOf(outer.Last));
        else if (needs)
            Write(")");
        Add(StepKind.KeepApart);
    }

    /// <param name="element">The child and its slot.</param>
    /// <param name="barePlace">What stood there, if it had no parentheses.</param>
    /// <param name="isEnclosed">Whether a bracket is open there.</param>
    private bool NeedsParentheses(Element element, Element? barePlace, bool isEnclosed)
    {
        PythonNode child = element.Child!;
        int origin = OriginOf(child), before = barePlace is null ? Baseline.None : baseline.OriginOf(barePlace.Child!);
        if (element.Parenthesized is { } fixedly)
            return fixedly && !(barePlace?.Parenthesized == true && Ast.Compare(barePlace.Child!, child));
        if (!isEnclosed && origin >= 0 && child is Expr or Pattern
            && map.TokensOf(origin) is { IsEmpty: false } tokens && map.NeedsBrackets(tokens))
        {
            return true;
        }

        // The grammar allows more than a slot says, as in `return a, b`. What stood bare here can stand bare.
        Precedence precedence = PrecedenceOf(child, origin);
        return IsLoose(child, precedence, element.Slot) && !(barePlace?.Child is { } old
            && old.NodeKind == child.NodeKind && PrecedenceOf(old, before) == precedence
            && barePlace.Slot.Lowest == element.Slot.Lowest);
    }

    /// <summary>Whether a place's parentheses were its layout, rather than something its old node needed.</summary>
    private bool ParenthesesOutlast(Element place, Extent inner, PythonNode child)
    {
        if (map[place.Tokens.First].Lineno != map[inner.First].Lineno
            || map[place.Tokens.Last].Lineno != map[inner.Last].EndLineno)
        {
            return true;
        }

        Precedence was = PrecedenceOf(place.Child!, baseline.OriginOf(place.Child!));
        return !(place.Parenthesized ?? IsLoose(place.Child!, was, place.Slot)) && !map.NeedsBrackets(inner)
            && child is not (Expr.GeneratorExp or Expr.Tuple);
    }

    /// <summary>The precedence of a node as it will be written: a sequence stays with or without brackets.</summary>
    private Precedence PrecedenceOf(PythonNode node, int origin) =>
        origin >= 0 && node is Expr.Tuple { Elts.Length: > 0 } or Pattern.MatchSequence { Patterns.Length: > 0 }
            ? map.IsBracketed(map.TokensOf(origin)) ? Precedence.Atom : Precedence.Tuple
            : Precedences.Of(node, node.NodeKind);
}
