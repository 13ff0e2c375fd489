using System.Text;
using System.Text.RegularExpressions;

namespace PyAst.Parser.Tests.Parsing;

public sealed partial class RecordedCaseTests
{
    public static TheoryData<string, string> Cases(string file)
    {
        var cases = new TheoryData<string, string>();
        foreach ((string program, string answer) in RecordedCase.Read(file))
            cases.Add(program, answer);
        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases), "trees.cases")]
    [MemberData(nameof(Cases), "errors.cases")]
    public void Parse_gives_the_answer_of_CPython(string program, string answer)
    {
        (string source, ParseMode mode, PythonParseOptions options) = RecordedCase.Of(program);

        Assert.Equal(answer, Answer(() => Ast.Parse(source, mode, options)));
        Assert.Equal(answer, Answer(() => Ast.Parse(Encoding.UTF8.GetBytes(source), mode, options)));
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Other_line_ends_give_the_same_answers(string lineEnd)
    {
        foreach (string source in RecordedCase.PlainSources("trees.cases")
            .Concat(RecordedCase.PlainSources("errors.cases")))
            Assert.Equal(Answer(() => Ast.Parse(source)), Answer(() => Ast.Parse(source.ReplaceLineEndings(lineEnd))));
    }

    private static string Answer(Func<Mod> parse)
    {
        try
        {
            return Position().Replace(Ast.Dump(parse(), new DumpOptions { IncludeAttributes = true }), "@$1:$2-$3:$4");
        }
        catch (PythonSyntaxException error)
        {
            string place = $"{error.Lineno}:{error.Offset}-{error.EndLineno}:{error.EndOffset}";
            return $"{error.KindName} {place} {error.Message}";
        }
    }

    [GeneratedRegex(@"lineno=(\d+), col_offset=(\d+), end_lineno=(\d+), end_col_offset=(\d+)")]
    private static partial Regex Position();
}
