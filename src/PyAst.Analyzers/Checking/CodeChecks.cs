using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PyAst.Analysis;

namespace PyAst.Analyzers.Checking;

/// <summary>Checks a call of <c>Code.Expression</c> or its kin by making it, with a stand-in for each value.</summary>
internal sealed class CodeChecks(string method, IInvocationOperation[] appends, Action<Diagnostic> report)
{
    public static void Check(IInvocationOperation call, Action<Diagnostic> report)
    {
        string method = call.TargetMethod.Name;
        if (method == nameof(Code.Name) && call.Arguments is [{ Value: { ConstantValue.Value: string name } written }])
            CheckName(name, written, report);
        else if (call.Arguments is [{ Value: IInterpolatedStringHandlerCreationOperation code }]
            && AppendsOf(code.Content).ToArray() is var appends && !appends.Contains(null))
            new CodeChecks(method, appends!, report).Run(code.Syntax);
    }

    private static void CheckName(string name, IOperation written, Action<Diagnostic> report)
    {
        try
        {
            Code.Name(name);
        }
        catch (ArgumentException)
        {
            report(Diagnostic.Create(
                PythonRules.BadPython,
                StringMap.Locate(written, new SourceSpan(0, name.Length)),
                Wording.Sentence($"'{name}' is not a name in Python")));
        }
    }

    /// <returns>Null for a part that C# itself refuses.</returns>
    private static IEnumerable<IInvocationOperation?> AppendsOf(IOperation content) => content switch
    {
        IInterpolatedStringAdditionOperation sum => AppendsOf(sum.Left).Concat(AppendsOf(sum.Right)),
        IInterpolatedStringOperation text => text.Parts.Select(part =>
            (part as IInterpolatedStringAppendOperation)?.AppendCall as IInvocationOperation),
        _ => [null],
    };

    private static IOperation ValueOf(IInvocationOperation append) => append.Arguments[0].Value;

    private static string? TextOf(IInvocationOperation append) =>
        append.TargetMethod.Name == nameof(CodeBuilder.AppendLiteral)
            ? ValueOf(append).ConstantValue.Value as string
            : null;

    private static bool IsString(IInvocationOperation append) =>
        TextOf(append) is null && ValueOf(append).Unconverted().Type?.SpecialType == SpecialType.System_String;

    /// <summary>Where a literal parses, and yet can never work.</summary>
    private static bool NeedsName(PythonNode parent, Expr.Name name) => name.Ctx != ExprContext.Load || parent switch
    {
        Expr.Call call => call.Func == name,
        Stmt.ClassDef definition => definition.Bases.Contains(name) || definition.DecoratorList.Contains(name),
        IFunctionDef function => function.DecoratorList.Contains(name),
        _ => parent is Stmt.Raise or ExceptHandler or Withitem or Expr.Await,
    };

    private void Run(SyntaxNode code)
    {
        int[] strings = [.. Enumerable.Range(0, appends.Length).Where(index => IsString(appends[index]))];
        if (Build(literals: [], out PythonNode[] named) is null)
        {
            (PythonNode Parent, Expr.Name Name)[] names =
                [.. named.SelectMany(Ast.Walk).SelectMany(p => p.IterChildNodes<Expr.Name>().Select(n => (p, n)))];
            foreach (int index in strings)
            {
                string id = StandIns.NameFor(index);
                if (Array.Exists(names, pair => pair.Name.Id == id && NeedsName(pair.Parent, pair.Name))
                    || Build(literals: [index], out _) is not null)
                {
                    SyntaxNode value = ValueOf(appends[index]).Unconverted().Syntax;
                    report(
                        Diagnostic.Create(PythonRules.StringAsName, value.GetLocation(), Wording.OneLine($"{value}")));
                }
            }
        }
        else if (Build(strings, out _) is { } fault && Build(strings, out _, asRuns: true)?.Reason == fault.Reason)
        {
            Report(fault, code);
        }
    }

    /// <param name="literals">The strings that go in as they would. The others go in as names.</param>
    /// <param name="nodes">What was built.</param>
    /// <param name="asRuns">Which of its two stand-ins a value gets whose type does not say what it holds.</param>
    private PatternException? Build(int[] literals, out PythonNode[] nodes, bool asRuns = false)
    {
        var builder = new CodeBuilder(0, 0);
        for (int index = 0; index < appends.Length; index++)
        {
            if (TextOf(appends[index]) is { } text)
                builder.AppendLiteral(text);
            else if (IsString(appends[index]) && !literals.Contains(index))
                builder.AppendFormatted(Code.Name(StandIns.NameFor(index)));
            else
                StandIns.Append(builder, ValueOf(appends[index]), index, asRuns);
        }

        PythonNode[] built = [];
        PatternException? fault = ParsedPattern.FaultOf(() => built = method switch
        {
            nameof(Code.Expression) => [Code.Expression(builder)],
            nameof(Code.Statement) => [Code.Statement(builder)],
            nameof(Code.Statements) => Code.Statements(builder),
            _ => [],
        });
        nodes = built;
        return fault;
    }

    /// <summary>In the fault's text and reason, each value is a hole that has its number for a name.</summary>
    private void Report(PatternException fault, SyntaxNode code)
    {
        var map = new StringMap(code);
        Dictionary<string, string> values = [];
        foreach (IInvocationOperation append in appends)
        {
            if (TextOf(append) is not null)
            {
                map.AddConstant(ValueOf(append));
                continue;
            }

            string number = $"{values.Count + 1}";
            SyntaxNode braces = append.Parent!.Syntax;
            int end = fault.Text.IndexOf(number, map.Length, StringComparison.Ordinal) + number.Length;
            map.Add(braces.Span, end - map.Length);
            values.Add(number, $"{braces}");
        }

        string reason = Regex.Replace(
            fault.Reason,
            @"\$+(\d+)",
            hole => values.TryGetValue(hole.Groups[1].Value, out string? v) ? v : hole.Value);
        report(Diagnostic.Create(PythonRules.BadPython, map.Locate(fault.Span), Wording.Of("code", reason)));
    }
}
