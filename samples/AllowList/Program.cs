using PyAst;
using PyAst.Analysis;
using PyAst.Analysis.Auditing;

if (args.Length is not (1 or 2))
{
    Console.Error.WriteLine("usage: AllowList FILE.py [LIST]");
    return 2;
}

try
{
    HashSet<string> allowed = ReadList(args.Length == 2 ? args[1] : Path.Join(AppContext.BaseDirectory, "allowed.txt"));
    string[] refusals = Check(args[0], allowed);
    Array.ForEach(refusals, Console.WriteLine);
    return refusals is [] ? 0 : 1;
}
catch (Exception trouble) when (trouble is IOException or UnauthorizedAccessException or FormatException)
{
    Console.Error.WriteLine(trouble.Message);
    return 2;
}

static string[] Check(string path, HashSet<string> allowed)
{
    using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
    var limits = new PythonParseOptions { MaxSourceBytes = 100_000, CancellationToken = patience.Token };
    try
    {
        ParsedSource file = ParsedSource.Load(path, limits);
        if (Compiler.Check(file).Errors is [var error, ..])
            return [$"{path}:{error.Lineno}: {new PyStr(error.Message)}"];
        return
        [
            .. Audit.Of(file).Where(access => !allowed.Contains(access.ToString()))
                .Select(access => $"{path}:{access.Lineno}: {access} is not allowed").Distinct(),
        ];
    }
    catch (Exception limit) when (limit is AstLimitException or OperationCanceledException)
    {
        return [$"{path}: {limit.Message}"];
    }
}

// Each line is a kind of access, and the names that are allowed for it.
static HashSet<string> ReadList(string path)
{
    HashSet<string> allowed = [];
    foreach ((int index, string line) in File.ReadLines(path).Index())
    {
        string[] words = line.Split('#')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words is not [var kind, .. var names])
            continue;
        if (!Enum.GetNames<AccessKind>().Contains(kind))
            throw new FormatException(
                $"{path}:{index + 1}: start with {string.Join(", ", Enum.GetNames<AccessKind>())}");
        allowed.UnionWith(names.Select(name => $"{kind} {name}"));
    }
    return allowed;
}
