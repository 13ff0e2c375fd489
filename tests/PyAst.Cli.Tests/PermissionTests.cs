namespace PyAst.Cli.Tests;

/// <summary>After a save, the same people can read and write a file, and it has all else that it had.</summary>
[Collection(nameof(CurrentFolder))]
public sealed class PermissionTests : IDisposable
{
    private const int Owner = 61001, Member = 61002, Stranger = 61003, Team = 62001, Everyone = 62002;
    private const string Rewrite = "rewrite old($X) new($X) . --write";

    private readonly CurrentFolder _folder = new();

    public PermissionTests()
    {
        _folder.Write("old(1)\n", "a.py");
        if (OperatingSystem.IsLinux())
            Linux.Run("chmod", "777", ".");
    }

    public void Dispose() => _folder.Dispose();

    [LinuxFact(needsRoot: true)]
    public void A_private_group_stays_the_files_when_its_owner_saves_from_another()
    {
        Linux.Give("a.py", $"{Owner}:{Team}", "640");

        SaveAs(Owner, Everyone, "a.py");

        Assert.Equal("", Linux.RightsOf(Stranger, Everyone, "a.py"));
        AssertSaved($"{Owner}:{Team} 640 1");
    }

    [LinuxFact(needsRoot: true)]
    public void A_member_of_the_group_does_not_become_the_owner()
    {
        Linux.Give("a.py", $"{Owner}:{Team}", "660");

        SaveAs(Member, Team, "a.py");

        AssertSaved($"{Owner}:{Team} 660 1");
    }

    [LinuxFact(needsRoot: true)]
    public void Root_does_not_lock_the_owner_out()
    {
        Linux.Give("a.py", $"{Owner}:{Team}", "4600");

        Outcome.Of(Rewrite);

        Assert.Equal("rw", Linux.RightsOf(Owner, Team, "a.py"));
        AssertSaved($"{Owner}:{Team} 4600 1");
    }

    [LinuxFact(needsRoot: true)]
    public void An_access_list_still_denies_and_still_allows()
    {
        Linux.Give("a.py", $"{Owner}:{Team}", "600");
        Assert.True(Linux.TrySet("a.py", Linux.AccessList, Linux.ListOf(0b110_000_000, Stranger, 0b110)));

        SaveAs(Owner, Team, "a.py");

        Assert.Equal(("", "rw"), (Linux.RightsOf(Member, Team, "a.py"), Linux.RightsOf(Stranger, Everyone, "a.py")));
    }

    [LinuxFact]
    public void A_folders_default_list_is_not_given_to_an_old_file()
    {
        Linux.Run("chmod", "660", "a.py");
        Assert.True(Linux.TrySet(".", Linux.DefaultList, Linux.ListOf(0b111_101_101, Stranger, 0b110)));
        string before = Linux.Describe("a.py");

        Outcome.Of(Rewrite);

        Assert.Null(Linux.Get("a.py", Linux.AccessList));
        AssertSaved(before);
    }

    [LinuxFact]
    public void A_copy_of_a_private_file_is_private()
    {
        Linux.Run("chmod", "600", "a.py");
        Assert.True(Linux.TrySet(".", Linux.DefaultList, Linux.ListOf(0b111_101_101, Stranger, 0b110)));

        ParsedSource.Load("a.py").Save("b.py");

        Assert.Equal((Linux.Describe("a.py"), null), (Linux.Describe("b.py"), Linux.Get("b.py", Linux.AccessList)));
    }

    [LinuxFact(needsRoot: true)]
    public void A_copy_that_cannot_have_the_originals_group_is_for_its_owner_alone()
    {
        Linux.Give("a.py", $"{Owner}:{Team}", "640");

        SaveAs(Owner, Everyone, "b.py");

        Assert.Equal($"{Owner}:{Everyone} 600 1", Linux.Describe("b.py"));
    }

    [LinuxFact]
    public void Extended_attributes_are_kept()
    {
        Assert.True(Linux.TrySet("a.py", "user.origin", [1, 0, 2]));

        Outcome.Of(Rewrite);

        Assert.Equal([1, 0, 2], Linux.Get("a.py", "user.origin"));
        Assert.Equal("new(1)\n", File.ReadAllText("a.py"));
    }

    [LinuxFact]
    public void Hard_links_stay_one_file_which_is_rewritten_once()
    {
        Linux.Run("ln", "a.py", "b.py");
        string before = Linux.Describe("a.py");

        Outcome.Of("rewrite old($X) old($X*2) . --write -j1");

        Assert.Equal((before, "old(1*2)\n"), (Linux.Describe("b.py"), File.ReadAllText("b.py").Replace(" ", "")));
        Assert.Equal(2, Directory.GetFiles(".").Length);
    }

    private static void SaveAs(int user, int group, string path)
    {
        var source = ParsedSource.Load("a.py");
        source.Root.Descendants<Expr.Name>().Single().Id = "new";

        // The other user may not be able to read the assemblies that saving loads.
        source.Save("warm.py");
        source.Save("warm.py");
        ParsedSource.From("").Save("warm.py");
        File.Delete("warm.py");
        Assert.True(Linux.As(user, group, () => source.Save(path)));
    }

    private static void AssertSaved(string description) => Assert.Equal(
        (description, "new(1)\n", 1),
        (Linux.Describe("a.py"), File.ReadAllText("a.py"), Directory.GetFiles(".").Length));
}
