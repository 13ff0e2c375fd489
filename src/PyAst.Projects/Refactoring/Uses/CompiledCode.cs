using System.Text;
using PyAst.Files;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>The extension modules in a project's packages, built or as source. They take names by strings.</summary>
internal static class CompiledCode
{
    private static readonly int SizeLimit = new PythonParseOptions().MaxSourceBytes;
    private static readonly string[] Extensions = [".so", ".pyd", ".pyx", ".pxd", ".pxi", ".c", ".cc", ".cpp"];

    /// <summary>The full paths of those that hold a word.</summary>
    public static string[] FindHolders(ModuleTable table, string word) => !table.IsOnDisk ? [] :
    [
        .. table.Modules.Where(static each => each.Place.IsInPackage).Select(static each => each.Place.Path).Distinct()
            .SelectMany(folder => OtherFiles.List(folder, SearchOption.TopDirectoryOnly, Extensions))
            .Where(path => Holds(path, word)),
    ];

    /// <summary>The built ones in a folder, by their modules' last names.</summary>
    public static ILookup<string, string> FindBuilt(string folder) =>
        OtherFiles.List(folder, SearchOption.TopDirectoryOnly, [".so", ".pyd"])
            .ToLookup(static path => Dotted.SplitFirst(Path.GetFileName(path)).First);

    /// <summary>Only within its own package can an extension leave out the start of a module's name.</summary>
    public static bool MayImport(string path, ProjectModule module) => Holds(path, module.LastName)
        && Dotted.SplitFirst(module.FullName).First is var top
        && (FullPaths.IsIn(path, Path.Combine(module.Place.Root, top)) || Holds(path, top));

    /// <summary>A linker stores a string as the end of a longer one, so only the word's end is known.</summary>
    private static bool Holds(string path, string word)
    {
        byte[] wanted = Encoding.UTF8.GetBytes(word);
        using FileBytes? file = OtherFiles.Read(path, SizeLimit);
        for (ReadOnlySpan<byte> rest = file is null ? [] : file.Memory.Span; rest.IndexOf(wanted) is >= 0 and int at;)
        {
            rest = rest[(at + wanted.Length)..];
            if (rest.IsEmpty || !WordSearch.IsInWord(rest[0]))
                return true;
        }

        return false;
    }
}
