namespace PyAst.JudgeDriver;

/// <summary>Runs a request's operation. An exception that the library does not document ends the driver.</summary>
internal static class Dispatcher
{
    private static readonly Dictionary<string, Func<Request, object?>> Operations = new[]
    {
        Trees.Operations,
        Sources.Operations,
        Edits.Operations,
        Exercise.Operations,
        Helpers.Operations,
        Semantics.Operations,
        Matching.Operations,
    }.SelectMany(group => group).ToDictionary();

    public static Fields Answer(Request request)
    {
        if (!Operations.TryGetValue(request.Operation, out Func<Request, object?>? operation))
            return Refusal("NotImplementedError", $"this driver has no operation '{request.Operation}'");

        try
        {
            return new Fields { ["ok"] = operation(request) };
        }
        catch (PythonSyntaxException error)
        {
            int[] range = [error.Lineno, error.Offset, error.EndLineno, error.EndOffset];
            return Refusal(error.KindName, error.Message, range);
        }
        catch (Exception error) when (error is MalformedLiteralException or InvalidTreeException)
        {
            return Refusal("ValueError", error.Message);
        }
        catch (AstLimitException error)
        {
            return Refusal("LimitError", error.Message);
        }
    }

    private static Fields Refusal(string type, string message, int[]? range = null) =>
        new() { ["error"] = new Fields { ["type"] = type, ["msg"] = message, ["range"] = range } };
}
