using Test = PyAst.Analyzers.Tests.UserCode<PyAst.Analyzers.Checking.PythonAnalyzer, PyAst.Analyzers.Fixes.UseNameFix>;

namespace PyAst.Analyzers.Tests;

public class PythonTests
{
    [Fact]
    public Task An_error_points_into_every_kind_of_string() => Check("PYAST301", """""
        CodePattern.Parse("f(«$$X»)");
        CodePattern.Parse("f('\t\"\u00e9\x41\U0001F600', «$$X»)");
        CodePattern.Parse(@"f('\', ""a"",
            «$$X»)");
        CodePattern.Parse("""f("a", «$$X»)""");
        CodePattern.Parse(""""
            if $A:

                """doc"""
                f(«$$X»)
              # end
            """");
        CodePattern.Parse("f(a, " + "b, «$$X»)");
        const string Start = "f({1}, ", Bad = "g(«$$X»)";
        CodePattern.Parse($"{Start}{{2}}, «$$X»)");
        CodePattern.Parse(Bad);
        CodePattern.Parse(«Far.Bad»);
        CodePattern.Parse(«""»);
        CodePattern.Parse("f«(»$X");
        """"");

    [Fact]
    public Task Templates_and_imports_are_checked() => Check("PYAST301", """
        Twice.Rewrite(file, "«$Y» * 2");
        Twice.Rewrite(file, "f(«$$$X»)");
        _ = new CodeRule(Twice.Where(_ => true), template: "$X * «*»");
        unknown.Rewrite(file, "f«(»$Y");
        unknown.Rewrite(file, "g($Y)", "os.path", "«from a import *»");
        unknown.Rewrite(file, text, ["«1 + 2»", text]);
        _ = new CodeRule(unknown, match => match.Node, new[] { "import a «b»" });
        IsInstance.Pattern.Rewrite(file, "type($VALUE) is «$KIND»");
        """);

    [Fact]
    public Task Built_code_is_checked() => Check("PYAST301", """"
        Code.Expression($"{node} + «*» {node}");
        Code.Expression($"«x = {node}»");
        Code.Statement($"«a; b»");
        Code.Statement($"print('«{text}»')");
        Code.Expression($"«get_{text}»()");
        Code.Expression($"{{1: {node}}} + «$X»");
        Code.Expression($"f({any}, " + $"{nodes})«)»");
        Code.Statements($$"""
            for x in {{node}}:
                d = {1: [{{nodes}}]}
                y = «=» 2
            """);
        Code.Name("«a b»");
        """");

    [Fact]
    public Task Holes_are_traced_to_their_pattern() => Check("PYAST302", """
        CodePattern.Parse("f($X)").Where("«Y»", _ => true);
        Twice.Inside(unknown).Where("«$X»", _ => true);
        Far.Call.Where("«x»", _ => true);
        Twice.Where(match => match["«Y»"] is null);
        Twice.Rewrite(file, match => Code.Expression($"{match["«Y»"]} * 2"));
        _ = new CodeRule(Twice, match => { var same = match; return same["«Y»"]; });
        var local = CodePattern.Parse("f($$$ARGS)");
        foreach (CodeMatch match in local.FindAll(file))
            _ = (match["«ARGS»"], match.Captures["«ARG»"], match.Captures["ARGS"], match.SpanOf("«A»"));
        _ = Twice.FindAll(file)[0]["«Y»"];
        _ = Twice.FindAll(file).Where(each => each["«Y»"] is null).FirstOrDefault()?["«Z»"];
        _ = from each in Twice.FindAll(file) where each["«Y»"] is null select each["«Z»"];
        if (Twice.Match(node) is { } found)
            _ = found["«Y»"];
        _ = IsInstance.FindAll(file)[0].Match["«KIND»"];
        CodePattern.AnyOf(Twice, Far.Call).Where("«X»", _ => true).Where(match => match["X"] == match["«Y»"]);
        """);

    [Fact]
    public Task What_is_right_or_not_known_stays_silent() => Check("", """
        CodePattern.Parse(text).Where("Y", _ => true).Rewrite(file, "g($Y, $$$Z)", "a.b", "from c import d");
        Twice.Rewrite(file, "");
        Twice.Where(match => match.Captures.ContainsKey("Y") && match[text] == match["X"]);
        var changing = Twice;
        changing = unknown;
        changing.Where("Y", _ => true);
        Far.Mutable.Where("Y", _ => true);
        Far.SetTwice.Where("Y", _ => true);
        Far.Circle.Where("Y", _ => true);
        var mixed = Twice.FindAll(file).ToList();
        mixed.AddRange(unknown.FindAll(file));
        _ = (mixed[0]["Y"], Twice.FindAll(file).Concat(mixed).Select(match => match["Y"]));
        Twice.Where(match => unknown.FindAll(match.Node).Any(inner => inner["Y"] is null));
        Twice.Where(match => { match = mixed[0]; return match["Y"] is null; });
        Code.Expression($"f({text}, {1}, {nodes}, {any}, {keyword}, k={text}.upper(), j={node}[{text}])");
        Code.Statement($"def {Code.Name(text)}({parameters}): return {text}");
        Code.Statements($"{statement}\n{statements}\nimport {aliases}\n{any}.x = {{{text}: {PyNone.Instance}}}");
        Code.Expression($"{node}({text}).{node}");
        """);

    [Fact]
    public Task A_string_in_a_names_place_is_flagged_and_fixed()
    {
        const string Marked = """
            Code.Statement($"def {«text»}({«text»}): return {text}");
            Code.Expression($"{«text»}(1, {«text + "_"»}={text}).{«text»}");
            Code.Statements($"import {«text»}\n{«text»} = 1\n@{«text»}\nclass C({«text»}): raise {«text»}");
            """;
        var test = Test.Marked(Method(Marked), "PYAST303");
        test.FixedCode = Method(Marked.Replace("«", "Code.Name(", StringComparison.Ordinal).Replace('»', ')'));
        return test.RunAsync();
    }

    [Theory]
    [InlineData("Twice.Where(\"«Y»\", _ => true);", "PYAST302", "The pattern has no hole named Y; it has X")]
    [InlineData("CodePattern.Parse(\"f«(»$X\");", "PYAST301", "The pattern is wrong: '(' was never closed")]
    [InlineData(
        "Code.Expression($\"«{nodes}».a\");",
        "PYAST301",
        "The code is wrong: {nodes} is a run, and can stand only among items, arguments, parameters or statements")]
    public Task A_message_gives_the_librarys_reason(string code, string id, string message) =>
        Test.Marked(Method(code), id, message).RunAsync();

    private static async Task Check(string id, string code)
    {
        foreach (string lineEnd in new[] { "\n", "\r\n" })
        {
            var test = Test.Marked(Method(code).ReplaceLineEndings(lineEnd), id);
            test.TestState.Sources.Add("""
                using PyAst.Analysis;

                class Far
                {
                    public const string Bad = "f(";
                    public static CodePattern Call { get; } = CodePattern.Parse("g($F)");
                    public static CodePattern Mutable = Call;
                    public static readonly CodePattern SetTwice = Call, Circle = Far.Circle!.Where(_ => true);

                    static Far() => SetTwice = CodePattern.Parse("$Y");
                }
                """);
            await test.RunAsync();
        }
    }

    private static string Method(string body) => $$"""
        using System.Linq;
        using PyAst;
        using PyAst.Analysis;

        [GeneratedPattern("isinstance($VALUE, $TYPE)")]
        sealed partial class IsInstance;

        class C
        {
            static readonly CodePattern Twice = CodePattern.Parse("twice($X)");

            void F(
                ParsedSource file, CodePattern unknown, string text, Expr node, Expr[] nodes, PythonNode any,
                Keyword keyword, Stmt statement, Stmt[] statements, Alias[] aliases, Arg[] parameters)
            {
        {{body}}
            }
        }
        """;
}
