using System.CommandLine;
using TestMatrix.Collecting;
using TestMatrix.Evaluating;
using TestMatrix.Reporting;

Option<string> loader = new("--loader")
{
    Description = "The function that loads a model.",
    HelpName = "NAME",
    Required = true,
};
Option<string> collected = new("--collected")
{
    Description = "The output of pytest --collect-only, with or without -q. Without it, pytest is run.",
    HelpName = "FILE",
};
Option<bool> report = new("--report") { Description = "Rank the models, and propose a smaller set of tests." };
Argument<string> suitePath = new("PATH") { Description = "The folder or file that holds the tests." };
loader.Validators.Add(result =>
{
    if (result.Tokens is [{ Value: var name }] && !name.Split('.').All(IsName))
        result.AddError($"--loader takes a name such as load_model or torch.load, not '{name}'.");
});

RootCommand command = new("Maps each model to the pytest tests that load it.") { loader, collected, report, suitePath };
return Tool.Run(command, args, line =>
{
    string given = line.GetRequiredValue(suitePath);
    if (!Path.Exists(given))
        throw new IOException($"{given}: no such file or folder");
    string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(given));

    PythonFiles files = new();
    string? listing = line.GetValue(collected);
    List<TestId> ids = TestId.ReadAll(
        listing is null ? Pytest.Collect(path, files) : File.ReadAllText(Tool.ExistingFile(listing)));
    string root = Suite.FindRoot(path, ids);
    foreach (string file in ids.Select(id => id.File).Distinct().Where(file => !File.Exists(Path.Join(root, file))))
        files.Fail(Tool.BadInput, $"{file}: its tests were collected, but it is not in or around {given}");
    ids.RemoveAll(id => Path.Join(root, id.File) is var file && !(File.Exists(file) && Suite.IsWithin(file, path)));
    if (ids.Count == 0)
        files.Fail(Tool.BadInput, $"{listing ?? "pytest"} lists no test in {given}, as file.py::test or in a tree");

    var python = new Interpreter(line.GetRequiredValue(loader), new ImportPath(root), files);
    var suite = new Suite(root, python);
    List<TestResult> tests = [];
    // The interpreter recurses as deeply as the code that it follows.
    var thread = new Thread(
        () => tests.AddRange(ids.GroupBy(id => (id.File, id.Names)).SelectMany(family => suite.Follow([.. family]))),
        maxStackSize: 256 << 20);
    thread.Start();
    thread.Join();

    Report.PrintDoubts(tests, python.ImportLoads);
    if (line.GetValue(report))
        Report.PrintRanking(tests);
    else
        Report.PrintJson(tests);
    return files.Status;
});

static bool IsName(string text) => text != "" && text.All(c => c == '_' || c > 127 || char.IsAsciiLetterOrDigit(c));
