using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>
/// Puts a child in its place. Parentheses that only group belong to the place, not to the node in it.
/// </summary>
internal sealed class ChildWriter(Script script, Lineage lineage)
{
    /// <summary>The parsed node whose text may be used for a node here.</summary>
    public Origin? OriginOf(PythonNode node, Setting setting) =>
        setting.Widening == Widening.None && lineage.OriginOf(node) is { Tokens.IsEmpty: false } origin ? origin : null;

    /// <summary>Writes a child with the parentheses that it needs, or that its place had.</summary>
    /// <param name="element">The child and its slot.</param>
    /// <param name="place">What stood there in the source, if anything did.</param>
    /// <param name="setting">That of its parent.</param>
    public void Write(Element element, Element? place, Setting setting)
    {
        PythonNode child = element.Child!;
        Origin? old = place?.Origin, origin = OriginOf(child, setting);
        bool stays = origin is not null && origin == old;
        if (!stays && old is not null)
            script.Mark(old.Source, place!.Tokens.First, AnchorKind.Replaced);
        if (origin is null && setting.Widening == Widening.None && ModelFor(child, old) is { } model)
            (origin, stays) = (model, true);

        // A field has no room for the lines that code had elsewhere.
        if (setting.IsInField && !stays && origin?.Source.Margins.SpansLines(origin.Tokens) == true)
            (origin, setting) = (null, setting with { Widening = Widening.Header });

        bool isEnclosed = setting.IsEnclosed || element.IsEnclosed;
        bool isGrouped = old is not null && place!.Tokens != old.Tokens;
        bool needs = NeedsParentheses(element, origin, isGrouped ? null : place, isEnclosed);
        bool keeps =
            isGrouped && element.Parenthesized != false && (stays || needs || ParenthesesOutlast(place!, child));
        Setting inside = setting with { IsEnclosed = isEnclosed || keeps || needs, HasNewParentheses = false };
        if (keeps)
            WriteInOldParentheses(element, origin, place!, inside, stays);
        else if (needs)
            WriteInParentheses(element, origin, inside, stays);
        else
            WriteBare(element, origin, inside, stays);
        script.KeepApart();
    }

    private static bool IsLoose(PythonNode node, Precedence precedence, Slot slot) =>
        precedence < slot.Lowest && !(slot.Role == Role.Index && node is Expr.Tuple);

    /// <summary>
    /// The string whose spelling a new one takes: the one that it replaces, or for an f-string the one that was
    /// formatted there with <c>%</c> or a method.
    /// </summary>
    private static Origin? ModelFor(PythonNode child, Origin? old)
    {
        if (old is not { Survives: false })
            return null;
        Origin model = (child, old.Twin) switch
        {
            (Expr.JoinedStr, Expr.BinOp) => old.Children[0],
            (Expr.JoinedStr, Expr.Call { Func: Expr.Attribute }) => old.Children[0].Children[0],
            _ => old,
        };
        return !model.Survives && Form.FamilyOf(child) is { } family && family == Form.FamilyOf(model.Twin)
            ? model
            : null;
    }

    /// <param name="element">The child and its slot.</param>
    /// <param name="origin">The child's text.</param>
    /// <param name="barePlace">What stood there, if it had no parentheses.</param>
    /// <param name="isEnclosed">Whether a bracket is open there.</param>
    private static bool NeedsParentheses(Element element, Origin? origin, Element? barePlace, bool isEnclosed)
    {
        PythonNode child = element.Child!;
        if (element.Parenthesized is { } fixedly)
            return fixedly && !(barePlace?.Parenthesized == true && AstTree.Compare(barePlace.Child!, child));
        if (!isEnclosed && child is Expr or Pattern && origin?.Map.NeedsBrackets(origin.Tokens) == true)
            return true;

        // The grammar allows more than a slot says, as in `return a, b`. What stood bare here can stand bare.
        Precedence precedence = PrecedenceOf(child, origin);
        return IsLoose(child, precedence, element.Slot) && !(barePlace?.Child is { } old
            && old.NodeKind == child.NodeKind && PrecedenceOf(old, barePlace.Origin) == precedence
            && barePlace.Slot.Lowest == element.Slot.Lowest);
    }

    /// <summary>Whether a place's parentheses were its layout, rather than something its old node needed.</summary>
    private static bool ParenthesesOutlast(Element place, PythonNode child)
    {
        Origin old = place.Origin!;
        Margins margins = old.Source.Margins;
        if (margins.SpansLines(new Extent(place.Tokens.First, old.Tokens.First - 1))
            || margins.FollowsBreak(old.Tokens.First) || margins.FollowsBreak(old.Tokens.Last + 1)
            || margins.SpansLines(new Extent(old.Tokens.Last + 1, place.Tokens.Last)))
        {
            return true;
        }

        return !(place.Parenthesized ?? IsLoose(old.Twin, PrecedenceOf(old.Twin, old), place.Slot))
            && !old.Map.NeedsBrackets(old.Tokens) && child is not (Expr.GeneratorExp or Expr.Tuple);
    }

    /// <summary>The precedence of a node as it will be written: a sequence stays with or without brackets.</summary>
    private static Precedence PrecedenceOf(PythonNode node, Origin? origin) =>
        origin is not null && node is Expr.Tuple { Elts.Length: > 0 } or Pattern.MatchSequence { Patterns.Length: > 0 }
            ? origin.Map.IsBracketed(origin.Tokens) ? Precedence.Atom : Precedence.Tuple
            : Precedences.Of(node, node.NodeKind);

    /// <summary>The closer of the brackets that a node had lines of its own in, if those have gone.</summary>
    private static int? LostBracketsOf(Origin origin)
    {
        (int first, int last) = origin.Tokens;
        int closer = origin.Map.Is(last + 1, ",") ? last + 2 : last + 1;
        return origin.Parent is { Survives: false }
            && origin.Map.IsBracketed(new Extent(Math.Max(first - 1, 0), closer))
            && first > 0 && origin.Source.Margins.FollowsBreak(first) ? closer : null;
    }

    private void WriteInOldParentheses(Element element, Origin? origin, Element place, Setting setting, bool stays)
    {
        (Origin old, Extent outer) = (place.Origin!, place.Tokens);
        script.Copy(old.Source, old.Map.StartOf(outer.First), old.Map.StartOf(old.Tokens.First), setting.Shift);
        WriteBare(element, origin, setting, stays);
        script.Copy(old.Source, old.Map.EndOf(old.Tokens.Last), old.Map.EndOf(outer.Last), setting.Shift);
    }

    private void WriteInParentheses(Element element, Origin? origin, Setting setting, bool stays)
    {
        script.Write("(");
        if (origin is not null && !setting.IsInField && LostBracketsOf(origin) is { } closer)
        {
            int first = origin.Tokens.First;
            Shift shift = script.ShiftToLine(origin.Map.IndentAt(origin.Map.StartOf(first - 1)));
            script.CopyGapBefore(origin.Source, first, shift);
            WriteBare(element, origin, setting with { Shift = shift }, stays: true);
            script.CopyGapBefore(origin.Source, closer, shift);
        }
        else
        {
            WriteBare(element, origin, setting with { HasNewParentheses = true }, stays);
        }

        script.Write(")");
    }

    private void WriteBare(Element element, Origin? origin, Setting setting, bool stays)
    {
        script.KeepApart();
        if (!stays && origin is { Map: var map, Tokens: var tokens })
        {
            // Lines that stood under the node's first one now hang from the line that it joins.
            bool hangs = origin.Source.Margins.FollowsBreak(tokens.First) && map.NeedsBrackets(tokens);
            setting = setting with
            {
                Shift = script.ShiftToLine(map.IndentAt(map.StartOf(tokens.First)), hangs ? script.IndentUnit : ""),
            };
        }

        script.Write(new Job(element.Child!, origin, element.Slot, setting));
    }
}
