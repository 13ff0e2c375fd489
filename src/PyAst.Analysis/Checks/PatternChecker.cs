using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Checks;

/// <summary>The rules for the pattern of one <c>case</c>.</summary>
internal sealed class PatternChecker(Findings findings, NameLists names) : NodeVisitor
{
    /// <summary>The names that the pattern has bound so far, or the alternative in hand.</summary>
    private HashSet<string> _captures = [];

    /// <summary>Whether the pattern in hand may match everything, which leaves nothing for those after it.</summary>
    private bool _mayMatchAll;

    public void Check(Pattern pattern, bool mayMatchAll)
    {
        _captures = [];
        Visit(pattern, mayMatchAll);
    }

    protected override void VisitMatchValue(Pattern.MatchValue node)
    {
        if (node.Value is not Expr.Attribute && ValueOf(node.Value) is null)
            findings.Refuse(node, "patterns may only match literals and attribute lookups");
    }

    protected override void VisitMatchSequence(Pattern.MatchSequence node)
    {
        Pattern[] items = node.Patterns;
        int star = Array.FindIndex(items, static item => item is Pattern.MatchStar);
        if (star >= 0 && Array.FindIndex(items, star + 1, static item => item is Pattern.MatchStar) >= 0)
            findings.Refuse(node, "multiple starred names in sequence pattern");
        else if (star >= 0 && items[star] is Pattern.MatchStar { Name: not null }
            && Unpacking.IsTooLong(star, items.Length))
        {
            findings.Refuse(node, "too many expressions in star-unpacking sequence pattern");
        }

        VisitParts(items);
    }

    protected override void VisitMatchMapping(Pattern.MatchMapping node)
    {
        HashSet<PyValue> keys = [];
        foreach (Expr key in node.Keys.Where(static key => key is not Expr.Attribute))
        {
            if (ValueOf(key) is not { } value)
                findings.Refuse(node, "mapping pattern keys may only match literals and attribute lookups");
            else if (!keys.Add(value))
                findings.Refuse(node, $"mapping pattern checks duplicate key ({Show(value)})");
        }

        VisitParts(node.Patterns);
        Capture(node);
    }

    protected override void VisitMatchClass(Pattern.MatchClass node)
    {
        names.CheckAttributes(node);
        VisitParts(node.Patterns);
        VisitParts(node.KwdPatterns);
    }

    protected override void VisitMatchStar(Pattern.MatchStar node) => Capture(node);

    protected override void VisitMatchAs(Pattern.MatchAs node)
    {
        if (node.Pattern is not null)
        {
            Visit(node.Pattern);
        }
        else if (!_mayMatchAll)
        {
            string what = node.Name is null ? "wildcard" : $"name capture {new PyStr(node.Name)}";
            findings.Refuse(node, $"{what} makes remaining patterns unreachable");
        }

        Capture(node);
    }

    protected override void VisitMatchOr(Pattern.MatchOr node)
    {
        HashSet<string> outer = _captures;
        HashSet<string>? first = null;
        bool mayMatchAll = _mayMatchAll, differ = false;
        for (int index = 0; index < node.Patterns.Length; index++)
        {
            _captures = [];
            Visit(node.Patterns[index], mayMatchAll && index == node.Patterns.Length - 1);
            first ??= _captures;
            differ |= first.Count != _captures.Count || !first.SetEquals(_captures);
        }

        if (differ)
            findings.Refuse(node, "alternative patterns bind different names");
        _captures = outer;
        foreach (string name in first ?? [])
            Store(node, name);
    }

    /// <summary>The value of a literal, which in a pattern may be signed or complex.</summary>
    private static PyValue? ValueOf(Expr node) => node switch
    {
        Expr.Constant constant => constant.Value,
        Expr.UnaryOp or Expr.BinOp =>
            (new ConstantFolder { MaxIntBits = int.MaxValue }.Visit(node.Clone()) as Expr.Constant)?.Value,
        _ => null,
    };

    private static string Show(PyValue key)
    {
        try
        {
            return key.ToString();
        }
        catch (AstLimitException)
        {
            return "a very long int";
        }
    }

    private void Visit(Pattern node, bool mayMatchAll)
    {
        _mayMatchAll = mayMatchAll;
        Visit(node);
    }

    private void VisitParts(Pattern[] parts)
    {
        foreach (Pattern part in parts)
            Visit(part, mayMatchAll: true);
    }

    private void Capture(Pattern node)
    {
        if (Occurrences.NameOf(node) is not { } name)
            return;
        names.CheckBinding(node, name);
        Store(node, name);
    }

    private void Store(Pattern node, string name)
    {
        if (!_captures.Add(name))
            findings.Refuse(node, $"multiple assignments to name {new PyStr(name)} in pattern");
    }
}
