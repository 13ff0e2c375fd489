using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using PyAst.Analysis;
using PyAst.Generator;

namespace PyAst.Analyzers.Tests;

/// <summary>What a user's project references: the framework that runs the tests, PyAst, and a small schema.</summary>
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

    private static readonly MetadataReference[] Basics = Load(
        typeof(object).Assembly.Location,
        typeof(AstNode).Assembly.Location,
        Beside("System.Runtime"),
        Beside("System.Runtime.Numerics"),
        Beside("System.Collections"),
        Beside("System.Linq"),
        Beside("System.Text.Json"));

    public static MetadataReference[] All { get; } =
        [.. Basics, .. Load(typeof(Ast).Assembly.Location, typeof(CodePattern).Assembly.Location), Emit(Calc)];

    /// <summary>A project that has a schema of its own, whose namespace is its module's name.</summary>
    public static Compilation WithSchema(string schema, string code)
    {
        var project = CSharpCompilation.Create(
            "Language",
            [CSharpSyntaxTree.ParseText(code)],
            Basics,
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create([new AsdlGenerator().AsSourceGenerator()], [new SchemaFile(schema)])
            .RunGeneratorsAndUpdateCompilation(project, out Compilation whole, out var faults);
        Assert.Empty(faults);
        return whole;
    }

    private static PortableExecutableReference Emit(string schema)
    {
        using var image = new MemoryStream();
        Assert.Empty(WithSchema(schema, "").Emit(image).Diagnostics.Where(each => each.WarningLevel == 0));
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    private static string Beside(string name) =>
        Path.Join(Path.GetDirectoryName(typeof(object).Assembly.Location), name + ".dll");

    private static MetadataReference[] Load(params string[] paths) =>
        [.. paths.Select(path => MetadataReference.CreateFromFile(path))];

    private sealed class SchemaFile(string text) : AdditionalText
    {
        public override string Path => "Language.asdl";

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
