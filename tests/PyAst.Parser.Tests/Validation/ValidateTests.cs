using static PyAst.ExprContext;

namespace PyAst.Tests.Validation;

public class ValidateTests
{
    private static readonly Expr.Name A = new("a", Load);
    private static readonly Stmt[] Body = [new Stmt.Pass()];

    public static TheoryData<string> Messages => [.. Faulty.Keys];

    private static Dictionary<string, PythonNode> Faulty => new()
    {
        ["expression must have Store context but has Load instead"] =
            new Stmt.Assign([new Expr.Tuple([new Expr.Name("b", Store)], Load)], A),
        ["expression must have Load context but has Del instead"] = new Expr.Await(new Expr.Name("b", Del)),
        ["expression which can't be assigned to in Del context"] = new Stmt.Delete([new Expr.Call(A)]),
        ["empty body on ExceptHandler"] = new Stmt.Try(Body, [new ExceptHandler()]),
        ["empty targets on Assign"] = new Stmt.Assign([], A),
        ["Try has neither except handlers nor finalbody"] = new Stmt.Try(Body),
        ["Compare has a different number of comparators and operands"] = new Expr.Compare(A, [], [A]),
        ["more positional defaults than args on arguments"] = new Arguments(defaults: [A]),
        ["AnnAssign with simple non-Name target"] = new Stmt.AnnAssign(new Expr.Attribute(A, "b", Store), A, null, 1),
        ["got an invalid type in Constant: list"] = new Expr.Constant(new PyTuple(1, new PyList())),
        ["identifier field can't represent 'True' constant"] = new Expr.Name("True", Load),
        ["can't use MatchStar here"] = new MatchCase(new Pattern.MatchStar(), null, Body),
        ["unexpected constant inside of a literal pattern"] = new Pattern.MatchValue(new Expr.Constant(true)),
        ["field 'value' is required for Await"] = new Expr.Await(null!),
        ["field 'keys' is required for Dict"] = new Expr.Dict() { Keys = null! },
        ["None disallowed in the list 'body' of Module"] = new Mod.Module([null!]),
        ["expected some sort of unaryop, but got 9"] = new Expr.UnaryOp((Unaryop)9, A),
        ["AST node line range (2, 1) is not valid"] = new Stmt.Pass { Range = new SourceRange(2, 0, 1, 0) },
    };

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_fault_is_reported_once(string message) =>
        Assert.Equal(message, Assert.Single(Ast.Validate(Faulty[message])).Message);

    [Fact]
    public void All_faults_are_reported_with_their_nodes_and_lines()
    {
        Mod.Module tree = Ast.Parse("while a: pass\nb = c or d");
        ((Stmt.While)tree.Body[0]).Body = [];
        tree.Walk<Expr.BoolOp>().Single().Values = [A];

        Assert.Equal(
            ["While on line 1: empty body on While", "BoolOp on line 2: BoolOp with less than 2 values"],
            tree.Validate().Select(problem => problem.ToString()));
    }
}
