using PyAst.Files;

namespace PyAst.Tests.Files;

public sealed class ParseFilesTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pyast-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Results_come_in_the_order_of_the_paths(int jobs)
    {
        var random = new Random(1);
        int[] sizes = [.. Enumerable.Range(0, 700).Select(i => i % 50 == 0 ? 20_000 : random.Next(5))];
        string[] paths = [.. sizes.Select((size, i) => Write($"{i}.py", string.Join('\n', new int[size])))];

        IEnumerable<ParsedFile> files = Ast.ParseFiles(paths, new ParseFilesOptions { Jobs = jobs });

        Assert.Equal(sizes, files.Select(file => file.Root.Body.Length));
    }

    [Fact]
    public void A_host_without_threads_does_every_job_on_the_callers()
    {
        string[] names = [.. Enumerable.Range(0, 1000).Select(index => $"{index}.py")];

        IEnumerable<string> results =
            OrderedPipeline<string, string>.Run(
                names, 2, name => (name, 1), _ => throw new PlatformNotSupportedException());

        Assert.Equal(names, results);
    }

    [Fact]
    public void A_bad_file_is_a_result_and_the_rest_go_on()
    {
        string broken = Write("broken.py", "a = = 1\nb = 2\nc = = 3\n"), big = Write("big.py", new string('x', 101));
        string[] paths = [broken, "missing.py", _folder.FullName, "", big, Write("ok.py", "")];
        var options = new ParseFilesOptions { ParseOptions = new() { MaxSourceBytes = 100, Optimize = 2 } };

        ParsedFile[] files = [.. Ast.ParseFiles(paths, options)];

        Assert.Equal([(broken, 1), (broken, 3)], files[0].Errors.Select(error => (error.FileName!, error.Lineno)));
        Assert.IsType<FileNotFoundException>(files[1].Failure);
        Assert.IsType<AstLimitException>(files[4].Failure);
        Assert.Equal([false, false, false, false, false, true], files.Select(file => file.IsValid));
    }

    [Fact]
    public void Endless_paths_are_read_only_a_little_ahead_and_work_ends_with_the_enumeration()
    {
        string path = Write("a.py", "x");
        int listed = 0, running = 0;
        IEnumerable<string> Endless()
        {
            for (; ; listed++)
                yield return path;
        }

        int Select(ParsedFile file)
        {
            Interlocked.Increment(ref running);
            Thread.Sleep(1);
            return Interlocked.Decrement(ref running);
        }

        Assert.Equal(10, Ast.ParseFiles(Endless(), Select, new ParseFilesOptions { Jobs = 3 }).Take(10).ToList().Count);
        Assert.InRange(listed, 10, 1000);
        Assert.Equal(0, running);
    }

    [Fact]
    public void Jobs_run_at_the_same_time()
    {
        using var all = new Barrier(3);
        IEnumerable<string> paths = Enumerable.Repeat(Write("a.py", "x"), 3);

        bool[] met = [.. Ast.ParseFiles(paths, _ => all.SignalAndWait(30_000), new ParseFilesOptions { Jobs = 3 })];

        Assert.Equal([true, true, true], met);
    }

    [Fact]
    public void What_the_selector_throws_is_thrown_in_that_files_turn()
    {
        string[] paths = [Write("a.py", "x"), Write("b.py", ""), Write("c.py", "x")];
        using IEnumerator<Stmt> firsts = Ast.ParseFiles(paths, file => file.Root.Body[0]).GetEnumerator();

        Assert.True(firsts.MoveNext());
        Assert.Throws<IndexOutOfRangeException>(() => firsts.MoveNext());
    }

    [Fact]
    public void Cancellation_ends_the_enumeration()
    {
        var options = new PythonParseOptions { CancellationToken = new CancellationToken(canceled: true) };

        Assert.ThrowsAny<OperationCanceledException>(
            () => Ast.ParseFiles([Write("a.py", "x")], new ParseFilesOptions { ParseOptions = options }).ToList());
    }

    private string Write(string name, string text)
    {
        string path = Path.Join(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
