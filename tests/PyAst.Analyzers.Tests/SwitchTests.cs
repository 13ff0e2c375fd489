using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Testing;
using PyAst.Analyzers.Switches;
using Test = PyAst.Analyzers.Tests.UserCode<
    PyAst.Analyzers.Switches.MissingCaseAnalyzer, PyAst.Analyzers.Fixes.AddCasesFix>;

namespace PyAst.Analyzers.Tests;

public class SwitchTests
{
    private const string Usings = "using System;\nusing System.Diagnostics;\nusing Calc;\n";
    private const string Unreachable = "_ => throw new UnreachableException()";

    [Theory]
    [InlineData("e", "Num; Add; Neg")]
    [InlineData("e", "Num or Add; Neg")]
    [InlineData("e", "Neg; not (Num or Neg) and Add { }; Num n")]
    [InlineData("e", "Num; Neg; Add(Num, _, _); Add { Left: Add or Neg }")]
    [InlineData("e", "Num; Neg; Add(_, Op.Plus, _); Add { Op: Op.Minus or Op.Times }")]
    [InlineData("e", "Num; Add; Neg { Of: Num or Add }; Neg(Neg(var inner))")]
    [InlineData("e", "Num(< 0); Num(0); Num { Value: > 0 }; Add; Neg")]
    [InlineData("e", "Num; Add; Neg when true")]
    [InlineData("e", "{ NodeKind: NodeKind.Num }; Add; { NodeKind: NodeKind.Neg }")]
    [InlineData("maybe", "null; Num; Add; Neg")]
    [InlineData("maybe!", "Num; Add; Neg")]
    [InlineData("maybe ?? e", "Num; Add; Neg")]
    [InlineData("generic", "Num; Add; Neg")]
    [InlineData("s", "Return(null); Return(Num or Add or Neg); Print; Let")]
    [InlineData("s", "Return; Let; Print([], _); Print([Num, ..], _); Print([Add or Neg, ..], _)")]
    [InlineData("s", "Return; Let; Print(_, true); Print { Flush: false }")]
    [InlineData("s", "Return; Let; Print { Items.Length: 0 }; Print { Items: [.., Num] or [.., Add or Neg] }")]
    [InlineData("(e, op)", "(Num, _); (Add or Neg, Op.Plus); (Add, _); (_, Op.Minus or Op.Times)")]
    [InlineData("(e, flag)", "(Num, true); (Add or Neg, _); { Item1: Num, flag: false }")]
    [InlineData("pair", "(Num, _); { First: Add or Neg }")]
    [InlineData("box", "Box(Num); { Inner: Add or Neg }")]
    [InlineData("(CalcNode)e", "Expr; Stmt; Pair")]
    [InlineData("python", "PyAst.TypeParam.TypeVar; PyAst.TypeParam.ParamSpec; PyAst.TypeParam.TypeVarTuple")]
    public Task A_complete_switch_needs_no_default(string value, string arms) =>
        Check(Switch(value, arms), "CS8509", isSuppressed: true);

    [Theory]
    [InlineData("op", "Op.Plus; Op.Minus; Op.Times", "CS8524")]
    [InlineData("pair.Op", "null; Op.Plus; Op.Minus or Op.Times", "CS8509")]
    [InlineData("e.NodeKind", "NodeKind.Num; NodeKind.Add; NodeKind.Neg", "CS8509")]
    [InlineData("e", "_ when flag; Num; Add; Neg", "CS8846")]
    [InlineData("(op, maybe)", "(_, not null); (Op.Plus or Op.Minus or Op.Times, null)", "CS8655")]
    [InlineData("(op, maybe)", "(_, not null); (Op.Plus or Op.Minus or Op.Times, null); _ when flag", "CS8847")]
    public Task Each_of_the_compilers_warnings_is_taken_back(string value, string arms, string id) =>
        Check(Switch(value, arms), id, isSuppressed: true);

    [Theory]
    [InlineData("e", "Num; Add", "'Neg'")]
    [InlineData("e", "Add", "'Num', 'Neg'")]
    [InlineData("e", "not Add", "'Add'")]
    [InlineData("e", "Num; Add; Neg when flag", "'Neg'")]
    [InlineData("e", "Num(0); Add; Neg", "'Num'")]
    [InlineData("e", "Num(< 0); Num(> 0); Num(1 - 1) when flag; Add; Neg", "'Num'")]
    [InlineData("e", "Num(not 7); Add; Neg", "'Num { Value: 7 }'")]
    [InlineData("e", "Num; Neg; Add(Num(0), _, _); Add(_, _, Num(0))", "'Add'")]
    [InlineData("e", "Num; Neg; Add(Num, _, _)", "'Add { Left: Add or Neg }'")]
    [InlineData("e", "Num; Neg; Add { Op: not Op.Times }", "'Add { Op: Op.Times }'")]
    [InlineData("e", "Num; Add; Neg(Num or Add); Neg(Neg(not Add))", "'Neg { Of: Neg { Of: Add } }'")]
    [InlineData("e", "{ NodeKind: NodeKind.Num }; Add", "'Neg'")]
    [InlineData("maybe", "Num; Add; Neg", "'null'")]
    [InlineData("maybe", "null", "'Num', 'Add', 'Neg'")]
    [InlineData("op", "Op.Plus", "'Op.Minus', 'Op.Times'")]
    [InlineData("e.NodeKind", "NodeKind.Num", "'NodeKind.Add', 'NodeKind.Neg'")]
    [InlineData("s", "Return(Num or Add or Neg); Print; Let", "'Return { Value: null }'")]
    [InlineData("s", "Return(null); Print; Let", "'Return { Value: not null }'")]
    [InlineData("s", "Return; Let; Print([_, ..], _)", "'Print { Items: { Length: 0 } }'")]
    [InlineData("s", "Return; Let; Print([] or [not Neg, ..], _)", "'Print { Items: [Neg, ..] }'")]
    [InlineData("s", "Return; Print; Let(\"x\", _)", "'Let'")]
    [InlineData("(e, op)", "(Num or Neg, _); (_, Op.Plus)", "'(Add, Op.Minus or Op.Times)'")]
    [InlineData("(maybe, flag)", "(Num or Add or Neg, _); (_, true)", "'(null, false)'")]
    [InlineData("box", "Box(Num or Add)", "'{ Inner: Neg }'")]
    [InlineData("python", "not PyAst.TypeParam.ParamSpec", "'PyAst.TypeParam.ParamSpec'")]
    public async Task Each_missing_case_is_named(string value, string arms, string missing)
    {
        foreach (string code in new[] { Switch(value, arms), Switch(value, arms, Unreachable) })
            await new Test(code) { ExpectedDiagnostics = { Lacks(missing) } }.RunAsync();
    }

    [Theory]
    [InlineData("e", "Num; Add", "CS8509")]
    [InlineData("e", "Num; Add; Neg when flag", "CS8509")]
    [InlineData("maybe", "Num; Add; Neg", "CS8509")]
    [InlineData("s", "Return(Num or Add or Neg); Print; Let", "CS8509")]
    [InlineData("maybe", "Num; not Num and not null", "CS8655")]
    [InlineData("e", "Num; Add; T", "CS8509")]
    [InlineData("(object)e", "Num; Add; Neg", "CS8509")]
    [InlineData("(NodeFolder)null!", "IDisposable", "CS8509")]
    [InlineData("day", "DayOfWeek.Sunday; > DayOfWeek.Sunday and <= DayOfWeek.Saturday", "CS8524")]
    [InlineData("(op, day)", "(Op.Plus or Op.Minus or Op.Times, >= DayOfWeek.Sunday)", "CS8524")]
    public Task Otherwise_the_compilers_warning_stands(string value, string arms, string id) =>
        Check(Switch(value, arms), id, isSuppressed: false);

    [Theory]
    [InlineData("e", "Num", "_ => 0")]
    [InlineData("e", "Num", "var other => throw new InvalidOperationException()")]
    [InlineData("e", "Num; Add; Neg", Unreachable)]
    [InlineData("e", "Num; Add; T", Unreachable)]
    [InlineData("(object)e", "Num", Unreachable)]
    [InlineData("day", "DayOfWeek.Sunday", Unreachable)]
    [InlineData("(op, day)", "(Op.Plus or Op.Minus or Op.Times, >= DayOfWeek.Sunday)", Unreachable)]
    [InlineData("s", "Return; Let; Print([] or [Num] or [_, _, ..] or [.., Add or Neg], _)", Unreachable)]
    public Task These_stay_silent(string value, string arms, string last) =>
        new Test(Switch(value, arms, last)).RunAsync();

    [Theory]
    [InlineData("case Num: case Add when flag: break; default: throw new UnreachableException();", "'Add', 'Neg'")]
    [InlineData("default: { flag = false; throw Never(); } case Num or Add: break;", "'Neg'")]
    [InlineData("case Num: break; case Add: default: throw new UnreachableException();", "'Neg'")]
    [InlineData("case Num or Add: break; case var other: throw new UnreachableException();", "'Neg'")]
    [InlineData("case Num: break;", null)]
    [InlineData("case Num: break; default: throw new ArgumentException();", null)]
    [InlineData("case Num: break; default: if (flag) throw Never(); break;", null)]
    public Task A_statement_is_checked_if_its_default_is_unreachable(string sections, string? missing)
    {
        var test = new Test(Method($"{{ {{|#0:switch|}} (e) {{ {sections} }} return 0; }}"));
        if (missing is not null)
            test.ExpectedDiagnostics.Add(Lacks(missing));
        return test.RunAsync();
    }

    [Fact]
    public Task A_switch_with_errors_breaks_nothing() =>
        new Test(Switch("e", "Num(\"x\"); Num(1, 2); Gone; Add { Nope: 1 }; 1e300"))
        {
            CompilerDiagnostics = CompilerDiagnostics.None,
        }.RunAsync();

    [Theory]
    [InlineData(
        "=> e [|switch|]\n    {\n        Expr.Num => 1 // one\n    };",
        "=> e switch\n    {\n        Expr.Num => 1, // one\n"
            + "        Expr.Add => THROW,\n        Expr.Neg => THROW,\n    };")]
    [InlineData(
        "=> e [|switch|] { not Expr.Neg => 1, _ => throw new UnreachableException() };",
        "=> e switch { not Expr.Neg => 1, Expr.Neg => THROW, };")]
    [InlineData(
        "=> op [|switch|] { < Op.Times => 1, _ => throw new UnreachableException() };",
        "=> op switch { < Op.Times => 1, Op.Times => THROW, _ => throw new UnreachableException() };")]
    [InlineData(
        "=> op [|switch|]\n    {\n    };",
        "=> op switch\n    {\n        Op.Plus => THROW,\n        Op.Minus => THROW,\n"
            + "        Op.Times => THROW,\n    };")]
    [InlineData(
        "=> e [|switch|] { not Expr.Neg => op [|switch|] { not Op.Plus => 1, }, };",
        "=> e switch { not Expr.Neg => op switch { not Op.Plus => 1, Op.Plus => THROW, }, Expr.Neg => THROW, };")]
    [InlineData(
        "\n    {\n        [|switch|] (e)\n        {\n            case Expr.Num or Expr.Add:\n"
            + "                return 1;\n            default:\n"
            + "                throw new UnreachableException();\n        }\n    }",
        "\n    {\n        switch (e)\n        {\n            case Expr.Num or Expr.Add:\n                return 1;\n"
            + "            case Expr.Neg:\n                THROW;\n"
            + "            default:\n                throw new UnreachableException();\n        }\n    }")]
    public async Task The_fix_adds_the_cases(string before, string after)
    {
        foreach (string lineEnd in new[] { "\n", "\r\n" })
        {
            string File(string body) => $"{Usings}class C\n{{\n    int F(Expr e, Op op){body}\n}}\n"
                .Replace("THROW", "throw new NotImplementedException()", StringComparison.Ordinal)
                .ReplaceLineEndings(lineEnd);

            await new Test(File(before)) { FixedCode = File(after) }.RunAsync();
        }
    }

    [Fact]
    public Task Before_type_patterns_a_case_has_a_discard() => new Test("""
        class UnreachableException : System.Exception
        {
            void F(Calc.Expr e)
            {
                {|#0:switch|} (e) { case Calc.Expr.Num _: case Calc.Expr.Add _: break; default: throw this; }
            }
        }
        """)
    { Version = LanguageVersion.CSharp7_3, ExpectedDiagnostics = { Lacks("'Calc.Expr.Neg _'") } }.RunAsync();

    private static DiagnosticResult Lacks(string missing) =>
        new DiagnosticResult("PYAST201", DiagnosticSeverity.Warning).WithLocation(0).WithArguments(missing);

    private static Task Check(string code, string id, bool isSuppressed) =>
        new UserCode<CompleteSwitchSuppressor, EmptyCodeFixProvider>(code)
        {
            CompilerDiagnostics = CompilerDiagnostics.Warnings,
            ExpectedDiagnostics =
            {
                DiagnosticResult.CompilerWarning(id).WithLocation(0).WithIsSuppressed(isSuppressed),
            },
        }.RunAsync();

    private static string Switch(string value, string arms, string last = "") =>
        Method($"=> ({value}) {{|#0:switch|}} {{ {string.Join(" => 1, ", arms.Split("; "))} => 1, {last} }};");

    private static string Method(string body) => $$"""
        using System;
        using System.Diagnostics;
        using Calc;
        using static Calc.Expr;
        using static Calc.Stmt;

        record Box(Expr Inner)
        {
            static UnreachableException Never() => new();

            static int F<T>(
                Expr e, Expr? maybe, T generic, Stmt s, Op op, Pair pair, Box box, bool flag, DayOfWeek day,
                PyAst.TypeParam python)
                where T : Expr
                {{body}}
        }
        """;
}
