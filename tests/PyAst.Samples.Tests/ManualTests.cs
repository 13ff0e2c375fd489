using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PyAst.Analyzers.Checking;
using PyAst.Analyzers.Generating;
using PyAst.Analyzers.Switches;

namespace PyAst.Samples.Tests;

/// <summary>
/// Each C# block of the manual is a program, and a text block right after it is what it prints, or what the analyzers
/// say of it.
/// </summary>
public sealed partial class ManualTests : Sandbox
{
    private static readonly string[] Usings =
    [
        "PyAst", "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading",
        "System.Threading.Tasks",
    ];

    private static readonly string[] Libraries = Array.ConvertAll(
        ["Runtime", "Parser", "Analysis", "Projects"],
        name => Path.Join(AppContext.BaseDirectory, $"PyAst.{name}.dll"));

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Example",
        [CSharpSyntaxTree.ParseText(string.Concat(Usings.Select(name => $"global using {name};")))],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location))
            .Concat(Libraries)
            .Select(path => MetadataReference.CreateFromFile(path)),
        new CSharpCompilationOptions(
            OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));

    private static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers =
        [new MissingCaseAnalyzer(), new CompleteSwitchSuppressor(), new PythonAnalyzer()];

    [GeneratedRegex("^(warning|error) PYAST")]
    private static partial Regex BuildOutput { get; }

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
    public async Task An_example_compiles_without_warnings_and_prints_what_the_page_says(string page, int line)
    {
        GroupCollection example = ExamplesOf(Path.Join(Repository, page))[line].Groups;
        string program = Path.Join(Folder, "Example");
        SyntaxTree code = CSharpSyntaxTree.ParseText($"#line {line + 1}\n{example["code"].Value[..^3]}", path: page);
        CSharpGeneratorDriver.Create(new PatternGenerator()).RunGeneratorsAndUpdateCompilation(
            Empty.AddSyntaxTrees(code), out Compilation compilation, out ImmutableArray<Diagnostic> refusals);
        Diagnostic[] problems =
        [
            .. refusals.Concat(await compilation.WithAnalyzers(Analyzers).GetAllDiagnosticsAsync())
                .Where(problem => problem is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false })
                .OrderBy(problem => problem.Location.SourceSpan.Start),
        ];
        if (BuildOutput.IsMatch(example["output"].Value))
        {
            // The page leaves out the compiler's own warning about a switch.
            IEnumerable<string> lines = problems.Where(each => each.Id is not ("CS8509" or "CS8524"))
                .Select(each => $"{each}\n".Split("): ", 2)[1]);
            Assert.Equal(example["output"].Value, string.Concat(lines));
            return;
        }

        Assert.Empty(problems);
        using (FileStream assembly = File.Create(program + ".dll"))
            Assert.True(compilation.Emit(assembly).Success);
        File.Copy(
            Path.ChangeExtension(typeof(Sandbox).Assembly.Location, "runtimeconfig.json"),
            program + ".runtimeconfig.json");
        foreach (string library in Libraries.Append(Path.Join(AppContext.BaseDirectory, "Tomlyn.dll")))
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
