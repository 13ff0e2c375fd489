namespace PyAst.Projects.Modules;

/// <summary>How Python's own modules compete with a project's files.</summary>
internal static class StandardModules
{
    private static readonly HashSet<string> BuiltIn =
    [
        "__future__", "__main__", "_abc", "_ast", "_codecs", "_collections", "_collections_abc", "_functools", "_imp",
        "_io", "_locale", "_operator", "_signal", "_sre", "_stat", "_string", "_thread", "_warnings", "_weakref", "abc",
        "atexit", "builtins", "codecs", "encodings", "errno", "faulthandler", "gc", "genericpath", "io", "itertools",
        "marshal", "nt", "ntpath", "os", "posix", "posixpath", "pwd", "runpy", "site", "stat", "sys", "time",
        "zipimport",
    ];

    /// <summary>Whether Python has a module of this name.</summary>
    public static bool Has(string name) => Analysis.Imports.StandardLibrary.Contains(name) || BuiltIn.Contains(name);

    /// <summary>Whether it is built in, frozen or loaded at the start, so that no file can take its place.</summary>
    public static bool BeatsFiles(string name) => BuiltIn.Contains(name) && name != "__future__";
}
