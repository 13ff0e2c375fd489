using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Samples;

/// <summary>The manners that the samples share: exit codes, errors without stack traces, and safe output.</summary>
internal static class Tool
{
    public const int Success = 0;
    public const int BadInput = 1;
    public const int CannotRun = 2;

    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static int Run(RootCommand command, string[] args, Func<ParseResult, int> action)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        command.SetAction(action);
        ParseResult line = command.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (line.Action is ParseErrorAction)
        {
            foreach (ParseError error in line.Errors)
                Warn(error.Message);
            Warn("Run with --help to see the usage.");
            return CannotRun;
        }

        try
        {
            return line.Invoke(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception error) when (IsFileError(error))
        {
            Warn(error.Message);
            return CannotRun;
        }
    }

    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or AstLimitException;

    /// <summary>Returns the path of a file that exists, and otherwise throws an error that names it.</summary>
    public static string ExistingFile(string path) => File.Exists(path)
        ? path
        : throw new IOException($"{path}: {(Directory.Exists(path) ? "is a folder, not a file" : "no such file")}");

    public static void Print(string line) => Console.WriteLine(Printable(line));

    public static void Print(JsonNode json) => Console.WriteLine(json.ToJsonString(Json));

    public static void Warn(string line) => Console.Error.WriteLine(Printable(line));

    /// <summary>Escapes control characters, by which a name in the input could drive the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? $"\\x{(int)c:x2}" : c.ToString()));
}
