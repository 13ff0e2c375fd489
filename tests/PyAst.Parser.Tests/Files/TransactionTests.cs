using System.Text;
using PyAst.Files;
using PyAst.Files.Diffs;
using PyAst.Files.Saving;

namespace PyAst.Tests.Files;

public sealed class TransactionTests : Scratch
{
    [UnixFact]
    public void A_save_that_fails_or_is_cancelled_at_any_step_is_undone()
    {
        Write("a.py", "a");
        Write("linked.py", "long line");
        Write("pkg/m.py", "m");
        Assert.True(Run("ln", "linked.py", "twin.py"));
        string[] before = Contents();
        FileChange[] changes =
        [
            Edit("a.py", "a", "A"), Edit("linked.py", "long line", "L"),
            FileChange.Move(At("pkg/m.py"), At("new/deep/n.py"), Bytes("m"), Bytes("N")),
            FileChange.Create(At("new/b.py"), Bytes("b")), FileChange.Create(At("pkg/m.py"), Bytes("stub")),
        ];

        for (int place = 0; place < SavePlan.For(changes).Count; place++)
        {
            using var source = new CancellationTokenSource();
            Assert.Throws<IOException>(() => Save(changes, place, () => throw new IOException("The disk is full.")));
            Assert.Equal(before, Contents());
            Assert.Throws<OperationCanceledException>(() => Save(changes, place, source.Cancel, source.Token));
            Assert.Equal(before, Contents());
        }
    }

    [Fact]
    public void Work_that_is_done_during_a_save_is_not_lost_to_it_or_to_its_undoing()
    {
        FileChange[] changes = [Edit(Write("a.py", "a"), "a", "A"), Edit(Write("b.py", "b"), "b", "B")];

        IOException error = Assert.Throws<IOException>(() => Save(changes, 1, () =>
        {
            Write("a.py", "A and theirs");
            Write("b.py", "theirs");
        }));

        Assert.Equal(["a.py=A and theirs", "b.py=theirs"], Contents());
        Assert.EndsWith($"could not be undone in '{At("a.py")}'.", error.Message);
    }

    [UnixFact]
    public void Permissions_and_links_that_change_during_a_save_are_kept()
    {
        FileChange[] changes = [Edit(Write("a.py", "a"), "a", "A"), Edit(Write("b.py", "b"), "b", "B")];

        Save(changes, 0, () => Assert.True(Run("chmod", "600", "a.py") && Run("ln", "b.py", "c.py")));

        Assert.Equal(["a.py=A", "b.py=B", "c.py=B"], Contents());
        Assert.Equal(Permissions.OwnerOnly, FileStatus.Of(At("a.py")).Mode);
    }

    [UnixFact]
    public void What_is_staged_is_no_more_open_than_the_file()
    {
        FileChange[] changes = [Edit(Write("a.py", "a"), "a", "A"), Edit(Write("b.py", "b"), "b", "B")];
        Assert.True(Run("chmod", "600", "a.py", "b.py") && Run("ln", "b.py", "c.py"));

        Save(changes, 0, () => Assert.Equal(
            Enumerable.Repeat(Permissions.OwnerOnly, 5), Entries.Select(name => FileStatus.Of(At(name)).Mode)));
    }

    [Fact]
    public async Task A_save_waits_for_one_that_has_the_lock_and_then_sees_its_work()
    {
        Task second;
        using (LockedFile first = LockedFile.Open(Write("a.py", "a"), toWrite: true)!)
        {
            second = Task.Run(() => FileChanges.Save([Edit("a.py", "a", "second")]));
            await Task.WhenAny(second, Task.Delay(200));
            Disk.Write(first.Stream, Bytes("first"));
            Assert.False(second.IsCompleted);
        }

        await Assert.ThrowsAsync<IOException>(() => second);
        Assert.Equal(["a.py=first"], Contents());
    }

    [Theory]
    [InlineData(12, 2, 3000)]
    [InlineData(3000, 3, 20)]
    [InlineData(60_000, 1_000_000, 2)]
    public void The_changed_lines_turn_one_file_into_the_other(int mostLines, int kinds, int rounds)
    {
        var random = new Random(mostLines);
        string Line() => $"{random.Next(kinds)}{(random.Next(9) == 0 ? "" : "\n")}";
        for (int round = 0; round < rounds; round++)
        {
            string[] lines = [.. Enumerable.Range(0, random.Next(mostLines)).Select(_ => Line())];
            string old = string.Concat(lines), now = string.Concat(
                lines.Select(line => random.Next(9) switch { 0 => "", 1 => Line() + line, _ => line }));

            var made = new StringBuilder();
            int done = 0;
            foreach (Hunk hunk in LineChanges.Find(Bytes(old), Bytes(now)))
            {
                Assert.All([hunk.OldStart, hunk.OldEnd], at => Assert.True(IsLineEdge(old, at)));
                Assert.All([hunk.NewStart, hunk.NewEnd], at => Assert.True(IsLineEdge(now, at)));
                made.Append(old[done..hunk.OldStart]).Append(now[hunk.NewStart..hunk.NewEnd]);
                done = hunk.OldEnd;
            }

            Assert.Equal(now, made.Append(old[done..]).ToString());
        }

        static bool IsLineEdge(string text, int at) => at == 0 || at == text.Length || text[at - 1] == '\n';
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Saves, and does something else when all is staged and some steps are committed.</summary>
    private static void Save(FileChange[] changes, int place, Action meanwhile, CancellationToken cancel = default)
    {
        List<SaveStep> steps = SavePlan.For(changes);
        steps.Insert(place, new Meanwhile(meanwhile));
        Transaction.Run(steps, cancel);
    }

    private FileChange Edit(string name, string before, string after) =>
        FileChange.Edit(Path.Combine(Folder, name), Bytes(before), Bytes(after));

    private string[] Contents() =>
    [
        .. Directory.GetFileSystemEntries(Folder, "*", SearchOption.AllDirectories)
            .Select(
                path => Path.GetRelativePath(Folder, path) + (File.Exists(path) ? $"={File.ReadAllText(path)}" : ""))
            .Order(StringComparer.Ordinal),
    ];

    private sealed class Meanwhile(Action act) : SaveStep("")
    {
        public override void Prepare()
        {
        }

        public override void Commit() => act();

        public override void Undo()
        {
        }
    }
}
