using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Makes the new code for the matches of one file.</summary>
internal sealed class Replacer(ParsedSource file, MatchedCode old)
{
    /// <summary>A function is asked once about a match, however many attempts the file takes.</summary>
    private readonly Dictionary<CodeMatch, NewCode?> _answers = [];

    /// <summary>The nodes that some holes of a match hold.</summary>
    public static HashSet<PythonNode> Captured(CodeMatch match, IEnumerable<string> holes) =>
        [.. holes.SelectMany(hole => Items.NodesOf(match.ValueOf(hole)!))];

    /// <summary>Gives new code the position of the old, and with it the old layout.</summary>
    public static void TakePlace(PythonNode replaced, PythonNode[] nodes)
    {
        if (nodes is [var first, ..] && !first.GetRange().IsComplete && first is Stmt == replaced is Stmt)
            Ast.CopyLocation(first, replaced);
    }

    /// <param name="plan">The match, which gets the reason for a refusal, or a warning.</param>
    /// <returns>Null if the match stays.</returns>
    public NewCode? Make(PlannedMatch plan)
    {
        CodeMatch match = plan.Match;
        try
        {
            if (match.Template is not { } template)
                return _answers.TryGetValue(match, out NewCode? known) ? known : _answers[match] = Ask(match);
            NewCode code = Shaped(template.Fill(match, plan.Spellings, file), match);
            plan.Warning = template.FindWarning(match, code.Nodes);
            return code;
        }
        catch (UnfitException unfit)
        {
            plan.Fault = unfit.Message;
            return null;
        }
    }

    /// <summary>In the place of a statement, or beside other nodes, an expression is a statement.</summary>
    private static NewCode Shaped(NewCode code, CodeMatch match)
    {
        if (match.Node is not (Stmt or Expr) || (code.Nodes is [Expr] && match.Node is Expr))
            return code;
        Stmt[] block = Array.ConvertAll(code.Nodes, node => node as Stmt ?? new Stmt.Expr(Lists.ToExpression(node)));
        return code with { Nodes = KeptDocstrings.PutFirst(match, block) };
    }

    private NewCode? Ask(CodeMatch match)
    {
        PythonNode[] nodes = [.. match.Rule!.Function!(match)];
        if (nodes.SequenceEqual(match.Nodes))
            return null;
        NewCode code = Shaped(BuiltCode.Gather(nodes, old), match);
        PythonNode[] definitions = Array.FindAll(code.Nodes, StatementBlock.IsDefinition);
        if (StatementBlock.IsDefinition(match.Node) && definitions is [var heir] && heir != match.Node)
            KeptDocstrings.PutFirst(match.Node, heir, match);
        return code;
    }
}
