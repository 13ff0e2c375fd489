using PyAst.Walking;

namespace PyAst.Syntax;

/// <summary>The order in which nodes are written, where that is not the order of their fields.</summary>
internal static class WrittenOrder
{
    /// <summary>A walk that goes on for longer has its tree checked for a cycle.</summary>
    private const int StepsBeforeCheck = 1 << 18;

    /// <summary>A node and all below it, each before its children.</summary>
    public static IEnumerable<PythonNode> Walk(PythonNode root)
    {
        List<PythonNode> pending = [root];
        for (long queued = 0; pending.Count > 0;)
        {
            PythonNode node = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            yield return node;

            int first = pending.Count;
            pending.AddRange(ChildrenOf(node).OfType<PythonNode>());
            pending.Reverse(first, pending.Count - first);
            if (queued <= StepsBeforeCheck && (queued += pending.Count - first) > StepsBeforeCheck)
                DistinctWalk.ThrowIfCyclic(root);
        }
    }

    private static IEnumerable<PythonNode?> ChildrenOf(PythonNode node) => node switch
    {
        IFunctionDef def =>
            [.. All(def.DecoratorList), .. All(def.TypeParams), def.Args, def.Returns, .. All(def.Body)],
        Stmt.ClassDef def =>
            [.. All(def.DecoratorList), .. All(def.TypeParams), .. ByPlace(def.Bases, def.Keywords), .. All(def.Body)],
        Expr.Call call => [call.Func, .. ByPlace(call.Args, call.Keywords)],
        Expr.IfExp choice => [choice.Body, choice.Test, choice.Orelse],
        Expr.Dict dict => Pairs(All(dict.Keys), All(dict.Values)),
        Pattern.MatchMapping mapping => Pairs(All(mapping.Keys), All(mapping.Patterns)),
        Arguments list =>
        [
            .. Pairs([.. All(list.Posonlyargs), .. All(list.Args)], All(list.Defaults)),
            list.Vararg,
            .. Pairs(All(list.Kwonlyargs), All(list.KwDefaults)),
            list.Kwarg,
        ],
        _ => node.IterChildNodes<PythonNode>(),
    };

    private static PythonNode?[] All(PythonNode?[]? nodes) => nodes ?? [];

    /// <summary>
    /// Each item of one list, then its partner. The lists end together, as parameters and defaults do.
    /// </summary>
    private static IEnumerable<PythonNode?> Pairs(PythonNode?[] firsts, PythonNode?[] seconds)
    {
        for (int fromEnd = Math.Max(firsts.Length, seconds.Length); fromEnd > 0; fromEnd--)
        {
            yield return fromEnd <= firsts.Length ? firsts[^fromEnd] : null;
            yield return fromEnd <= seconds.Length ? seconds[^fromEnd] : null;
        }
    }

    /// <summary>Only positions tell that <c>f(k=1, *a)</c> has its keyword first.</summary>
    private static IEnumerable<PythonNode?> ByPlace(Expr[]? values, Keyword[]? keywords)
    {
        PythonNode?[] all = [.. All(values), .. All(keywords)];
        return keywords is [_, ..] && values is [.., Expr.Starred]
            && Array.TrueForAll(all, item => item?.GetRange().IsComplete == true)
            ? all.OrderBy(item => item!.GetRange().Lineno).ThenBy(item => item!.GetRange().ColOffset)
            : all;
    }
}
