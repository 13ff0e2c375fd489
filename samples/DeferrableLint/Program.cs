using System.CommandLine;
using DeferrableLint;
using PyAst.Files;
using PyAst.Projects;

Argument<string[]> paths = new("PATH") { Description = "Files and folders.", Arity = ArgumentArity.OneOrMore };
Option<bool> fix = new("--fix") { Description = "Set the defaults, and import conf if need be." };
Option<bool> diff = new("--diff") { Description = "Print the fixes as a unified diff. Only --fix writes them." };

RootCommand command =
    new($"Checks that in every __init__, deferrable defaults to {Rule.Default}.") { paths, fix, diff };
return Tool.Run(command, args, line =>
{
    PythonFiles files = new();
    string root = FileChanges.FindRoot(line.GetRequiredValue(paths).Where(Path.Exists));
    bool isClean = true;
    foreach (SourceFile file in files.Open(line.GetRequiredValue(paths)))
    {
        try
        {
            isClean &= Check(file, root, line.GetValue(fix), line.GetValue(diff));
        }
        catch (Exception error) when (Tool.IsFileError(error) || error is PythonSyntaxException)
        {
            files.Fail(Tool.CannotRun, $"{file.Path}: not fixed: {error.Message}");
        }
    }
    return Math.Max(files.Status, isClean ? Tool.Success : Tool.BadInput);
});

// Returns whether the file is left without a fault.
static bool Check(SourceFile file, string root, bool save, bool show)
{
    (string path, ParsedSource source) = (file.Path, file.Source);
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

    file.Replace(fixer.Fix(fixable).ToSource());
    if (show)
    {
        using Stream output = Console.OpenStandardOutput();
        output.Write(FileChanges.ToDiff([file.ToChange()], root));
    }
    if (save && file.Save())
        Tool.Warn($"{path}: fixed {fixable.Count} of {faults.Count}");
    return save && fixable.Count == faults.Count;
}
