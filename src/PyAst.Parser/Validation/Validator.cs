using PyAst.Syntax;
using PyAst.Walking;

namespace PyAst.Validation;

/// <summary>Finds what <c>compile()</c> would refuse in the shape of a tree, before it looks at scopes.</summary>
internal sealed class Validator
{
    public const string Cycle = "the node contains itself";

    private readonly List<TreeProblem> _problems = [];

    /// <summary>The contexts that misplaced nodes should have, so that their items are judged by those.</summary>
    private readonly Dictionary<PythonNode, ExprContext> _corrected = [];

    public static List<TreeProblem> Validate(PythonNode root)
    {
        var validator = new Validator();
        foreach ((PythonNode node, bool insideItself) in DistinctWalk.From<PythonNode>(root))
        {
            if (insideItself)
                validator.Report(node, Cycle);
            else
                validator.Check(node);
        }
        return validator._problems;
    }

    private static string? CheckRange(SourceRange range)
    {
        if (!range.IsComplete)
            return null;
        (int line, int column, int endLine, int endColumn) =
            (range.Lineno, range.ColOffset, range.EndLineno, range.EndColOffset);
        if (line > endLine)
            return $"AST node line range ({line}, {endLine}) is not valid";
        if ((line < 0 && endLine != line) || (column < 0 && endColumn != column))
            return $"AST node column range ({column}, {endColumn}) for line range ({line}, {endLine}) is not valid";
        return line == endLine && column > endColumn
            ? $"line {line}, column {column}-{endColumn} is not a valid range"
            : null;
    }

    /// <summary>The list, set or dict that keeps a value from being a constant.</summary>
    public static PyValue MutablePartOf(PyValue value)
    {
        while (value is PyTuple tuple)
            value = tuple.First(static item => !item.IsHashable);
        return value;
    }

    private void Report(PythonNode node, string? message)
    {
        if (message is not null)
            _problems.Add(new TreeProblem(node, message));
    }

    private void Check(PythonNode node)
    {
        Report(node, CheckRange(node.GetRange()));
        bool hasAllLists = true;
        foreach (FieldDescriptor field in node.Descriptor.Fields)
        {
            object? value = field.GetValue(node);
            if (value is Array items)
            {
                CheckList(node, field, items);
            }
            else if (value is not null)
            {
                CheckItem(node, field, value);
            }
            else if (field.IsSequence || !(field.IsOptional || (node is Expr.Interpolation && field.Name == "str")))
            {
                Report(node, $"field '{field.Name}' is required for {node.Descriptor.Name}");
                hasAllLists &= !field.IsSequence;
            }
        }

        if (hasAllLists)
            Report(node, ShapeRules.Check(node, node.NodeKind));
        if (node is Stmt.AnnAssign { Simple: not 0, Target: not Expr.Name })
            Report(node, "AnnAssign with simple non-Name target");
        if (node is Expr.Constant { Value.IsHashable: false } constant)
            Report(node, $"got an invalid type in Constant: {MutablePartOf(constant.Value).TypeName}");
    }

    private void CheckList(PythonNode node, FieldDescriptor field, Array items)
    {
        if (field.Name == "body" && node is not Mod)
            Report(node, ShapeRules.NotEmpty(items, field.Name, node));
        foreach (object? item in items)
        {
            if (item is not null)
                CheckItem(node, field, item);
            else if (!field.IsOptional)
                Report(node, $"None disallowed in the list '{field.Name}' of {node.Descriptor.Name}");
        }
    }

    private void CheckItem(PythonNode node, FieldDescriptor field, object item)
    {
        switch (item)
        {
            case Expr child:
                CheckContext(child, ContextWanted(node, field));
                break;
            case Pattern.MatchStar star when node is not Pattern.MatchSequence:
                Report(star, "can't use MatchStar here");
                break;
            case "None" or "True" or "False" when node is Expr.Name or Pattern or TypeParam:
                Report(node, $"identifier field can't represent '{item}' constant");
                break;
            case Enum when !Enum.IsDefined(item.GetType(), item):
                Report(node, $"expected some sort of {field.TypeName}, but got {item}");
                break;
        }
    }

    private ExprContext ContextWanted(PythonNode parent, FieldDescriptor field) =>
        Targets.ContextIn(parent, field, _corrected.TryGetValue(parent, out ExprContext corrected) ? corrected : null);

    private void CheckContext(Expr node, ExprContext wanted)
    {
        ExprContext? actual = Targets.ContextOf(node);
        if ((actual ?? ExprContext.Load) == wanted)
            return;
        _corrected[node] = wanted;
        Report(node, actual is null
            ? $"expression which can't be assigned to in {wanted} context"
            : $"expression must have {wanted} context but has {actual} instead");
    }
}
