using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using PyAst.Analysis;

namespace PyAst.Analyzers.Tests;

/// <summary>A user's file in a project that references PyAst and a small schema, with one analyzer and its fix.</summary>
internal class UserCode<TAnalyzer, TFix> : CSharpCodeFixTest<TAnalyzer, TFix, DefaultVerifier>
    where TAnalyzer : DiagnosticAnalyzer, new()
    where TFix : CodeFixProvider, new()
{
    public UserCode(string code)
    {
        TestCode = code;
        // The framework comes from a package that is restored with the tests, so that they download nothing.
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestState.AdditionalReferences.AddRange(References.All);
        TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck;
    }

    public LanguageVersion Version { get; init; } = LanguageVersion.CSharp12;

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(Version);

    protected override CompilationOptions CreateCompilationOptions() => new CSharpCompilationOptions(
        OutputKind.DynamicallyLinkedLibrary,
        nullableContextOptions:
            Version >= LanguageVersion.CSharp8 ? NullableContextOptions.Enable : NullableContextOptions.Disable);
}

internal static class References
{
    private const string Calc = """
        module Calc
        {
            expr = Num(int value) | Add(expr left, op op, expr right) | Neg(expr of)
            op = Plus | Minus | Times
            stmt = Return(expr? value) | Print(expr* items, bool flush) | Let(string name, expr value)
            pair = (expr first, op? op)
        }
        """;

    public static MetadataReference[] All { get; } =
    [
        .. Generator.Tests.Project.Framework,
        Generator.Tests.Project.Runtime,
        MetadataReference.CreateFromFile(typeof(Ast).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(CodePattern).Assembly.Location),
        Generator.Tests.Project.Of(Calc, "Namespace=Calc").Generate().Emit(),
    ];
}
