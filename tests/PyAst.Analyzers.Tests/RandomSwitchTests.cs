using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using PyAst.Analyzers.Switches;

namespace PyAst.Analyzers.Tests;

/// <summary>Random switches over random schemas, compiled and run on every tree that they can tell apart.</summary>
public class RandomSwitchTests
{
    private const int SwitchesPerSchema = 40;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(
        1, int.TryParse(Environment.GetEnvironmentVariable("PYAST_SWITCH_SEEDS"), out int count) ? count : 2)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Complete_agrees_with_running_the_switch(int seed)
    {
        var language = new RandomLanguage(seed);
        (string Value, string[] Arms)[] switches =
            [.. Enumerable.Range(0, SwitchesPerSchema).Select(_ => language.Switch())];

        // C# refuses an arm that can never match. Leaving it out changes nothing else.
        Compilation compilation = Compile(language, switches, out int[] lines);
        HashSet<int> refused = [.. compilation.GetDiagnostics().Where(IsError).Select(LineOf)];
        switches = [.. switches.Select((each, i) =>
            (each.Value, each.Arms.Where((_, arm) => !refused.Contains(lines[i] + 1 + arm)).ToArray()))];

        (bool[] quiet, string[][] missing, compilation) = await Analyze(language, switches);
        bool[] total = Run(compilation, switches.Length);
        for (int i = 0; i < switches.Length; i++)
        {
            string shown = $"{language.Schema}\n{switches[i].Value}: {string.Join(", ", switches[i].Arms)}";
            Assert.True(total[i] == quiet[i], $"It is {(total[i] ? "" : "not ")}complete:\n{shown}");
            Assert.True(!total[i] || missing[i].Length == 0, $"{missing[i].FirstOrDefault()} is not missing:\n{shown}");
            Assert.True(total[i] || missing[i].Length > 0 || switches[i].Value != "a", $"No case is named:\n{shown}");
        }

        Assert.InRange(total.Count(each => each), 2, SwitchesPerSchema - 2);

        // With the named cases added, each switch on a node compiles, and takes every tree.
        switches = [.. switches.Select((each, i) => (each.Value, each.Arms.Concat(missing[i]).ToArray()))];
        (quiet, _, compilation) = await Analyze(language, switches);
        total = Run(compilation, switches.Length);
        Assert.Equal(total, quiet);
        Assert.DoesNotContain(false, total.Where((_, i) => switches[i].Value == "a"));
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;

    private static int LineOf(Diagnostic diagnostic) => diagnostic.Location.GetLineSpan().StartLinePosition.Line;

    private static async Task<(bool[] Quiet, string[][] Missing, Compilation)> Analyze(
        RandomLanguage language, (string Value, string[] Arms)[] switches)
    {
        Compilation compilation = Compile(language, switches, out int[] lines);
        ImmutableArray<Diagnostic> all = await compilation
            .WithAnalyzers([new MissingCaseAnalyzer(), new CompleteSwitchSuppressor()]).GetAllDiagnosticsAsync();
        Assert.Empty(all.Where(each => IsError(each) || each.Id == "AD0001")
            .Select(each => $"{each} in {each.Location.SourceTree?.GetText().Lines[LineOf(each)]}"));
        ILookup<int, Diagnostic> warnings = all.Where(each => each is
        { IsSuppressed: false, Id: "PYAST201" or "CS8509" or "CS8524" or "CS8655" or "CS8846" or "CS8847" })
            .ToLookup(LineOf);
        return (
            [.. lines.Select(line => !warnings[line].Any())],
            [.. lines.Select(line => warnings[line].FirstOrDefault(each => each.Id == "PYAST201")
                ?.Properties["Patterns"]!.Split('\n') ?? [])],
            compilation);
    }

    /// <param name="lines">The line of each switch. Each of its arms has one of those that follow.</param>
    private static Compilation Compile(
        RandomLanguage language, (string Value, string[] Arms)[] switches, out int[] lines)
    {
        List<string> code =
            [.. $"using System.Linq; using L; public static class Trial {{\n{language.Trees}".Split('\n')];
        lines = new int[switches.Length];
        for (int i = 0; i < switches.Length; i++)
        {
            lines[i] = code.Count;
            code.Add($"static int S{i}(A a, B? b, K k) => {switches[i].Value} switch {{");
            code.AddRange(switches[i].Arms.Select(arm => $"{arm} => 0,"));
            string others = switches[i].Value == "a"
                ? "b in new B?[1] from k in new K[1]"
                : "b in B0.Append(null) from k in Ks";
            code.Add($"}}; public static int Run{i}() => (from a in A2 from {others} select S{i}(a, b, k)).Sum();");
        }

        code.Add("static bool Fails() => false; }");
        return References.WithSchema(language.Schema, string.Join('\n', code));
    }

    private static bool[] Run(Compilation compilation, int count)
    {
        using var image = new MemoryStream();
        Assert.True(compilation.Emit(image).Success);
        image.Position = 0;
        Type trial = new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image).GetType("Trial")!;
        return [.. Enumerable.Range(0, count).Select(i =>
        {
            try
            {
                trial.GetMethod($"Run{i}")!.Invoke(null, null);
                return true;
            }
            catch (TargetInvocationException thrown) when (thrown.InnerException is SwitchExpressionException)
            {
                return false;
            }
        })];
    }
}
