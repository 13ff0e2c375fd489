using System.Text.Json;

namespace PyAst.Benchmarks;

/// <summary>
/// Finding and rewriting, against ast-grep: whole processes on one thread, which print what they find.
/// </summary>
internal static class PatternRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["find"] = Find,
        ["rewrite"] = Rewrite,
        ["rules"] = Rules,
        ["rare"] = Rare,
        ["write"] = Write,
    };

    public const string Pattern = "isinstance($A, $B)";

    private const string Template = "is_a($B, $A)";

    /// <summary>With <see cref="Pattern"/>, fifty of the kinds that a linter has.</summary>
    private static readonly string[] OtherPatterns =
    [
        "typing.Optional[$X]", "typing.Union[$$$]", "typing.List", "typing.Dict", "super($C, $S)", "IOError",
        "self.assertEquals($$$)", "os.system($$$)", "os.getcwd()", "os.path.exists($P)", "eval($$$)", "exec($$$)",
        "subprocess.run($$$, shell=True)", "pickle.loads($_)", "tempfile.mktemp($$$)", "hashlib.md5($$$)",
        "datetime.datetime.utcnow()", "time.sleep($_)", "open($P, 'r')", "set([$$$])", "dict()", "list()",
        "set($E for $X in $I)", "sorted($X)[0]", "len($X) == 0", "len($X) > 0", "$X == None", "$X != None",
        "$X == True", "type($A) == $B", "not $A in $B", "$K in $D.keys()", "$X.has_key($K)", "$S.encode('utf-8')",
        "$X if $X else $Y", "True if $C else False", "$X and $X", "lambda $X: $F($X)", "$X = $X + $Y", "$X = $X",
        "raise NotImplemented", "assert False", "for $X in $I: yield $X", "for $I in range(len($X)): $$$",
        "try: $$$\nexcept: pass", "class $C(object): $$$", "def $F($$$, $P=[], $$$): $$$", "$X = $V\nreturn $X",
        "if $C: return True\nreturn False",
    ];

    public static string AstGrep => Environment.GetEnvironmentVariable("AST_GREP") ?? "ast-grep";

    public static Row Find(Bench bench)
    {
        RequireSameMatches(bench);
        return Row.Race(
            $"`pyast find '{Pattern}'`, against ast-grep",
            Processes.Timed(Ours(bench, "find", Pattern)),
            Theirs(bench),
            Target.AtLeast(8));
    }

    public static Row Rewrite(Bench bench)
    {
        RequireSameMatches(bench);
        return Row.Race(
            $"`pyast rewrite` of those to `{Template}`, as a diff, against ast-grep",
            Processes.Timed(Ours(bench, "rewrite", Pattern, Template)),
            Theirs(bench, "--rewrite", Template),
            Target.AtLeast(5));
    }

    public static Row Rules(Bench bench)
    {
        Probe With(params string[] patterns)
        {
            string path = bench.Scratch($"{patterns.Length}.toml");
            File.WriteAllLines(
                path, patterns.Select((text, id) => $"[[rule]]\nid = '{id}'\npattern = \"\"\"{text}\"\"\""));
            return Processes.Timed(Ours(bench, "find", "--rules", path));
        }

        string title = $"`pyast find` with {OtherPatterns.Length + 1} rules, against one";
        return Row.Cost(title, With([Pattern, .. OtherPatterns]), With(Pattern), most: 2);
    }

    /// <summary>Ours waits for the disk after each file, and ast-grep does not.</summary>
    public static Row Write(Bench bench)
    {
        string folder = Directory.CreateDirectory(bench.Scratch("small")).FullName;
        Probe With(params string[] command) => new(() =>
        {
            for (int number = 0; number < 5000; number++)
                File.WriteAllText(Path.Join(folder, $"m{number}.py"), "def f(x):\n    return isinstance(x, int)\n");
            return Probe.Seconds(() => Processes.Run([.. command, folder]));
        }, samplesPerRound: 1);

        return Row.Cost(
            "`pyast rewrite --write` of 5,000 small files, against ast-grep",
            With(bench.Native, "rewrite", Pattern, Template, "--jobs", "1", "--no-respect-gitignore", "--write"),
            With(AstGrep, "run", "--threads", "1", "--lang", "python", "-p", Pattern, "-r", Template, "--update-all"),
            most: null);
    }

    public static Row Rare(Bench bench)
    {
        const string Call = "tempfile.mkdtemp($$$)";
        string ripgrep = Environment.GetEnvironmentVariable("RIPGREP") ?? "rg";
        bench.Peers.Add(Processes.Run(ripgrep, "--version").Split('\n')[0]);
        return Row.Cost(
            $"`pyast find '{Call}'`, against ripgrep's search for the word",
            Processes.TimedAnswer(Ours(bench, "find", Call)),
            Processes.TimedAnswer(ripgrep, "--threads", "1", "--no-ignore", "mkdtemp", bench.Files),
            most: 2.5);
    }

    public static string[] Ours(Bench bench, params string[] words) =>
        [bench.Native, .. words, "--jobs", "1", "--no-respect-gitignore", bench.Files];

    private static string[] TheirCommand(Bench bench, params string[] words) =>
        [AstGrep, "run", "--threads", "1", "--lang", "python", "--pattern", Pattern, .. words, bench.Files];

    private static Probe Theirs(Bench bench, params string[] words) =>
        new(() => Probe.Seconds(() => Processes.Run(TheirCommand(bench, words))), samplesPerRound: 2);

    private static void RequireSameMatches(Bench bench)
    {
        if (!bench.Peers.Add(Processes.Run(AstGrep, "--version").Trim()))
            return;

        static HashSet<string> Places(string[] command, Func<JsonElement, int> line)
        {
            using var found = JsonDocument.Parse(Processes.Run(command));
            return
            [
                .. found.RootElement.EnumerateArray()
                    .Select(match => $"{match.GetProperty("file")}:{line(match)}: {match.GetProperty("text")}"),
            ];
        }

        HashSet<string> differing =
            Places(Ours(bench, "find", Pattern, "--format", "json"), match => match.GetProperty("line").GetInt32());
        differing.SymmetricExceptWith(Places(
            TheirCommand(bench, "--json"),
            match => match.GetProperty("range").GetProperty("start").GetProperty("line").GetInt32() + 1));
        if (differing.Count > 0)
            throw new InvalidDataException($"PyAst and ast-grep differ on:\n{string.Join('\n', differing)}");
    }
}
