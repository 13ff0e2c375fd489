using System.Text;

namespace PyAst.Fuzz;

/// <summary>Text through <c>LiteralEval</c>, and its value through <c>repr</c> and JSON.</summary>
internal sealed class LiteralTarget : Target
{
    private static readonly LiteralOptions Options = new() { AllowNanAndInfinity = true };

    public override IEnumerable<byte[]> Seeds() => ReadSeeds("literal");

    public override bool Run(byte[] input)
    {
        string text = Encoding.UTF8.GetString(input);
        PyValue? value = Attempt<PyValue, PythonSyntaxException>(
            () => Attempt<PyValue, MalformedLiteralException>(() => Ast.LiteralEval(text, Options)));
        Require(Ast.TryLiteralEval(text, out _, Options) == value is not null, "TryLiteralEval agrees");
        if (value is null)
            return false;

        Require(value.StrictlyEquals(Ast.LiteralEval(Ast.ParseExpression(text.TrimStart(' ', '\t')), Options)),
            "text and its tree have one value");
        Attempt<string, AstLimitException>(value.ToString);
        Attempt<string, InvalidOperationException>(() => value.ToJson());
        return true;
    }
}
