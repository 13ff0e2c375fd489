using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Checks;

/// <summary>The rules for names that need no symbol table: no repeats in one list, and no <c>__debug__</c>.</summary>
internal sealed class NameLists(Findings findings)
{
    private const string Debug = "__debug__";

    private readonly Repeats _repeats = new();

    public void CheckBinding(PythonNode node, string? name, ExprContext context = ExprContext.Store)
    {
        if (name == Debug)
            findings.Refuse(node, context == ExprContext.Del ? $"cannot delete {Debug}" : $"cannot assign to {Debug}");
    }

    public void CheckParameters(Arguments args, Mangler? mangler)
    {
        _repeats.Restart();
        foreach (Arg parameter in new Parameters(args))
        {
            string name = parameter.Identifier;
            CheckBinding(parameter, name);
            if (_repeats.Has(mangler?.Mangle(name) ?? name))
                findings.Refuse(parameter, $"duplicate parameter '{name}' in function definition");
        }
    }

    public void CheckTypeParameters(TypeParam[] parameters, Mangler? mangler)
    {
        _repeats.Restart();
        bool followsDefault = false;
        foreach (TypeParam parameter in parameters)
        {
            string name = Occurrences.NameOf(parameter)!;
            CheckBinding(parameter, name);
            if (name == "__classdict__")
                findings.Refuse(parameter, $"reserved name '{name}' cannot be used for type parameter");
            if (_repeats.Has(mangler?.Mangle(name) ?? name))
                findings.Refuse(parameter, $"duplicate type parameter '{name}'");
            if (TypeParameters.DefaultOf(parameter) is not null)
                followsDefault = true;
            else if (followsDefault)
                findings.Refuse(parameter, $"non-default type parameter '{name}' follows default type parameter");
        }
    }

    public void CheckKeywords(Keyword[] keywords)
    {
        _repeats.Restart();
        foreach (Keyword keyword in keywords)
        {
            CheckBinding(keyword, keyword.Arg);

            // Python 3.8 found this one as it built the tree.
            if (keyword.Arg is { } name && _repeats.Has(name))
                findings.RefuseCode(keyword, $"keyword argument repeated: {name}", stillFoundUntil: 9);
        }
    }

    public void CheckAttributes(Pattern.MatchClass node)
    {
        _repeats.Restart();
        for (int index = 0; index < node.KwdAttrs.Length; index++)
        {
            string name = node.KwdAttrs[index];
            CheckBinding(node.KwdPatterns[index], name);
            if (_repeats.Has(name))
                findings.Refuse(node.KwdPatterns[index], $"attribute name repeated in class pattern: {name}");
        }
    }
}
