using PyAst.Fuzz;
using SharpFuzz;

switch (args)
{
    case ["afl", string name] when Target.Named(name) is { } target:
        // Out of process, so that a stack overflow or a hang costs one input and not the run.
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            target.Run(input.ToArray());
        });
        return 0;

    case ["seed", string name, string folder] when Target.Named(name) is { } target:
        Directory.CreateDirectory(Path.Join(folder, "seeds"));
        foreach ((int index, byte[] seed) in target.Seeds().Index())
            File.WriteAllBytes(Path.Join(folder, "seeds", $"{index}"), seed);
        File.WriteAllLines(Path.Join(folder, "words"), target.Words().Select(word => $"\"{Escaped(word)}\""));
        return 0;

    case ["replay", string name, .. string[] paths] when Target.Named(name) is { } target:
        return Array.ConvertAll(paths, path => Replay(target, path)).Contains(false) ? 1 : 0;

    default:
        Console.Error.WriteLine("usage: PyAst.Fuzz afl TARGET | seed TARGET FOLDER | replay TARGET FILE...");
        Console.Error.WriteLine("The targets are python, analysis, literal, asdl and json. ./run drives a whole run.");
        return 2;
}

static string Escaped(byte[] word) => string.Concat(word.Select(each => $"\\x{each:x2}"));

static bool Replay(Target target, string path)
{
    // First, since a stack overflow or a hang leaves no chance to say it later.
    Console.WriteLine(path);
    try
    {
        target.Run(File.ReadAllBytes(path));
        return true;
    }
    catch (Exception error)
    {
        Console.WriteLine(error);
        return false;
    }
}
