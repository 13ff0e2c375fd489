using System.Reflection;
using System.Runtime.Versioning;
using PyAst.Projects;
using PyAst.Projects.Tests.Finding;

namespace PyAst.Standard.Tests;

public sealed class StandardTests : ScratchFolder
{
    [Fact]
    public void These_are_the_netstandard_builds() => Assert.All(
        [typeof(Ast).Assembly, typeof(ChangeSet).Assembly],
        library => Assert.Equal(
            ".NETStandard,Version=v2.0", library.GetCustomAttribute<TargetFrameworkAttribute>()!.FrameworkName));

    [UnixFact]
    public void A_search_meets_each_file_once_and_follows_no_link_to_a_folder()
    {
        Write("src/a.py", "a");
        Write("other.py", "b");
        File.CreateSymbolicLink(At("src/in.py"), "a.py");
        File.CreateSymbolicLink(At("src/out.py"), "../other.py");
        Directory.CreateSymbolicLink(At("src/up"), "..");

        Assert.Equal(
            [("src/a.py", false), ("src/out.py", true)],
            new FileSearch().Find(At("src")).Select(file => (NameOf(file.Path), file.LeadsOutside)));
    }
}
