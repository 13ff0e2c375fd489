using System.Globalization;
using System.Text.RegularExpressions;
using PyAst.Projects.Finding;
using Tomlyn.Syntax;

namespace PyAst.Projects;

/// <summary>A <c>pyproject.toml</c>.</summary>
public sealed class PyProject
{
    // The versions whose syntax the checks know.
    private const int OldestMinor = 8, NewestMinor = 15;

    private PyProject(string path, TomlEntry[] entries, string? error) =>
        (Path, Entries, Error) = (path, entries, error);

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>The folder that holds it.</summary>
    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    /// <summary>Why it could not be read, with its path and line; null if it could. It then has no values.</summary>
    public string? Error { get; }

    /// <summary>The oldest Python that <c>requires-python</c> allows; null if that is before 3.8, or unsaid.</summary>
    public Version? OldestPython => field ??= OldestOf(Find("project", "requires-python")?.Value as StringValueSyntax);

    internal TomlEntry[] Entries { get; }

    /// <summary>Reads a file. What is wrong with it goes into <see cref="Error"/>.</summary>
    public static PyProject Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string full = System.IO.Path.GetFullPath(path);
        try
        {
            var file = TomlFile.Load(full);
            return new PyProject(
                full, [.. file.Entries], file.Error is var (line, why) ? $"{path}:{line}: {why}" : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or AstLimitException)
        {
            return new PyProject(full, [], $"{path}: {error.Message}");
        }
    }

    /// <summary>A string, or the strings of an array.</summary>
    /// <param name="key">The parts of its key, such as <c>"tool", "pyast", "rules"</c>.</param>
    /// <returns>Null if there is no such key.</returns>
    /// <exception cref="InvalidDataException">It has a value of another type. The message has its line.</exception>
    public IReadOnlyList<string>? GetStrings(params string[] key)
    {
        if (Find(key) is not { } entry)
            return null;
        ValueSyntax?[] values =
            entry.Value is ArraySyntax list ? [.. list.Items.Select(item => item.Value)] : [entry.Value];
        return Array.ConvertAll(values, value => (value as StringValueSyntax)?.Value ?? throw new InvalidDataException(
            $"{Path}:{entry.Line}: {entry.Name} takes a string, or a list of strings"));
    }

    internal TomlEntry? Find(params string[] key) => Array.Find(Entries, entry => entry.Key.SequenceEqual(key));

    /// <summary>The highest of the lower bounds. <c>&gt;3.8</c> allows 3.8.1.</summary>
    private static Version? OldestOf(StringValueSyntax? specifiers)
    {
        int minor = Regex.Matches(specifiers?.Value ?? "", @"(?:>=?|~=|==)\s*v?3\.([0-9]{1,3})").Cast<Match>()
            .Select(bound => int.Parse(bound.Groups[1].Value, CultureInfo.InvariantCulture)).DefaultIfEmpty().Max();
        return minor < OldestMinor ? null : new Version(3, Math.Min(minor, NewestMinor));
    }
}
