using System.Text;
using System.Text.Json;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Tests.Names;

/// <summary>Looking at bytes may only skip files in which a parse would find nothing.</summary>
public sealed class WordSearchTests
{
    private static readonly string[] Names =
        ["fit", "ﬁt", "𝐟it", "fits", "_fit", "fit2", "é", "e\u0301", "µ", "μ", "ª", "a"];

    private static readonly string[] Forms =
    [
        "{0}", "x.{0}", "(x.  # why\n {0})", "x. \\\n {0}", "from m import {0} as {1}",
            "from m import ({0}  # why\n as {1})",
        "import m.{0}\\\n as {1}", "# ünïcode — ²\n{0}", "f'{{{0}}}'", "1if {0} else 2", "'ſ'; {0}",
    ];

    [Fact]
    public void No_name_of_a_tree_is_ruled_out()
    {
        var random = new Random(1);
        int ruledOut = 0;
        for (int round = 0; round < 1500; round++)
        {
            (byte[] bytes, string path) = Encode(random, Write(random));
            Mod.Module tree = SourceFile.From(path, bytes).Source.Root;
            foreach (string word in (string[])["fit", "é", "μ", "a"])
            {
                WordUse found = new WordSearch(word).Find(bytes, SourceFile.KindOf(path))[0], needed =
                    Needed(tree, word);
                Assert.True((found & needed) == needed, $"{word}: {Encoding.UTF8.GetString(bytes)}");
                Assert.True(
                    word != "fit" || path != "a.py"
                        || !tree.Descendants<Alias>().Any(each => each is { Name: "fit", Asname: not null })
                        || WordSearch.FindRenamed(bytes)?.Contains(word) != false,
                    Encoding.UTF8.GetString(bytes));
                ruledOut += found == WordUse.None ? 1 : 0;
            }
        }

        Assert.InRange(ruledOut, 500, 6000);
    }

    [Fact]
    public void No_module_that_uses_a_definition_under_an_alias_is_skipped()
    {
        var random = new Random(2);
        int skipped = 0, uses = 0;
        for (int round = 0; round < 60; round++)
        {
            List<string> files = ["m0.py: def w0(): pass⏎def w1(): pass"];
            for (int at = 1; at < 12; at++)
            {
                (int source, int taken, int given) = (random.Next(at), random.Next(3), random.Next(3));
                files.Add($"m{at}.py: " + random.Next(3) switch
                {
                    0 => $"from m{source} import w{taken} as w{given}⏎w{given}()",
                    1 => $"from m{source} import *⏎w{taken}()",
                    _ => $"import m{source} as m⏎m.w{taken}()",
                });
            }

            Project project = Texts.Open(string.Join('|', files));
            IReadOnlyList<ProjectModule> chosen = project.FindModulesWith([["w0"]]);
            string[] users =
                [.. project.Modules.Where(each => Calls(project, each, "m0.w0")).Select(each => each.Path!)];

            Assert.Empty(users.Except(chosen.Select(each => each.Path)));
            Assert.Equal(users, project.FindUses(project.Resolve("m0.w0").Definition!)
                .Where(use => use.Kind == UseKind.Code).Select(use => use.Place.Path));
            (skipped, uses) = (skipped + project.Modules.Count - chosen.Count, uses + users.Length);
        }

        Assert.True(skipped > 50 && uses > 50, $"{skipped} skipped, {uses} uses");
    }

    private static bool Calls(Project project, ProjectModule module, string name) =>
        project.OpenFile(module) is var file
        && file.Source.Root.Descendants<Expr.Call>().Any(call => project.Resolve(file, call.Func).ToString() == name);

    private static string Write(Random random) => string.Concat(Enumerable.Range(0, 2).Select(
        _ => string.Format(null, random.GetItems(Forms, 1)[0], [.. random.GetItems(Names, 2)]) + "\n"));

    private static (byte[] Bytes, string Path) Encode(Random random, string code) => random.Next(8) switch
    {
        0 => (JsonSerializer.SerializeToUtf8Bytes(new
        {
            cells = (object[])[new { cell_type = "code", metadata = new { }, source = code }],
            metadata = new { },
            nbformat = 4,
        }), "a.ipynb"),
        1 => ([.. "# coding: latin-1\n"u8, .. Encoding.Latin1.GetBytes(code)], "a.py"),
        2 => (Encoding.UTF8.GetBytes("# coding: unicode_escape\n" + code.Replace("it", "\\x69t")), "a.py"),
        3 => (Encoding.UTF8.GetBytes(code.Replace("\n", "\r")), "a.py"),
        _ => (Encoding.UTF8.GetBytes(code), "a.py"),
    };

    private static WordUse Needed(Mod.Module tree, string word) => Ast.Walk(tree).Aggregate(WordUse.None, (all, node) =>
        all | node switch
        {
            Expr.Name name when name.Id == word => WordUse.Written,
            Expr.Attribute access when access.Attr == word => WordUse.Written | WordUse.AsAttribute,
            Alias alias when alias.Name.Split('.')[^1] == word => WordUse.Written | WordUse.BeforeAs,
            Alias alias when alias.Asname == word => WordUse.Written,
            _ => WordUse.None,
        });
}
