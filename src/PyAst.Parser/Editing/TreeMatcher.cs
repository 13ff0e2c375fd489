namespace PyAst.Editing;

/// <summary>Checks that a text's tree is the edited one, as nearly as any text's can be.</summary>
/// <remarks>
/// It allows what the unparser does: contexts are ignored, an empty block is <c>pass</c>, a constant such as -1 is an
/// expression with that value, and the pieces of an f-string may be split in any way.
/// </remarks>
internal sealed class TreeMatcher(bool typeComments)
{
    private readonly Stack<(PythonNode Wanted, PythonNode Found, PythonNode Statement)> _pending = new();
    private PythonNode _statement = null!;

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
            if (!Matches(left, right))
                differing.Add(_statement);
        }

        return differing;
    }

    /// <summary>The strings and fields of a formatted string, with neighbouring strings joined.</summary>
    private static List<object> Flatten(Expr whole)
    {
        List<object> parts = [];
        var text = new System.Text.StringBuilder();
        var pending = new Stack<Expr>(Enumerable.Reverse((whole as Expr.TemplateStr)?.Values ?? [whole]));
        while (pending.Count > 0)
        {
            Expr part = pending.Pop();
            if (part is Expr.Constant { Value: PyStr piece })
            {
                text.Append(piece.Value);
            }
            else if (part is Expr.JoinedStr joined)
            {
                foreach (Expr inner in Enumerable.Reverse(joined.Values))
                    pending.Push(inner);
            }
            else
            {
                parts.AddRange([text.ToString(), part]);
                text.Clear();
            }
        }

        return [.. parts, text.ToString()];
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

    private static string Spell(Expr node) => node.Unparse(new UnparseOptions { MaxIntDigits = 0 });

    private static Expr Reread(Expr.Constant node) =>
        Ast.ParseExpression(Spell(node), new PythonParseOptions { MaxIntDigits = 0 });

    private bool StringsMatch(Expr wanted, Expr found)
    {
        List<object> left = Flatten(wanted), right = Flatten(found);
        return left.Count == right.Count && left.Zip(right, (one, other) => one is PythonNode field
            ? field.NodeKind == ((PythonNode)other).NodeKind && FieldsMatch(field, (PythonNode)other)
            : one.Equals(other)).All(same => same);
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
        if (wanted.Length != found.Length)
            return wanted.Length == 0 && field.Name == "body" && found is [Stmt.Pass];
        bool same = true;
        for (int index = 0; index < wanted.Length; index++)
            same &= Pair(wanted[index], found[index]);
        return same;
    }

    private bool Pair(PythonNode? wanted, PythonNode? found)
    {
        if (wanted is null || found is null)
            return wanted == found;
        _pending.Push((wanted, found, _statement));
        return true;
    }
}
