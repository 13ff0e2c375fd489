using System.Diagnostics;
using System.Runtime.Versioning;
using PyAst.Projects.Tests.Finding;

namespace PyAst.Projects.Tests.Changes;

public sealed class ChangeSetTests : ScratchFolder
{
    private static readonly string[] Changed =
    [
        "a b.py=A\n", "new/", "new/__init__.py=", "new/deep/", "new/deep/é c.py=c\nC\n", "new/logo file.png=png",
        "old.py=stub\n", "renamed.py=o\n", "z.py=Z",
    ];

    [Fact]
    public void Edits_moves_and_new_files_are_saved_together()
    {
        ChangeSet changes = Everything();

        changes.Save();

        Assert.Equal(Changed, Contents());
    }

    [UnixFact]
    public void Git_and_patch_make_the_same_of_the_diff()
    {
        foreach (string[] command in new string[][] { ["git", "apply"], ["patch", "-p1", "-s"] })
        {
            Array.ForEach(Directory.GetDirectories(Root), folder => Directory.Delete(folder, recursive: true));
            Array.ForEach(Directory.GetFiles(Root), File.Delete);
            Directory.CreateDirectory(At(".git"));
            ChangeSet changes = Everything();
            (string root, byte[] diff) = (changes.Root, changes.ToDiffBytes());
            Directory.Delete(At(".git"));

            var start = new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = root };
            start.RedirectStandardInput = true;
            using Process process = Process.Start(start)!;
            process.StandardInput.BaseStream.Write(diff);
            process.StandardInput.Close();
            process.WaitForExit();

            Assert.Equal(0, process.ExitCode);
            Assert.Equal(Changed, Contents());
        }
    }

    [Theory]
    [InlineData("z.py", "has changed")]
    [InlineData("pkg/c.py", "has changed")]
    [InlineData("renamed.py", "exists already")]
    [InlineData("new/__init__.py", "exists already")]
    [InlineData("new", "was not saved")]
    [InlineData(".z.py.pyast-old", "was cut short")]
    public void One_file_in_the_way_stops_all_before_any_is_touched(string name, string reason)
    {
        ChangeSet changes = Everything();
        Write(name, "theirs");
        string[] before = Contents();
        File.SetLastWriteTimeUtc(At("a b.py"), DateTime.UnixEpoch);

        Assert.Contains(reason, Assert.ThrowsAny<IOException>(() => changes.Save()).Message);

        Assert.Equal(before, Contents());
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(At("a b.py")));
    }

    [Fact]
    public void A_later_edit_keeps_a_move_and_an_edit_that_changes_nothing_is_none()
    {
        var changes = new ChangeSet();
        changes.Edit(SourceFile.Load(Write("same.py", "s")));
        Assert.True(changes.IsEmpty);

        changes.Move(Write("a.py", "a"), At("b.py"));
        changes.Edit(Edited("a.py", "a", "b"));
        changes.Save();

        Assert.Equal(["b.py=b", "same.py=s"], Contents());
    }

    [UnixFact]
    public void One_file_cannot_be_changed_under_two_names()
    {
        var changes = new ChangeSet();
        changes.Edit(Edited("a.py", "a", "b"));
        File.CreateSymbolicLink(At("link.py"), "a.py");
        changes.Edit(Edited("link.py", "a", "c"));

        Assert.Contains("changed twice", Assert.Throws<IOException>(() => changes.Save()).Message);
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void What_was_private_stays_so_in_a_new_file_or_folder()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(Write("secret.py", "key = 1"), Private);
        Write("closed/a.py", "a");
        File.SetUnixFileMode(At("closed"), Private | UnixFileMode.UserExecute);
        var changes = new ChangeSet();
        changes.Create(At("part.py"), "key = 1", like: SourceFile.Load(At("secret.py")));
        changes.Move(At("closed/a.py"), At("moved/a.py"));

        changes.Save();

        Assert.Equal(Private, File.GetUnixFileMode(At("part.py")));
        Assert.Equal(Private | UnixFileMode.UserExecute, File.GetUnixFileMode(At("moved")));
    }

    private SourceFile Edited(string name, string before, string after)
    {
        var file = SourceFile.Load(Write(name, before));
        file.Replace(after);
        return file;
    }

    private ChangeSet Everything()
    {
        var changes = new ChangeSet();
        changes.Edit(Edited("a b.py", "a\n", "A\n"));
        changes.Edit(Edited("z.py", "z", "Z"));
        changes.Move(Edited("pkg/c.py", "c\n", "c\nC\n"), At("new/deep/é c.py"));
        changes.Move(Write("pkg/logo file.png", "png"), At("new/logo file.png"));
        changes.Move(SourceFile.Load(Write("old.py", "o\n")), At("renamed.py"));
        changes.Create(At("old.py"), "stub\n");
        changes.Create(At("new/__init__.py"), "");
        return changes;
    }
}
