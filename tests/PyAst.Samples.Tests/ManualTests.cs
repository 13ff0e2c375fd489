using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace PyAst.Samples.Tests;

/// <summary>Each C# block of the manual is a program, and a text block right after it is what it prints.</summary>
public sealed partial class ManualTests : Sandbox
{
    private static readonly string[] Usings =
    [
        "PyAst", "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading",
        "System.Threading.Tasks",
    ];

    private static readonly string[] Libraries = Array.ConvertAll(
        ["Runtime", "Parser", "Analysis", "Projects"], name => Path.Join(AppContext.BaseDirectory, $"PyAst.{name}.dll"));

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Example",
        [CSharpSyntaxTree.ParseText(string.Concat(Usings.Select(name => $"global using {name};")))],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location))
            .Concat(Libraries)
            .Select(path => MetadataReference.CreateFromFile(path)),
        new CSharpCompilationOptions(
            OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

    [GeneratedRegex(
        @"^```csharp\n(?<code>(?>.*?^```))\n*(?:^```text\n(?<output>.*?)^```)?",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example { get; }

    public static TheoryData<string, int> Examples()
    {
        string[] pages =
        [
            Path.Join(Repository, "README.md"),
            .. Directory.GetFiles(Path.Join(Repository, "docs"), "*.md"),
            .. Directory.GetDirectories(Path.Join(Repository, "src"))
                .SelectMany(one => Directory.GetFiles(one, "README.md")),
        ];
        TheoryData<string, int> examples = [];
        foreach (string page in pages)
        {
            foreach (int line in ExamplesOf(page).Keys)
                examples.Add(Path.GetRelativePath(Repository, page), line);
        }
        return examples;
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_compiles_without_warnings_and_prints_what_the_page_says(string page, int line)
    {
        GroupCollection example = ExamplesOf(Path.Join(Repository, page))[line].Groups;
        string program = Path.Join(Folder, "Example");
        using (FileStream assembly = File.Create(program + ".dll"))
        {
            SyntaxTree code =
                CSharpSyntaxTree.ParseText($"#line {line + 1}\n{example["code"].Value[..^3]}", path: page);
            EmitResult result = Empty.AddSyntaxTrees(code).Emit(assembly);
            Assert.Empty(result.Diagnostics.Where(problem => problem.Severity >= DiagnosticSeverity.Warning).ToList());
        }
        File.Copy(
            Path.ChangeExtension(typeof(Sandbox).Assembly.Location, "runtimeconfig.json"),
            program + ".runtimeconfig.json");
        foreach (string library in Libraries)
            File.Copy(library, Path.Join(Folder, Path.GetFileName(library)));

        Outcome outcome = RunIn(Directory.CreateDirectory(Path.Join(Folder, "empty")).FullName, program);

        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        if (example["output"].Success)
            Assert.Equal(example["output"].Value.TrimEnd('\n'), outcome.Output.TrimEnd('\n'));
    }

    private static Dictionary<int, Match> ExamplesOf(string page)
    {
        string text = File.ReadAllText(page);
        return Example.Matches(text).ToDictionary(match => text.AsSpan(0, match.Index).Count('\n') + 1);
    }
}
