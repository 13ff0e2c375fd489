using System.Text;
using System.Text.Unicode;

namespace PyAst.Benchmarks;

/// <summary>The <c>.py</c> files of a folder that every side can take: valid Python, in UTF-8.</summary>
internal sealed class Corpus
{
    // ruff skips folders with these names, so the copies that it reads have them renamed.
    private static readonly string[] SkippedByRuff =
        ["venv", "dist", "build", "_build", "buck-out", "node_modules", "__pypackages__"];

    private readonly string[] _names;

    public Corpus(string folder)
    {
        (string Name, byte[] Source)[] found =
        [
            .. Directory.EnumerateFiles(folder, "*.py", new EnumerationOptions { RecurseSubdirectories = true })
                .Select(path => Path.GetRelativePath(folder, path))
                .Where(name => !name.Split(Path.DirectorySeparatorChar).Contains("site-packages"))
                .Order(StringComparer.Ordinal)
                .Select(name => (name, File.ReadAllBytes(Path.Join(folder, name)))),
        ];
        (string Name, byte[] Source)[] usable = Array.FindAll(found, file => IsUsable(file.Source));
        if (usable.Length == 0)
            throw new InvalidDataException($"{folder} holds no valid Python file.");

        _names = Array.ConvertAll(usable, file => Unskippable(file.Name));
        Sources = Array.ConvertAll(usable, file => file.Source);
        Bytes = Sources.Sum(source => (long)source.Length);
        LeftOut = found.Length - usable.Length;
    }

    public byte[][] Sources { get; }

    public long Bytes { get; }

    public int LeftOut { get; }

    public static string Decode(byte[] source) => Encoding.UTF8.GetString(source).TrimStart('\uFEFF');

    /// <summary>Writes the files with the given indexes, or all, under a folder, and returns it.</summary>
    public string CopyTo(string folder, IEnumerable<int>? indexes = null)
    {
        Directory.CreateDirectory(folder);
        foreach (int index in indexes ?? Enumerable.Range(0, Sources.Length))
        {
            string path = Path.Join(folder, _names[index]);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, Sources[index]);
        }

        return folder;
    }

    private static string Unskippable(string name) =>
        Path.Join([.. name.Split(Path.DirectorySeparatorChar).Select(p => SkippedByRuff.Contains(p) ? $"{p}_" : p)]);

    private static bool IsUsable(byte[] source)
    {
        try
        {
            Ast.Parse(source);
            return Utf8.IsValid(source);
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            return false;
        }
    }
}
