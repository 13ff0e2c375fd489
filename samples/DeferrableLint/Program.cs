using System.CommandLine;
using DeferrableLint;

Argument<string[]> paths = new("PATH") { Description = "Files and folders.", Arity = ArgumentArity.OneOrMore };
Option<bool> fix = new("--fix") { Description = "Set the defaults, and import conf if need be." };
Option<bool> diff = new("--diff") { Description = "Print the fixes as a unified diff. Only --fix writes them." };

RootCommand command =
    new($"Checks that in every __init__, deferrable defaults to {Rule.Default}.") { paths, fix, diff };
return Tool.Run(command, args, line =>
{
    PythonFiles files = new();
    bool isClean = true;
    foreach ((string path, ParsedSource source) in files.Read(line.GetRequiredValue(paths)))
    {
        try
        {
            isClean &= Check(path, source, line.GetValue(fix), line.GetValue(diff));
        }
        catch (Exception error) when (Tool.IsFileError(error) || error is PythonSyntaxException)
        {
            files.Fail(Tool.CannotRun, $"{path}: not fixed: {error.Message}");
        }
    }
    return Math.Max(files.Status, isClean ? Tool.Success : Tool.BadInput);
});

// Returns whether the file is left without a fault.
static bool Check(string path, ParsedSource source, bool save, bool show)
{
    List<Fault> faults = Rule.FindFaults(source.Root), fixable = [];
    if (faults.Count == 0)
        return true;

    var fixer = new Fixer(source);
    foreach (Fault fault in faults)
    {
        if (!show)
            Tool.Print($"{path}:{fault.Line}");
        if (fixer.FindObstacle(fault) is { } obstacle)
            Tool.Warn($"{path}:{fault.Line}: {obstacle}");
        else
            fixable.Add(fault);
    }
    if (fixable.Count == 0 || !(save || show))
        return false;

    SourcePatch patch = fixer.Fix(fixable);
    if (show)
    {
        using Stream output = Console.OpenStandardOutput();
        output.Write(patch.ToDiffBytes());
    }
    if (save && patch.Save(path))
        Tool.Warn($"{path}: fixed {fixable.Count} of {faults.Count}");
    return save && fixable.Count == faults.Count;
}
