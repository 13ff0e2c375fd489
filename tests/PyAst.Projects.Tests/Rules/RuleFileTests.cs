using System.Text.Json;
using PyAst.Analysis;
using PyAst.Projects.Rules;

namespace PyAst.Projects.Tests.Rules;

public sealed class RuleFileTests
{
    [Fact]
    public void A_rule_file_of_the_last_release_loads_and_means_the_same()
    {
        var linter = new Linter(RuleFile.Load(Beside("release-1.1.toml")));
        FixResult result = linter.Fix(SourceFile.From("a.py", """
            from typing import List, Optional
            class A(object):
                def f(self, a: Optional[List[int]], b: Optional['A']):
                    self.assertEquals(super(A, self).f(), open(a, "r", mode=1), List)
            """));

        Assert.Equal(33, linter.Rules.Count);
        Assert.Equal(
            """
            from typing import List, Optional
            class A:
                def f(self, a: list[int] | None, b: Optional['A']):
                    self.assertEqual(super().f(), open(a, mode=1), List)
            """,
            result.File.Source.Text);
    }

    [Fact]
    public void Every_rule_of_the_samples_has_examples_that_hold()
    {
        var linter = new Linter(RuleFile.Load(Beside("samples")));

        Assert.InRange(linter.Rules.Count, 55, 100);
        Assert.All(linter.Rules, rule => Assert.Contains(rule.Examples, example => example.IsBad));
        Assert.Empty(linter.Rules.SelectMany(rule => rule.Flaws));
        Assert.Empty(linter.Test());
    }

    [Fact]
    public void The_schema_has_the_keys_that_are_read()
    {
        using var schema = JsonDocument.Parse(File.ReadAllText(Beside("rules.schema.json")));
        IEnumerable<string> KeysOf(string name) => schema.RootElement.GetProperty("definitions").GetProperty(name)
            .GetProperty("properties").EnumerateObject().Select(key => key.Name).Order();

        Assert.Equal(RuleReader.Keys.Order(), KeysOf("rule"));
        Assert.Equal(
            ConditionReader.Tests.SelectMany(test => (string[])[test, $"not-{test}"]).Append("where").Order(),
            KeysOf("tests"));
    }

    [Theory]
    [InlineData("severity = 'fatal'", "4: Unknown severity 'fatal'. It is one of error, warning, note.")]
    [InlineData("report = 'Y'", "4: the pattern has no hole named Y")]
    [InlineData("where.Y.name = 'a'", "4: the pattern has no hole named Y")]
    [InlineData("where.X.name = 'a b'", "4: 'a b' is not a dotted name.")]
    [InlineData("where.X.nmae = 'a'", "4: Unknown condition 'nmae'. Did you mean 'name'?")]
    [InlineData("has = '''\ng(\n+)'''", "6: bad pattern: invalid syntax")]
    [InlineData("examples.fixed = 'a'", "4: a rule with examples.fixed needs a template")]
    [InlineData("examples.god = 'a'", "4: Unknown key 'god'. Did you mean 'good'?")]
    [InlineData("where.X.is = 'a'\n[condition.a]\nis = 'a'", "6: the condition 'a' uses itself")]
    [InlineData("[[rule]]\nid = 'r'\npattern = 'g'", "4: the rule at line 1 has the id 'r' too")]
    public void A_mistake_is_reported_at_its_line(string rest, string mistake) => Assert.StartsWith(
        $"r.toml:{mistake}",
        Assert.Throws<RuleFileException>(
            () => RuleFile.Parse($"[[rule]]\nid = 'r'\npattern = 'f($X)'\n{rest}", "r.toml"))
            .Message);

    [Theory]
    [InlineData("[", "]", 70)]
    [InlineData("[", "]", 100_000)]
    [InlineData("{a = ", "}", 100_000)]
    public void Deep_nesting_is_a_mistake(string open, string close, int depth)
    {
        string value =
            string.Concat(Enumerable.Repeat(open, depth)) + 1 + string.Concat(Enumerable.Repeat(close, depth));
        Assert.Throws<RuleFileException>(() => RuleFile.Parse($"[[rule]]\nid = 'r'\npattern = {value}"));
    }

    [Fact]
    public void Conditions_follow_names_through_the_project()
    {
        var project = Project.FromTexts(new Dictionary<string, string>
        {
            ["lib/__init__.py"] = "from .base import Base as Root, log, LIMIT, make",
            ["lib/base.py"] =
                "import logging\nlog = logging.getLogger()\nLIMIT = 3\nclass Base(OSError): x = 1\ndef make(): 1",
            ["app.py"] = "from lib import *\nimport lib\nclass A(Root): pass\nf(A); f(lib.log); f(LIMIT); f(make)",
        });

        string Found(string condition) => string.Join('|', new Linter(RuleFile.Parse(
            $"[[rule]]\nid = 'r'\npattern = 'f($X)'\nwhere.X.{condition}"))
                .Check(project.OpenFile(project.FindModule("app")!))
            .Select(found => found.Match!).Select(match => $"{match.Captures["X"]}{(match.IsCertain ? "" : "?")}"));

        Assert.Equal("A", Found("derives-from = 'lib.base.Base'"));
        Assert.Equal("A", Found("derives-from = 'Exception'"));
        Assert.Equal("A", Found("defines = 'x'"));
        Assert.Equal("lib.log", Found("value = 'logging.getLogger()'"));
        Assert.Equal("LIMIT", Found("bound-to = 'constant'"));
        Assert.Equal("make", Found("bound-to = 'function'"));
        Assert.Equal("lib.log|LIMIT|make", Found("name = 'lib.base.*'"));
    }

    [Fact]
    public void Rules_of_a_file_and_of_a_program_run_together()
    {
        var own = new CodeRule(CodePattern.Parse("g($X)"), match => match["X"]) { Id = "own" };
        IReadOnlyList<LintRule> read = RuleFile.Parse("[[rule]]\nid = 'r'\npattern = 'f($X)'\ntemplate = 'g($X)'");

        Assert.Equal("1", new Linter([.. read, new(own)]).Fix(SourceFile.From("a.py", "f(1)")).File.Source.Text);
        Assert.Throws<ArgumentException>(() => new Linter([.. read, .. read]));
    }

    [Fact]
    public void The_files_that_words_rule_out_have_no_match()
    {
        string[] lines =
        [
            "from os.path import join", "from os.path import join as j", "from os.path import *", "import os.path as p",
            "from a import j as k", "from a import *", "import a", "from b import k", "from b import k as ｍ",
                "import os",
            "j(1)", "k(1)", "m(1)", "a.j(1)", "p.ｊoin(1)", "join(1)", "os.path.join(x=1)", "x.size", "class K: pass",
            "from c import (join  # c\n as k)", "try: from a import j\nexcept E: j = None", "f(key=1)",
        ];
        string[] patterns = ["os.path.join($$$)", "a.j($_)", "os.path", "$_.size", "class K: $$$", "$_(key=$_)", "b.k"];
        var random = new Random(1);
        int ruledOut = 0, matched = 0;
        for (int round = 0; round < 60; round++)
        {
            var texts = "abcd".ToDictionary(name => $"{name}.py", _ => string.Join('\n', random.GetItems(lines, 4)));
            string cell = JsonSerializer.Serialize(string.Join('\n', random.GetItems(lines, 4)));
            texts["n.ipynb"] = $$"""
                {"nbformat": 4, "nbformat_minor": 4, "metadata": {},
                 "cells": [{"cell_type": "code", "metadata": {}, "outputs": [], "source": {{cell}}}]}
                """;
            var project = Project.FromTexts(texts);
            foreach (string pattern in patterns)
            {
                var rules = new RuleSet(new CodeRule(CodePattern.Parse(pattern)));

                // Aliases are found in one way for the words that were asked for, and in another for the rest.
                if (round % 2 == 0)
                    rules.FindAll(project.OpenFile(project.Modules[0]).Analyzed);
                IReadOnlyList<ProjectModule> kept = project.FindModulesWith(rules.RequiredWords);
                foreach (ProjectModule module in project.Modules)
                {
                    AnalyzedFile file = project.OpenFile(module).Analyzed;
                    HashSet<PythonNode> found = [.. rules.FindAll(file).Select(match => match.Node)];
                    Assert.True(found.Count == 0 || kept.Contains(module), $"{pattern} in {file.Source.Text}");
                    (ruledOut, matched) = (ruledOut + (kept.Contains(module) ? 0 : 1), matched + found.Count);

                    // Nor do the matcher's own quick tests lose what the model knows.
                    if (pattern is "os.path" or "b.k" or "os.path.join($$$)")
                    {
                        Assert.Subset(found, new HashSet<PythonNode>(
                            from node in file.Source.Root.Descendants<Expr>()
                            let name = pattern.EndsWith(')') ? (node as Expr.Call)?.Func : node
                            where name is not null && file.Model.Means(name, pattern.Split('(')[0]) != Certainty.No
                            select node));
                    }
                }
            }
        }

        Assert.True(ruledOut > 500 && matched > 200, $"{ruledOut} were ruled out, and {matched} matched");
    }

    private static string Beside(string name) => Path.Join(AppContext.BaseDirectory, name);
}
