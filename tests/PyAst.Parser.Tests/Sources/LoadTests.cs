using System.Text;

namespace PyAst.Parser.Tests.Sources;

public sealed class LoadTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Theory]
    [InlineData("a", "utf-8")]
    [InlineData("\u00EF\u00BB\u00BFa", "utf-8-sig")]
    [InlineData("# coding: cp1252\n'\u0080'", "cp1252")]
    [InlineData("'\u0080'", null)]
    public void A_loaded_file_tells_its_path_and_encoding(string bytes, string? encoding)
    {
        File.WriteAllBytes(_path, Encoding.Latin1.GetBytes(bytes));

        var file = ParsedSource.Load(_path);

        Assert.Equal((_path, encoding), (file.Path, file.EncodingName));
        Assert.Equal(File.ReadAllBytes(_path), file.ToBytes());
    }

    [Fact]
    public void A_file_over_the_limit_is_not_read_and_cannot_be_lost()
    {
        File.WriteAllText(_path, "a = 1\n");

        var file = ParsedSource.Load(_path, new PythonParseOptions { MaxSourceBytes = 5 });

        Assert.Contains("limit of 5 bytes", Assert.Single(file.Errors).Message);
        Assert.False(file.Save());
        Assert.Throws<InvalidOperationException>(file.ToBytes);
        Assert.Equal("a = 1\n", File.ReadAllText(_path));
    }

    [Fact]
    public void A_stream_that_never_ends_is_read_only_up_to_the_limit()
    {
        if (OperatingSystem.IsWindows())
            return;

        var file = ParsedSource.Load("/dev/zero", new PythonParseOptions { MaxSourceBytes = 100_000 });

        Assert.Contains("limit of 100000 bytes", Assert.Single(file.Errors).Message);
    }
}
