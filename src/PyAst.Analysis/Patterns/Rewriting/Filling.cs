using PyAst.Analysis.Imports;
using PyAst.Syntax;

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

    /// <summary>The pattern whose match the holes hold; null if they hold values from C#.</summary>
    public Snippet? Pattern { get; init; }

    /// <summary>The dotted names that the template takes from outside, as they have been filled in.</summary>
    public List<Expr> Names { get; } = [];

    /// <exception cref="UnfitException">What a hole holds cannot go in its place.</exception>
    public PythonNode[] Fill(Stmt[] body) =>
        snippet.Clause is not null ? [Fill(ClauseFrame.ClauseOf(body)!)]
        : snippet.Expression is null
            ? [.. Expand(body).Select(item => item as Stmt ?? new Stmt.Expr(Lists.ToExpression(item)))]
        : snippet.HoleOf(snippet.Expression) is { } hole && valueOf(hole) is Stmt given ? [given]
        : [Fill(((Stmt.Expr)body[0]).Value)];

    private object[] ItemsOf(Hole run) => valueOf(run) is Run taken ? taken.Items : [valueOf(run)];

    private List<object> Expand(object[] items)
    {
        List<object> filled = new(items.Length);
        foreach (object item in items)
        {
            if (snippet.RunOf(item) is { } run)
                filled.AddRange(ItemsOf(run));
            else
                filled.Add(FillItem(item));
        }

        return filled;
    }

    private object FillItem(object item) => item switch
    {
        string name => FillName(name, dotted: false),
        DictEntry entry => new DictEntry(FillOptional(entry.Key), FillOptional(entry.Value)!),
        Stmt.Expr statement when snippet.HoleOf(statement.Value) is { } hole && valueOf(hole) is Stmt given => given,
        _ => Fill((PythonNode)item),
    };

    private Expr? FillOptional(Expr? node) => node is null ? null : (Expr)Fill(node);

    private string FillName(string name, bool dotted) =>
        snippet.HoleOf(name) is { } hole ? Lists.ToName(valueOf(hole), dotted) : name;

    private IEnumerable<Parameter> FillParameter(Parameter parameter)
    {
        if (snippet.RunOf(parameter) is { } run)
        {
            ParameterKind? source = Pattern?.KindOfParameters(run.Name);
            return ItemsOf(run).Select(item => ParameterLists.Placed(item, parameter.Kind, source));
        }

        var filled = new Parameter((Arg)Fill(parameter.Node), parameter.Kind, FillOptional(parameter.Default));
        return [Kept?.Complete(filled) ?? filled];
    }

    private PythonNode Fill(PythonNode node)
    {
        if (snippet.HoleOf(node) is { } hole)
            return Lists.ToExpression(valueOf(hole));
        if (node is Expr.Name or Expr.Attribute && snippet.FreeName(node) is { } name)
        {
            Names.Add(Spellings?.TryGetValue(name.Text, out string? other) == true
                ? new DottedName(other!).ToNode()
                : (Expr)node);
            return Names[^1];
        }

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
                ParameterLists.Set(parameters, [.. Items.Of(parameters).SelectMany(FillParameter)]);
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
            return (Expr)Finish(set);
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
        else if (field.Name == "slice")
        {
            field.SetValue(node, FillIndex((Expr)value!));
        }
        else if (value is object[] { Length: > 0 } items)
        {
            Array filled = Lists.ToField(Expand(items), field);
            bool needsPass = filled is Stmt[] { Length: 0 } && Lists.NeedsStatement(node, field);
            field.SetValue(node, needsPass ? new Stmt[] { new Stmt.Pass() } : filled);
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

    /// <summary>Only here may a hole hold a slice.</summary>
    private Expr FillIndex(Expr index)
    {
        object[] written = Items.OfIndex(index);
        List<Expr> items = [];
        foreach (object item in written)
        {
            IEnumerable<object> filled = snippet.HoleOf(item) is { } hole ? ItemsOf(hole) : [FillItem(item)];
            items.AddRange(filled.Select(one => one as Expr.Slice ?? Lists.ToExpression(one)));
        }

        if (items is [var only] && (snippet.IsOpenIndex(index) ? only is not Expr.Starred : index is not Expr.Tuple))
            return only;
        Expr.Tuple tuple = index as Expr.Tuple ?? new Expr.Tuple([], ExprContext.Load);
        tuple.Elts = [.. items];
        return tuple;
    }

    private void FillArguments(PythonNode node)
    {
        (Expr[] positional, Keyword[] keywords) = Items.ArgumentsOf(node)!.Value;
        object[] written = [.. positional, .. keywords];
        List<(Hole?, PythonNode?)>? sources =
            Pattern is null || keywords is [] ? null : [.. written.SelectMany(SourcesOf)];
        List<object> filled = Expand(written);
        if (sources is not null)
            KeywordOrder.Restore(filled, sources, Pattern!);
        (positional, keywords) = Lists.ToArguments(filled);
        if (node is Expr.Call call)
            (call.Args, call.Keywords) = (positional, keywords);
        else if (node is Stmt.ClassDef definition)
            (definition.Bases, definition.Keywords) = (positional, keywords);
    }

    /// <summary>For each argument that one of the template's becomes: its first hole, and a node of that.</summary>
    private IEnumerable<(Hole?, PythonNode?)> SourcesOf(object argument)
    {
        if (snippet.RunOf(argument) is { } run)
            return ItemsOf(run).Select(item => ((Hole?)run, item as PythonNode));
        Hole? hole = Ast.Walk((PythonNode)argument).Select(snippet.HoleOf).FirstOrDefault(found => found is not null);
        return [(hole, hole is null ? null : Items.NodesOf(valueOf(hole)).FirstOrDefault())];
    }

    /// <summary>Sets what follows from the filled fields, and refuses the lists that no text can have.</summary>
    private PythonNode Finish(PythonNode node)
    {
        switch (node)
        {
            case Expr.BoolOp { Values: [var only] }:
                return only;
            case Expr.BoolOp { Values: [] }:
                throw new UnfitException("the operator would have no operand");
            case Expr.Set { Elts: [] }:
                throw new UnfitException("the set would be empty, and {} is a dict");
            case Stmt.ImportFrom import when Array.Find(import.Names, one => !CanTake(import, one)) is { } alias:
                throw new UnfitException($"'{alias.Name}' cannot be imported in this way");
            case Stmt.Import import when Array.Exists(import.Names, alias => alias.Name == "*"):
                throw new UnfitException("'*' cannot be imported in this way");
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

        static bool CanTake(Stmt.ImportFrom import, Alias alias) =>
            alias.Name == "*" ? import.Names.Length == 1 : PythonNames.IsIdentifier(alias.Name);
    }
}
