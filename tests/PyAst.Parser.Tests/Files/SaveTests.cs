using System.Runtime.Versioning;

namespace PyAst.Tests.Files;

public sealed class SaveTests : Scratch
{
    [Fact]
    public void Save_writes_only_a_change_and_leaves_nothing_behind()
    {
        string path = At("m.py");
        Assert.True(ParsedSource.From("a  # c\n").Save(path));
        Assert.False(ParsedSource.Load(path).Save());
        Assert.Throws<InvalidTreeException>(() => Rename(ParsedSource.Load(path), "1").Save());
        Assert.True(Rename(ParsedSource.Load(path)).Save());
        Assert.Equal("z  # c\n", Read(Assert.Single(Entries)));
    }

    [Theory]
    [InlineData("a = 1\n", "a = 2\n")]
    [InlineData("a = 1\n", "a = 1\nb = 2\n")]
    [InlineData("a = 1\n", "a = 1\r\n")]
    [InlineData("a = 1\n", "")]
    [InlineData("", "a = 1\n")]
    [InlineData("# coding: latin-1\na = '\u00e9'\n", "# coding: latin-1\na = '\u00e8'\n")]
    public void A_file_that_changed_is_replaced_only_on_request(string loaded, string theirs)
    {
        string path = Write("m.py", loaded);
        DateTime time = File.GetLastWriteTimeUtc(path);
        ParsedSource source = Rename(ParsedSource.Load(path));
        File.SetLastWriteTimeUtc(Write("m.py", theirs), time);

        Assert.StartsWith($"'{path}' has changed since it was loaded.", Refusal(source.Save));
        Assert.Throws<IOException>(() => source.Save(At("./m.py")));
        Assert.Throws<IOException>(() => new SourcePatch(source).Save(path));
        Assert.Equal(theirs, Read(Assert.Single(Entries)));

        Assert.True(source.Save(overwrite: true));
        Assert.Equal(source.ToBytes(), File.ReadAllBytes(path));
    }

    [Fact]
    public void A_file_that_has_gone_is_made_only_on_request()
    {
        ParsedSource source = Rename(ParsedSource.Load(Write("m.py", "a\n")));
        File.Delete(At("m.py"));

        Assert.Contains("has gone since it was loaded", Refusal(source.Save));
        Assert.Empty(Entries);
        Assert.True(source.Save(At("m.py"), overwrite: true));
        Assert.Equal("z\n", Read("m.py"));
    }

    [Fact]
    public void Each_save_is_what_the_next_expects()
    {
        var source = ParsedSource.Load(Write("m.py", "a\n"));
        Expr.Name name = source.Root.Descendants<Expr.Name>().Single();
        foreach (string id in new[] { "b", "a", "c" })
        {
            name.Id = id;
            Assert.True(source.Save());
        }

        Write("m.py", "a\n");
        Assert.Contains("has changed since it was last saved", Refusal(source.Save));
    }

    [Fact]
    public void A_new_time_the_same_edit_and_a_copy_are_no_conflict()
    {
        string path = Write("m.py", "a\n");
        ParsedSource first = Rename(ParsedSource.Load(path)), second = Rename(ParsedSource.Load(path));
        File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);

        Assert.True(first.Save(Write("copy.py", "other\n")));
        Assert.True(first.Save());
        Assert.False(second.Save());
        Assert.Equal(("z\n", "z\n"), (Read("m.py"), Read("copy.py")));
    }

    [Fact]
    public void Only_the_patch_that_saved_may_save_again()
    {
        string path = Write("m.py", "a\n");
        var source = ParsedSource.Load(path);
        SourcePatch patch = new(source), other = new(source);
        patch.Insert(0, "b\n");
        other.Insert(0, "d\n");
        Assert.True(patch.Save(path));
        patch.Insert(0, "c\n");
        Assert.True(patch.Save(path));

        Assert.Contains("whose edits this would undo", Refusal(source.Save));
        Assert.Contains("whose edits this would undo", Refusal(() => other.Save(path)));
        Assert.Equal("b\nc\na\n", Read("m.py"));
    }

    [Fact]
    public async Task Of_threads_that_loaded_the_same_file_one_saves()
    {
        string path = Write("m.py", "a\n");
        ParsedSource[] sources = [.. "bcdefg".Select(id => Rename(ParsedSource.Load(path), id.ToString()))];

        Exception?[] failures = await Task.WhenAll(
            sources.Select(source => Task.Run(() => Record.Exception(() => source.Save()))));

        Assert.Single(failures, failure => failure is null);
        Assert.Equal(sources[Array.IndexOf(failures, null)].ToSource(), Read(Assert.Single(Entries)));
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void Save_keeps_permissions_and_follows_links()
    {
        const UnixFileMode Mode =
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute | UnixFileMode.GroupWrite;
        string path = Write("real/m.py", "a\n");
        File.SetUnixFileMode(path, Mode);
        Directory.CreateDirectory(At("real/inner"));
        File.CreateSymbolicLink(At("real/inner/link.py"), "../m.py");
        Directory.CreateSymbolicLink(At("short"), "real/inner");
        ParsedSource stale = Rename(ParsedSource.Load(path), "y");

        Rename(ParsedSource.Load(At("short/link.py"))).Save();

        Assert.Contains("has changed", Refusal(() => stale.Save(At("short/link.py"))));
        Assert.Equal(("z\n", Mode), (File.ReadAllText(path), File.GetUnixFileMode(path)));
        Assert.NotNull(new FileInfo(At("real/inner/link.py")).LinkTarget);
    }

    [UnixFact]
    public void A_link_to_nothing_is_refused()
    {
        File.CreateSymbolicLink(At("loop.py"), "loop.py");
        File.CreateSymbolicLink(At("lost.py"), "missing.py");

        Assert.All(Entries, name => Assert.EndsWith("leads to no file.", Refusal(() => SaveTo(name))));
    }

    [Fact]
    public void A_folder_or_a_file_in_a_missing_one_is_refused_by_its_name()
    {
        Assert.Equal($"'{Folder}' is not a regular file.", Refusal(() => SaveTo("")));
        Assert.Equal(
            $"'{Path.GetFullPath(At("no/m.py"))}' was not saved. Its folder does not exist.",
            Assert.Throws<DirectoryNotFoundException>(() => SaveTo("no/m.py")).Message);
    }

    [UnixFact]
    public async Task A_pipe_is_refused_without_waiting()
    {
        Assert.True(Run("mkfifo", "pipe"));

        string message = await Task.Run(() => Refusal(() => SaveTo("pipe"))).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.EndsWith("is not a regular file.", message);
        Assert.True(Run("test", "-p", Assert.Single(Entries)));
    }

    [DeviceFact]
    public void A_device_is_refused()
    {
        Assert.True(Run("mknod", "sink", "c", "1", "3"));

        Assert.EndsWith("is not a regular file.", Refusal(() => SaveTo("sink")));
        Assert.True(Run("test", "-c", Assert.Single(Entries)));
    }

    [Fact]
    public void An_empty_file_is_regular()
    {
        Write("m.py", "");

        Assert.True(SaveTo("m.py"));
        Assert.Equal("a\n", Read("m.py"));
    }

    private static string Refusal(Func<bool> save) => Assert.ThrowsAny<IOException>(() => save()).Message;

    private bool SaveTo(string name) => ParsedSource.From("a\n").Save(At(name));
}
