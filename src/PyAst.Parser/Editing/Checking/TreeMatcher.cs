using PyAst.Parsing;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>Checks that a text's tree is the edited one, as nearly as any text's can be.</summary>
/// <remarks>
/// It allows what the unparser does: contexts are ignored, an empty block is <c>pass</c>, a constant such as -1 is an
/// expression with that value, and the pieces of an f-string may be split in any way.
/// </remarks>
/// <param name="typeComments">Whether type comments count.</param>
/// <param name="indented">The constants that were written with another value, and that value.</param>
internal sealed class TreeMatcher(bool typeComments, Dictionary<PythonNode, PyValue> indented)
{
    private static readonly UnparseOptions AnyInt = new() { MaxIntDigits = 0 };

    private readonly Stack<(PythonNode Wanted, PythonNode Found, PythonNode Statement)> _pending = new();
    private PythonNode _statement = null!;

    /// <summary>By block, the runs of statements for each of which the text has one <c>pass</c>.</summary>
    public ILookup<PythonNode[], VerbatimRun>? Skipped { get; init; }

    /// <summary>Is told each node of the edited tree, and the node that stands for it in the text's.</summary>
    public Action<PythonNode, PythonNode>? OnPair { get; init; }

    /// <summary>The innermost statements or clauses of the edited tree in which the two differ.</summary>
    public List<PythonNode> FindDifferences(Mod.Module wanted, Mod.Module found)
    {
        List<PythonNode> differing = [];
        _pending.Push((wanted, found, wanted));
        while (_pending.Count > 0)
        {
            (PythonNode left, PythonNode right, _statement) = _pending.Pop();
            if (left is Stmt or ExceptHandler or MatchCase)
                _statement = left;
            OnPair?.Invoke(left, right);
            if (indented.Count > 0 && indented.TryGetValue(left, out PyValue? value))
                left = new Expr.Constant(value, ((Expr.Constant)left).Kind);
            if (!Matches(left, right))
                differing.Add(_statement);
        }

        return differing;
    }

    private bool Matches(PythonNode wanted, PythonNode found) => (wanted, found) switch
    {
        (Expr.Name left, Expr.Name right) => left.Id == right.Id,
        (Expr.Constant left, Expr.Constant right) when left.Value.StrictlyEquals(right.Value) =>
            left.Value is not PyStr || left.Kind == "u" == (right.Kind == "u"),
        (Expr.Constant left, Expr right) => Spell(left) == Spell(right) || Spell(Reread(left)) == Spell(right),
        (Expr.JoinedStr or Expr.FormattedValue, Expr.JoinedStr) or (Expr.TemplateStr, Expr.TemplateStr) =>
            StringsMatch((Expr)wanted, (Expr)found),
        (Pattern.MatchValue { Value: Expr.Constant { Value: PyComplex } }, Pattern.MatchValue) => true,
        _ => wanted.NodeKind == found.NodeKind && FieldsMatch(wanted, found),
    };

    private static string Spell(Expr node) => Unparser.Unparse(node, Slot.Root, null, AnyInt);

    private static Expr Reread(Expr.Constant node) =>
        ((Mod.Expression)TextParser.Parse(Spell(node), ParseMode.Eval, new() { MaxIntDigits = 0 })).Body;

    private bool StringsMatch(Expr wanted, Expr found)
    {
        (Content left, Content right) = (new Content(wanted), new Content(found));
        return left.Symbols.AsSpan().SequenceEqual(right.Symbols) && Enumerable.Range(0, left.Symbols.Length).All(
            index => left.Symbols[index] != Content.Field || FieldsMatch(left.FieldAt(index), right.FieldAt(index)));
    }

    private bool FieldsMatch(PythonNode wanted, PythonNode found)
    {
        bool same = true;
        foreach (FieldDescriptor field in Fields.Of(wanted))
        {
            object? left = field.GetValue(wanted), right = field.GetValue(found);
            if (field.Kind != FieldKind.Node)
                same &= Fields.AreEqual(left, right) || SaysTheSame(wanted, field.Name, left, right);
            else if (field.IsSequence)
                same &= field.Name == "type_ignores" || ListsMatch((PythonNode?[])left!, (PythonNode?[])right!, field);
            else if (field.Name == "format_spec" && left is Expr spec && right is Expr other)
                same &= SpecsMatch(spec, other);
            else
                same &= Pair((PythonNode?)left, (PythonNode?)right);
        }

        return same;
    }

    /// <summary>Specs are left for later like other children, since they can nest to any depth.</summary>
    private bool SpecsMatch(Expr wanted, Expr found) => Pair(new Expr.JoinedStr([wanted]), new Expr.JoinedStr([found]));

    private bool SaysTheSame(PythonNode node, string field, object? left, object? right) => field switch
    {
        "level" => left is null && right is 0,
        "is_lazy" => left is null or 0 == right is 0,
        "is_async" => left is 0 == right is 0,
        "simple" => node is not Stmt.AnnAssign { Target: Expr.Name } || left is 0 == right is 0,
        "module" => left is "" && right is null,
        "type_comment" => !typeComments,
        _ => field == "str",
    };

    private bool ListsMatch(PythonNode?[] wanted, PythonNode?[] found, FieldDescriptor field)
    {
        if (wanted is [Stmt, ..] && Skipped?.Contains(wanted!) == true)
            wanted = Shorten(wanted!);
        if (wanted.Length != found.Length)
            return wanted.Length == 0 && field.Name == "body" && found is [Stmt.Pass];
        bool same = true;
        for (int index = 0; index < wanted.Length; index++)
            same &= Pair(wanted[index], found[index]);
        return same;
    }

    private PythonNode[] Shorten(PythonNode[] block)
    {
        List<PythonNode> rest = [];
        int read = 0;

        // A block that is in the tree twice has its runs twice.
        foreach (VerbatimRun run in Skipped![block].TakeWhile(run => run.First >= read))
        {
            rest.AddRange(new ArraySegment<PythonNode>(block, read, run.First - read));
            rest.Add(new Stmt.Pass());
            read = run.First + run.Count;
        }

        return [.. rest, .. block.Skip(read)];
    }

    private bool Pair(PythonNode? wanted, PythonNode? found)
    {
        if (wanted is null || found is null)
            return wanted == found;
        _pending.Push((wanted, found, _statement));
        return true;
    }
}
