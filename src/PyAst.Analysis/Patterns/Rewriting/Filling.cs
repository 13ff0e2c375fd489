using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// Fills the holes of a fresh copy of a template's tree. It changes none of the nodes that it puts in.
/// </summary>
/// <param name="snippet">The template.</param>
/// <param name="valueOf">Gives what a hole holds: a node, a name or a <see cref="Run"/>.</param>
internal sealed class Filling(Snippet snippet, Func<Hole, object> valueOf)
{
    /// <summary>How this file spells those of the template's dotted names that it spells otherwise.</summary>
    public Dictionary<string, string>? Spellings { get; init; }

    public KeptParts? Kept { get; init; }

    /// <exception cref="UnfitException">What a hole holds cannot go in its place.</exception>
    public PythonNode[] Fill(Stmt[] body) => snippet.Expression is null
        ? [.. Expand(body).Select(item => item as Stmt ?? new Stmt.Expr(Lists.ToExpression(item)))]
        : [(PythonNode)FillItem(body[0]) is var only && only is Stmt.Expr statement ? statement.Value : only];

    private List<object> Expand(IEnumerable<object> items)
    {
        List<object> filled = [];
        foreach (object item in items)
        {
            if (snippet.RunOf(item) is { } run)
                filled.AddRange(valueOf(run) is Run taken ? taken.Items : [valueOf(run)]);
            else
                filled.Add(FillItem(item));
        }

        return filled;
    }

    private object FillItem(object item) => item switch
    {
        string name => FillName(name, dotted: false),
        DictEntry entry => new DictEntry(FillOptional(entry.Key), FillOptional(entry.Value)!),
        Parameter one => FillParameter(one),
        Stmt.Expr statement when snippet.HoleOf(statement.Value) is { } hole && valueOf(hole) is Stmt given => given,
        _ => Fill((PythonNode)item),
    };

    private Expr? FillOptional(Expr? node) => node is null ? null : (Expr)Fill(node);

    private string FillName(string name, bool dotted) =>
        snippet.HoleOf(name) is { } hole ? Lists.ToName(valueOf(hole), dotted) : name;

    private Parameter FillParameter(Parameter parameter)
    {
        var filled = new Parameter((Arg)Fill(parameter.Node), parameter.Kind, FillOptional(parameter.Default));
        return Kept?.Complete(filled) ?? filled;
    }

    private PythonNode Fill(PythonNode node)
    {
        if (snippet.HoleOf(node) is { } hole)
            return Lists.ToExpression(valueOf(hole));
        if (Spellings is not null && snippet.FreeName(node) is { } name)
            return Spellings.TryGetValue(name.Text, out string? other) ? new DottedName(other).ToNode() : node;

        switch (node)
        {
            case Expr.Set set when snippet.IsSetOrDict(set):
                return FillBraces(set);
            case Expr.BinOp chain when snippet.RunOf(chain.Right) is not null:
                return Expand([chain.Left, chain.Right]).Select(Lists.ToExpression).DefaultIfEmpty()
                    .Aggregate((left, right) => new Expr.BinOp(left!, chain.Op, right!))
                    ?? throw new UnfitException("the operator would have no operand");
            case Expr.Dict dict:
                Lists.SetEntries(dict, Expand(Items.Of(dict)));
                return dict;
            case Arguments parameters:
                Lists.SetParameters(parameters, Expand(Items.Of(parameters)));
                return parameters;
            default:
                foreach (FieldDescriptor field in node.Descriptor.Fields)
                    FillField(node, field);
                return Finish(node);
        }
    }

    private Expr FillBraces(Expr.Set set)
    {
        bool isDict = set.Elts.Any(item => valueOf(snippet.RunOf(item)!) is Run { List: DictEntry[] });
        List<object> items = Expand(set.Elts);
        if (!isDict)
        {
            set.Elts = [.. items.Select(Lists.ToExpression)];
            return set;
        }

        var dict = new Expr.Dict([], []);
        Lists.SetEntries(dict, items);
        return dict;
    }

    private void FillField(PythonNode node, FieldDescriptor field)
    {
        object? value = field.GetValue(node);
        if (Items.HoldsArguments(node, field))
        {
            if (value is Keyword[])
                FillArguments(node);
        }
        else if (field.Name == "slice" && Items.OfIndex((Expr)value!) is var index && snippet.HasRun(index))
        {
            Expr[] items = [.. Expand(index).Select(Lists.ToExpression)];
            field.SetValue(node, items is [not Expr.Starred] ? items[0] : new Expr.Tuple(items, ExprContext.Load));
        }
        else if (value is object[] { Length: > 0 } items)
        {
            field.SetValue(node, Lists.ToField(Expand(items), field));
        }
        else if (value is PythonNode child)
        {
            field.SetValue(node, Fill(child));
        }
        else if (value is string name && field.TypeName == "identifier")
        {
            field.SetValue(
                node, FillName(name, dotted: field.Name == "module" || (node is Alias && field.Name == "name")));
        }
    }

    private void FillArguments(PythonNode node)
    {
        (Expr[] positional, Keyword[] keywords) = Items.ArgumentsOf(node)!.Value;
        (positional, keywords) = Lists.ToArguments(Expand([.. positional, .. keywords]));
        if (node is Expr.Call call)
            (call.Args, call.Keywords) = (positional, keywords);
        else if (node is Stmt.ClassDef definition)
            (definition.Bases, definition.Keywords) = (positional, keywords);
    }

    /// <summary>Sets what follows from the filled fields.</summary>
    private PythonNode Finish(PythonNode node)
    {
        Block.Mend(node);
        switch (node)
        {
            case Expr.BoolOp { Values: [var only] }:
                return only;
            case Expr.Lambda lambda when lambda.Args.GetParameters().Any(one => one.Annotation is not null):
                throw new UnfitException("a lambda's parameter cannot have an annotation");
            case Expr.Interpolation field:
                field.Str = field.Value.Unparse();
                break;
            case Stmt.AnnAssign { Target: not Expr.Name } assignment:
                assignment.Simple = 0;
                break;
            case IFunctionDef or Stmt.ClassDef:
                Kept?.Complete(node);
                break;
        }

        return node;
    }
}
