using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using PyAst;

// Parses every file under a folder, or prints the seconds that parsing one file takes. Peers/cold.py does the same.
if (Directory.Exists(args[0]))
{
    foreach (string path in Directory.EnumerateFiles(args[0], "*.py", SearchOption.AllDirectories))
        Parse(File.ReadAllBytes(path));
}
else
{
    byte[] source = File.ReadAllBytes(args[0]);
    long start = Stopwatch.GetTimestamp();
    Parse(source);
    Console.WriteLine(Stopwatch.GetElapsedTime(start).TotalSeconds.ToString(CultureInfo.InvariantCulture));
}

// Apart, so that loading PyAst's assemblies is on the clock.
[MethodImpl(MethodImplOptions.NoInlining)]
static void Parse(byte[] source) => Ast.Parse(source);
