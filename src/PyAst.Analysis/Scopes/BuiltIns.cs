namespace PyAst.Analysis.Scopes;

/// <summary>The names that have a value although no code binds them.</summary>
internal static class BuiltIns
{
    public const string Prefix = "builtins.";

    /// <summary>Python 3.15's <c>builtins</c> on any platform, with what <c>site</c> adds.</summary>
    private static readonly HashSet<string> Names =
    [
        "ArithmeticError", "AssertionError", "AttributeError", "BaseException", "BaseExceptionGroup", "BlockingIOError",
        "BrokenPipeError", "BufferError", "BytesWarning", "ChildProcessError", "ConnectionAbortedError",
        "ConnectionError", "ConnectionRefusedError", "ConnectionResetError", "DeprecationWarning", "EOFError",
        "Ellipsis", "EncodingWarning", "EnvironmentError", "Exception", "ExceptionGroup", "False", "FileExistsError",
        "FileNotFoundError", "FloatingPointError", "FutureWarning", "GeneratorExit", "IOError", "ImportCycleError",
        "ImportError", "ImportWarning", "IndentationError", "IndexError", "InterruptedError", "IsADirectoryError",
        "KeyError", "KeyboardInterrupt", "LookupError", "MemoryError", "ModuleNotFoundError", "NameError", "None",
        "NotADirectoryError", "NotImplemented", "NotImplementedError", "OSError", "OverflowError",
        "PendingDeprecationWarning", "PermissionError", "ProcessLookupError", "PythonFinalizationError",
        "RecursionError", "ReferenceError", "ResourceWarning", "RuntimeError", "RuntimeWarning", "StopAsyncIteration",
        "StopIteration", "SyntaxError", "SyntaxWarning", "SystemError", "SystemExit", "TabError", "TimeoutError",
        "True", "TypeError", "UnboundLocalError", "UnicodeDecodeError", "UnicodeEncodeError", "UnicodeError",
        "UnicodeTranslateError", "UnicodeWarning", "UserWarning", "ValueError", "Warning", "WindowsError",
        "ZeroDivisionError", "_IncompleteInputError", "__build_class__", "__debug__", "__import__", "__lazy_import__",
        "abs", "aiter", "all", "anext", "any", "ascii", "bin", "bool", "breakpoint", "bytearray", "bytes", "callable",
        "chr", "classmethod", "compile", "complex", "copyright", "credits", "delattr", "dict", "dir", "divmod",
        "enumerate", "eval", "exec", "exit", "filter", "float", "format", "frozendict", "frozenset", "getattr",
        "globals", "hasattr", "hash", "help", "hex", "id", "input", "int", "isinstance", "issubclass", "iter", "len",
        "license", "list", "locals", "map", "max", "memoryview", "min", "next", "object", "oct", "open", "ord", "pow",
        "print", "property", "quit", "range", "repr", "reversed", "round", "sentinel", "set", "setattr", "slice",
        "sorted", "staticmethod", "str", "sum", "super", "tuple", "type", "vars", "zip",
    ];

    public static bool Contains(string name) => Names.Contains(name);

    public static VariableKind KindOfUnbound(string name, bool hasStarImport) =>
        IsModuleAttribute(name) ? VariableKind.Implicit
        : hasStarImport ? VariableKind.Unknown
        : Names.Contains(name) ? VariableKind.BuiltIn
        : VariableKind.Undefined;

    /// <summary>Whether Python gives a variable a value before any code does.</summary>
    public static bool IsGiven(Variable variable) => variable.Kind == VariableKind.Implicit
        || (variable.Scope.Kind == ScopeKind.Module && IsModuleAttribute(variable.Name))
        || (variable.Scope.Kind == ScopeKind.Class && IsClassAttribute(variable.Name));

    /// <summary>Whether a built-in takes types in brackets.</summary>
    public static bool IsGeneric(string? name) =>
        name is "list" or "dict" or "set" or "tuple" or "type" or "frozenset" or "frozendict";

    /// <summary>Whether a class gives this variable to the functions in it.</summary>
    public static bool IsClassCell(string name) =>
        name is "__class__" or "__classdict__" or "__conditional_annotations__";

    /// <summary>Whether a class's body starts with this name bound.</summary>
    public static bool IsClassAttribute(string name) =>
        name is "__module__" or "__qualname__" or "__firstlineno__" or "__type_params__";

    private static bool IsModuleAttribute(string name) =>
        name is "__name__" or "__doc__" or "__file__" or "__package__" or "__path__" or "__spec__" or "__loader__"
            or "__cached__" or "__builtins__" or "__annotations__" or "__annotate__";
}
