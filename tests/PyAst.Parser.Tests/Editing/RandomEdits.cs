namespace PyAst.Parser.Tests.Editing;

/// <summary>Makes random changes that keep a tree valid, and checks the text that comes of them.</summary>
/// <remarks>The conformance driver has this file too, to try it on real files.</remarks>
internal sealed class RandomEdits(ParsedSource source, int seed)
{
    private static readonly string[] Expressions =
    [
        "new", "7", "a + b", "a or b", "not a", "-a", "a < b", "p if q else r", "lambda: 0", "(1, 2)", "(n := 1)",
        "(yield)", "f('é', \"'\")", "{1: 2}", "(x for x in y)", "f'{a!r:>{b}}'", "'a\\nb'", "await a", "a ** b",
    ];

    private static readonly string[] Statements =
    [
        "log(1)", "import os", "if ready:\n go()\nelse:\n stop()", "def helper(a, b=1):\n return a", "'''a\nb'''",
        "try:\n a\nfinally:\n b",
    ];

    private readonly Random _random = new(seed);

    /// <summary>The nodes that were copied, and whose comments may be too.</summary>
    private readonly List<PythonNode> _repeated = [];

    public List<string> Log { get; } = [];

    /// <summary>Puts a comment of its own at the end of each line that can take one, and above some.</summary>
    public static string WithComments(string text)
    {
        var result = new System.Text.StringBuilder();
        PythonToken? previous = null;
        int read = 0, strings = 0;
        foreach (PythonToken token in ParsedSource.From(text).Tokens)
        {
            strings += token.Kind is PythonTokenKind.FStringStart or PythonTokenKind.TStringStart ? 1
                : token.Kind is PythonTokenKind.FStringEnd or PythonTokenKind.TStringEnd ? -1 : 0;
            if (token.Kind is PythonTokenKind.Newline or PythonTokenKind.Nl && strings == 0
                && previous?.Kind != PythonTokenKind.Comment)
            {
                result.Append(text[read..token.Span.Start]).Append("  # line ").Append(token.Lineno);
                read = token.Span.Start;
            }

            previous = token;
        }

        return result.Append(text[read..]).ToString();
    }

    /// <summary>Makes the changes, and returns what is wrong with the text, or null.</summary>
    public string? Try(int count)
    {
        var comments = new CommentLedger(source);
        for (int step = 0; step < count; step++)
            Change();

        string text = source.ToSource();
        var result = ParsedSource.From(text);
        if (result.Errors.Count > 0)
            return $"it does not parse: {result.Errors[0]}";
        if (!Ast.Compare(WithoutFieldTexts(result.Root), WithoutFieldTexts(source.Root)))
            return "it parses to another tree";
        if (source.GetEdits().Reverse().Aggregate(source.Text, Apply) != text)
            return "its edits give another text";

        return comments.FindFault(result, _repeated);
    }

    public static string Apply(string text, SourceEdit edit) =>
        text[..edit.Span.Start] + edit.NewText + text[edit.Span.End..];

    /// <summary>An interpolation's text follows from its value.</summary>
    private static Mod.Module WithoutFieldTexts(Mod.Module tree)
    {
        tree = Ast.Clone(tree);
        foreach (Expr.Interpolation field in tree.Walk<Expr.Interpolation>())
            field.Str = "";
        return tree;
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private Expr NewExpression() => Ast.ParseExpression(Pick(Expressions));

    private Stmt NewStatement() => Ast.Parse(Pick(Statements)).Body[0];

    private void Change()
    {
        List<Place> places = [.. Place.AllIn(source.Root)];
        bool statements = _random.Next(2) == 0;
        Place[] candidates = [.. places.Where(place => statements ? place.Node is Stmt : place.HoldsAnyExpression)];
        if (candidates.Length == 0)
            return;

        // Changes near one another meet more of the hard cases.
        int centre = (int)((uint)seed * 2654435761u % candidates.Length);
        Place Near() => candidates[(centre + _random.Next(Math.Min(candidates.Length, 12))) % candidates.Length];
        (Place one, Place other) = (Near(), _random.Next(3) == 0 ? Pick(candidates) : Near());
        bool apart = !Ast.Walk(one.Node).Contains(other.Node) && !Ast.Walk(other.Node).Contains(one.Node);
        string action =
            Pick(["replace", "wrap", "move", "swap", "insert", "delete", "rename", "reshape", "copy", "unwrap"]);
        Log.Add($"{action} {one} ({other})");
        switch (action)
        {
            case "replace":
                one.Put(statements ? NewStatement() : NewExpression());
                break;
            case "wrap":
                one.Put(one.Node is Stmt statement ? Wrap(statement) : Wrap((Expr)one.Node));
                break;
            case "move" when apart && (one.Parent != other.Parent || !statements):
                other.Put(statements ? [one.Node, other.Node] : [one.Node]);
                one.Put(statements && one.CanBeEmptied ? [] : [statements ? new Stmt.Pass() : NewExpression()]);
                break;
            case "swap" when apart:
                one.Put(other.Node);
                other.Put(one.Node);
                break;
            case "insert" when one.CanGrow:
                PythonNode added = statements ? NewStatement() : NewExpression();
                one.Put(_random.Next(2) == 0 ? [added, one.Node] : [one.Node, added]);
                break;
            case "delete" when one.CanBeEmptied:
                one.Put();
                break;
            case "copy" when apart:
                other.Put(Ast.Clone(one.Node));
                _repeated.AddRange(Ast.Walk(one.Node));
                break;
            case "unwrap" when Array.Find(candidates, place => place.Parent == one.Node) is { } inner:
                one.Put(inner.Node);
                break;
            case "reshape" when one.Node is Expr.List or Expr.Tuple or Expr.Set:
                Expr[] items = [.. one.Node.IterChildNodes<Expr>()];
                one.Put(one.Node is Expr.Tuple
                    ? new Expr.List(items, ExprContext.Load)
                    : new Expr.Tuple(items, ExprContext.Load));
                break;
            case "rename":
                Rename(Pick([.. Ast.Walk(one.Node).Take(8)]));
                break;
            default:
                Reshape(Pick([one.Parent, .. Ast.Walk(one.Node).Take(4)]));
                break;
        }
    }

    private Stmt Wrap(Stmt statement) => _random.Next(4) switch
    {
        0 => new Stmt.If(NewExpression(), [statement]),
        1 => new Stmt.If(NewExpression(), [NewStatement()], [statement]),
        2 => new Stmt.With([new Withitem(NewExpression())], [NewStatement(), statement]),
        _ => new Stmt.Try([statement], [new ExceptHandler(null, null, [new Stmt.Raise()])]),
    };

    private Expr Wrap(Expr value) => _random.Next(6) switch
    {
        0 => new Expr.Call(new Expr.Name("wrap", ExprContext.Load), [value]),
        1 => new Expr.Attribute(value, "real", ExprContext.Load),
        2 => new Expr.BinOp(value, Operator.Mult, NewExpression()),
        3 => new Expr.UnaryOp(Unaryop.Not, value),
        4 => new Expr.Subscript(new Expr.Name("data", ExprContext.Load), value, ExprContext.Load),
        _ => new Expr.IfExp(NewExpression(), value, NewExpression()),
    };

    private void Rename(PythonNode node)
    {
        Log.Add($"  {node.Descriptor.Name} {node.GetRange()}");
        foreach (FieldDescriptor field in node.Descriptor.Fields)
        {
            bool isName = field is { TypeName: "identifier", IsSequence: false };
            if (isName && field.GetValue(node) is string and not ("*" or "__future__"))
                field.SetValue(node, Pick(["renamed", "naïve", "match"]));
        }
    }

    /// <summary>Changes an operator, or adds or drops an optional part.</summary>
    private void Reshape(PythonNode node)
    {
        Log.Add($"  {node.Descriptor.Name} {node.GetRange()}");
        Expr? Toggle(Expr? part) => part is null ? NewExpression() : null;
        T[] Stir<T>(T[] items, T added, int least = 0) => _random.Next(3) switch
        {
            0 when items.Length > least && _random.Next(items.Length) is var gone =>
                [.. items[..gone], .. items[(gone + 1)..]],
            1 when items.Length > 1 => [.. Enumerable.Reverse(items)],
            _ => [.. items, added],
        };

        _ = node switch
        {
            Expr.BinOp { Right: not Expr.Constant { Value: PyComplex } } e => e.Op = Pick(Enum.GetValues<Operator>()),
            Expr.BoolOp e => e.Op = Pick(Enum.GetValues<Boolop>()),
            Expr.UnaryOp { Operand: not Expr.Constant } e => e.Op = Pick(Enum.GetValues<Unaryop>()),
            Expr.Compare e => e.Ops[0] = Pick(Enum.GetValues<Cmpop>()),
            Expr.Call e => e.Keywords =
                Stir([.. e.Keywords.Where(k => k.Arg is not null)], new Keyword("key", NewExpression())),
            Expr.Dict e => (e.Keys, e.Values) = e.Keys.Length > 1
                ? (e.Keys[1..], e.Values[1..])
                : ([.. e.Keys, null], [.. e.Values, NewExpression()]),
            Expr.Constant { Value: PyStr text } e => e.Value = Reword(text.Value),
            Expr.Slice e => e.Step = Toggle(e.Step),
            Expr.FormattedValue e => e.Conversion = Pick([-1, 'r', 's']),
            Comprehension e => e.Ifs = Stir(e.Ifs, NewExpression()),
            Arguments { Defaults: [] } e => e.Args = Stir(e.Args, new Arg("extra")),
            Arguments e => e.Defaults = e.Defaults[1..],
            Stmt.FunctionDef s when _random.Next(2) == 0 => s.Returns = Toggle(s.Returns),
            Stmt.FunctionDef s => s.DecoratorList = Stir(s.DecoratorList, NewExpression()),
            Stmt.ClassDef s => s.Bases = Stir(s.Bases, NewExpression()),
            Stmt.If s => s.Orelse = s.Orelse.Length > 0 ? [] : [NewStatement()],
            Stmt.For s => s.Orelse = s.Orelse.Length > 0 ? [] : [NewStatement()],
            Stmt.Try { Handlers: [_, ..] } s when _random.Next(2) == 0 =>
                s.Finalbody = s.Finalbody.Length > 0 ? [] : [NewStatement()],
            Stmt.Try s => s.Handlers = Stir(s.Handlers, new ExceptHandler(NewExpression(), "e", [NewStatement()]), 1),
            Stmt.Match s => s.Cases = Stir(s.Cases, new MatchCase(new Pattern.MatchAs(), null, [NewStatement()]), 1),
            Stmt.With s => s.Items = Stir(s.Items, new Withitem(NewExpression()), 1),
            Stmt.Import s => s.Names = Stir(s.Names, new Alias("a.b", "c"), 1),
            Stmt.ImportFrom { Module: not "__future__", Names: [{ Name: not "*" }, ..] } s =>
                s.Names = Stir(s.Names, new Alias("b"), 1),
            Stmt.Global s => s.Names = Stir(s.Names, "g", 1),
            Stmt.Return s => s.Value = Toggle(s.Value),
            Stmt.Assert s => s.Msg = Toggle(s.Msg),
            Stmt.AnnAssign s => s.Value = Toggle(s.Value),
            Stmt.AugAssign s => s.Op = Pick(Enum.GetValues<Operator>()),
            Pattern.MatchSequence p => p.Patterns = Stir(p.Patterns, new Pattern.MatchAs(null, "item")),
            _ => (object?)null,
        };
    }

    private string Reword(string text)
    {
        int start = _random.Next(text.Length + 1), end = _random.Next(start, Math.Min(start + 3, text.Length) + 1);
        bool splitsPair = text.AsSpan().ContainsAnyInRange('\ud800', '\udfff');
        return splitsPair ? "word" : text[..start] + Pick(["word", "'", "\"", "\\", "\n", "{", "7", "é"]) + text[end..];
    }

    /// <summary>Where a node stands in its parent.</summary>
    private sealed record Place(PythonNode Parent, FieldDescriptor Field, int Index, PythonNode Node)
    {
        public bool HoldsAnyExpression =>
            Node is Expr and not (Expr.Starred or Expr.Slice or Expr.FormattedValue or Expr.Interpolation)
            && Parent is not (Expr.JoinedStr or Expr.TemplateStr) && Field.Name != "format_spec"
            && !(Node is Expr.Tuple tuple && tuple.Elts.Any(item => item is Expr.Slice))
            && !Node.IterFields().Any(entry => entry.Value is ExprContext.Store or ExprContext.Del);

        public bool CanGrow => Field.IsSequence && Parent is not (Expr.Dict or Expr.Compare or Arguments);

        public bool CanBeEmptied => CanGrow && Siblings.Length > (Parent, Field.Name) switch
        {
            (Expr.BoolOp, _) => 2,
            (Expr.Set, _) or (_, "body" or "finalbody") => 1,
            _ => 0,
        };

        private PythonNode[] Siblings => (PythonNode[])Field.GetValue(Parent)!;

        /// <summary>Every place outside patterns, in source order.</summary>
        public static IEnumerable<Place> AllIn(PythonNode parent) =>
            from field in parent.Descriptor.Fields
            where field.Kind == FieldKind.Node
            let value = field.GetValue(parent)
            from child in (value as PythonNode?[] ?? [value as PythonNode]).Index()
            where child.Item is not (null or Pattern or Stmt.ImportFrom { Module: "__future__" })
            from place in AllIn(child.Item!).Prepend(new Place(parent, field, child.Index, child.Item!))
            select place;

        public void Put(params PythonNode[] nodes)
        {
            if (!Field.IsSequence)
            {
                Field.SetValue(Parent, nodes[0]);
            }
            else if (nodes.Length == 1)
            {
                Siblings[Index] = nodes[0];
            }
            else
            {
                PythonNode[] items = [.. Siblings[..Index], .. nodes, .. Siblings[(Index + 1)..]];
                Field.SetValue(Parent, Node is Stmt ? items.Cast<Stmt>().ToArray() : items.Cast<Expr>().ToArray());
            }
        }

        public override string ToString() => $"{Node.Descriptor.Name} {Node.GetRange()}";
    }
}
