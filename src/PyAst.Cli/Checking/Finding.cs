using PyAst.Cli.Commands;

namespace PyAst.Cli.Checking;

/// <summary>A syntax error, or a path that could not be checked. Positions count from 1, and are always set.</summary>
internal sealed record Finding(string File, string Kind, string Message, PythonSyntaxError? Error = null)
{
    public int Line => Math.Max(Error?.Lineno ?? 0, 1);

    public int Column => Math.Max(Error?.Offset ?? 0, 1);

    public int EndLine => Math.Max(Error?.EndLineno ?? 0, Line);

    public int EndColumn => Math.Max(Error?.EndOffset ?? 0, EndLine == Line ? Column : 1);

    public string MessageWithHint => Error?.Hint is { } hint ? $"{Message} ({hint})" : Message;

    public static Finding[] AllIn(ParsedFile file) => file switch
    {
        { IsValid: true } => [],
        { Failure: { } failure } => [Of(file.Path, failure)],
        _ => [.. file.Errors.Select(Of)],
    };

    public static Finding Of(PythonSyntaxError error) => new(error.FileName!, error.KindName, error.Message, error);

    public static Finding Of(string path, Exception failure) => failure is AstLimitException
        ? new Finding(path, "LimitError", failure.Message)
        : new Finding(path, "OSError", $"cannot read: {Input.Reason(path, failure)}");
}
