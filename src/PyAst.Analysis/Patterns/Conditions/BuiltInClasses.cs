namespace PyAst.Analysis.Patterns;

/// <summary>The classes of Python 3.15's <c>builtins</c>, and what they derive from.</summary>
internal static class BuiltInClasses
{
    /// <summary>A class, and then those directly under it. The old names of <c>OSError</c> count as under it.</summary>
    private static readonly string[] Families =
    [
        "object BaseException bytearray bytes classmethod complex dict enumerate filter float frozendict frozenset",
        "object int list map memoryview property range reversed sentinel set slice staticmethod str super tuple",
        "object type zip",
        "int bool",
        "BaseException BaseExceptionGroup Exception GeneratorExit KeyboardInterrupt SystemExit",
        "BaseExceptionGroup ExceptionGroup",
        "Exception ArithmeticError AssertionError AttributeError BufferError EOFError ExceptionGroup ImportError",
        "Exception LookupError MemoryError NameError OSError ReferenceError RuntimeError StopAsyncIteration",
        "Exception StopIteration SyntaxError SystemError TypeError ValueError Warning",
        "ArithmeticError FloatingPointError OverflowError ZeroDivisionError",
        "ConnectionError BrokenPipeError ConnectionAbortedError ConnectionRefusedError ConnectionResetError",
        "ImportError ImportCycleError ModuleNotFoundError",
        "IndentationError TabError",
        "LookupError IndexError KeyError",
        "NameError UnboundLocalError",
        "OSError BlockingIOError ChildProcessError ConnectionError FileExistsError FileNotFoundError InterruptedError",
        "OSError IsADirectoryError NotADirectoryError PermissionError ProcessLookupError TimeoutError",
        "OSError EnvironmentError IOError WindowsError",
        "RuntimeError NotImplementedError PythonFinalizationError RecursionError",
        "SyntaxError IndentationError",
        "UnicodeError UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError",
        "ValueError UnicodeError",
        "Warning BytesWarning DeprecationWarning EncodingWarning FutureWarning ImportWarning ResourceWarning",
        "Warning PendingDeprecationWarning RuntimeWarning SyntaxWarning UnicodeWarning UserWarning",
    ];

    private static readonly ILookup<string, string> Bases = Families.Select(family => family.Split(' '))
        .SelectMany(names => names.Skip(1).Select(name => (Name: name, Base: names[0])))
        .ToLookup(pair => pair.Name, pair => pair.Base);

    public static bool Has(string name) => name == "object" || Bases.Contains(name);

    /// <summary>The full names of a class and of all that it derives from.</summary>
    public static IEnumerable<string> AncestorsOf(string name) =>
        Bases[name].SelectMany(AncestorsOf).Prepend($"{NameMatcher.BuiltIns}.{name}");
}
