using System.Text;
using PyAst.Analysis;
using PyAst.Projects.Finding;

namespace PyAst.Projects.Tests.Finding;

public sealed class FindingTests : ScratchFolder
{
    [Fact]
    public void A_search_yields_empty_files_and_skips_what_is_not_the_projects()
    {
        foreach (string name in "b.py a/c.pyi n.ipynb .tox/d.py env/e.py env/pyvenv.cfg out/f.py x.txt".Split(' '))
            Write(name, "x");
        Write("a/__init__.py", "");
        Write(".gitignore", "out/");

        FoundFile[] found = [.. new FileSearch().Find(Root, At("b.py"), At("a/../b.py"))];

        Assert.Equal(["a/__init__.py", "a/c.pyi", "b.py"], found.Select(file => NameOf(file.Path)));
        Assert.Equal([true, false, false], found.Select(file => file.IsEmpty));
        Assert.Equal([FileKind.Module, FileKind.Stub, FileKind.Module], found.Select(file => file.Load().Kind));
    }

    [Fact]
    public void A_glob_of_many_stars_does_not_backtrack()
    {
        var glob = Glob.Parse(string.Concat(Enumerable.Repeat("*a", 50)) + "*b*");

        Assert.False(glob.Matches(new string('a', 600)));
        Assert.True(glob.Matches(new string('a', 600) + "b"));
    }

    [Fact]
    public void The_index_of_globs_leaves_out_none_that_matches()
    {
        var random = new Random(1);
        string Text(string[] parts) => string.Concat(random.GetItems(parts, random.Next(1, 6)));
        Glob[] globs =
        [
            .. Enumerable.Range(0, 400)
                .Select(
                    _ => Glob.ParseAsGit(Text(["a", "B", "ab", "/", "*", "**/", "?", "[ab]"]), random.Next(2) == 0)!),
        ];
        var index = new GlobIndex(globs);

        foreach (string path in Enumerable.Range(0, 500).Select(_ => Text(["a", "b", "A", "B", "/"])))
        {
            Assert.Equal(
                Enumerable.Range(0, globs.Length).Where(each => globs[each].Matches(path)),
                index.Candidates(path).Distinct().Where(each => globs[each].Matches(path)));
        }
    }

    [Theory]
    [InlineData("gen_#.py")]
    [InlineData("*_#_*")]
    [InlineData("**/a_long_folder/*/#/*.py")]
    public void The_index_of_globs_leaves_few_to_try(string form)
    {
        var index = new GlobIndex([.. Enumerable.Range(0, 10_000).Select(n => Glob.Parse(form.Replace("#", $"{n}")))]);

        Assert.InRange(index.Candidates("a_long_folder/x/1234/gen_1234_1234.py").Count, 0, 8);
    }

    [Theory]
    [InlineData("[project]\nrequires-python = '>=3.10'", "3.10")]
    [InlineData("project.requires-python = \"<4, != 3.12.0, >= 3.9.1\"", "3.9")]
    [InlineData("project = { requires-python = '~=3.11' }\r\n", "3.11")]
    [InlineData("[project]\n'requires-python' = '==3.12.*'", "3.12")]
    [InlineData("[project]\nrequires-python = '>3.8'", "3.8")]
    [InlineData("[project]\nrequires-python = '>=3.6, <=3.12'", null)]
    [InlineData("[project]\nrequires-python = 3.9", null)]
    [InlineData("[tool.x]\nrequires-python = '>=3.9'", null)]
    public void The_target_version_is_the_oldest_that_the_project_allows(string toml, string? expected)
    {
        foreach (Encoding encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode })
        {
            File.WriteAllText(At("pyproject.toml"), toml, encoding);

            Assert.Equal(expected, new FolderLookup().GetOptions(At("src/a.py")).TargetVersion?.ToString());
            Assert.Null(new FolderLookup().GetOptions(At("src/a.pyi")).TargetVersion);
        }
    }

    [Theory]
    [InlineData("[", 70)]
    [InlineData("[", 100_000)]
    [InlineData("{a=", 100_000)]
    public void Settings_that_nest_deeply_are_an_error(string opener, int depth) => Assert.Contains(
        "pyproject.toml:",
        PyProject.Load(Write("pyproject.toml", "a = " + string.Concat(Enumerable.Repeat(opener, depth)))).Error);

    [Fact]
    public void New_text_is_written_in_the_files_own_encoding()
    {
        var marked = SourceFile.From("a.py", "\uFEFFa\r\n"u8);
        var latin = SourceFile.From("a.py", "# coding: latin-1\n"u8);

        marked.Replace("é\r\n");
        latin.Replace("# coding: latin-1\né");

        Assert.Equal("\uFEFFé\r\n"u8, marked.ToBytes());
        Assert.Equal([.. "# coding: latin-1\n"u8, 0xE9], latin.ToBytes());
    }

    [Fact]
    public void New_text_cannot_replace_a_file_that_was_not_decoded()
    {
        var file = SourceFile.From("a.py", [.. "a = '"u8, 0xE9, .. "'"u8]);

        file.Replace("import os\n" + file.Source.Text);

        Assert.Throws<InvalidOperationException>(file.ToBytes);
    }
}
