using IronPython.Compiler;
using IronPython.Hosting;
using IronPython.Runtime;
using Microsoft.Scripting;
using Microsoft.Scripting.Hosting.Providers;
using Microsoft.Scripting.Runtime;

namespace PyAst.Benchmarks;

/// <summary>IronPython's parser, which knows Python 3.4. It is given strings, so it has no bytes to decode.</summary>
internal sealed class IronPythonParser
{
    private readonly LanguageContext _language = HostingHelpers.GetLanguageContext(Python.CreateEngine());
    private readonly PythonOptions _options = new();

    public static string Version => $"IronPython {typeof(Python).Assembly.GetName().Version!.ToString(3)}";

    /// <summary>Parses a file, and says whether it was accepted.</summary>
    public bool Parse(string text)
    {
        var errors = new ErrorCounter();
        SourceUnit unit = _language.CreateSnippet(text, SourceCodeKind.File);
        var context = new CompilerContext(unit, new PythonCompilerOptions(), errors);
        using var parser = Parser.CreateParser(context, _options);
        try
        {
            parser.ParseFile(makeModule: false);
            return !errors.AnyError;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Some newer syntax makes it throw instead of report.
            return false;
        }
    }
}
