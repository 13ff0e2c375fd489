namespace PyAst.Cli.Tests;

[Collection(nameof(CurrentFolder))]
public sealed class NotebookTests : IDisposable
{
    private const string Broken = """
        {"nbformat": 4, "cells": [
          {"cell_type": "markdown", "source": "# A title"},
          {"cell_type": "code", "source": ["!ls\n", "x = = 1"]}
        ]}
        """;

    private readonly CurrentFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("full", "a.ipynb:cell 2:2:5: SyntaxError: invalid syntax\n  2 | x = = 1\n    |     ^\n\n")]
    [InlineData("concise", "a.ipynb:cell 2:2:5: invalid syntax\n")]
    [InlineData("json", """{"file": "a.ipynb", "cell": 2, "line": 2, "column": 5, "end_line": 2, "end_column": 6,""")]
    [InlineData("github", "a.ipynb,title=SyntaxError::a.ipynb:cell 2:2:5: invalid syntax\n")]
    public void An_error_is_given_by_cell_and_line(string format, string expected)
    {
        var outcome = Outcome.Of($"check --stdin-filename a.ipynb --format {format}", Broken);

        Assert.Equal(1, outcome.Status);
        Assert.Contains(expected, outcome.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(".", "")]
    [InlineData("a.ipynb", "a.ipynb")]
    [InlineData(". --notebooks", "a.ipynb empty.ipynb sub/dict.ipynb")]
    public void Folders_are_searched_for_notebooks_on_request(string line, string expected)
    {
        _folder.Write(Broken, "a.ipynb", ".ipynb_checkpoints/a-checkpoint.ipynb");
        _folder.Write("{}", "sub/dict.ipynb");
        _folder.Write("", "empty.ipynb");

        Assert.Equal(expected, _folder.FilesWithErrors(line));
    }
}
