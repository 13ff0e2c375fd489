using System.Text;

namespace PyAst.Analysis.Tests.Checks;

// The places and words are those that CPython 3.15 gives.
public class CompilerTests
{
    [Theory]
    [InlineData("return", "1:1-1:7", "'return' outside function")]
    [InlineData("class C: yield", "1:10-1:15", "'yield' outside function")]
    [InlineData("def f(): await a", "1:10-1:17", "'await' outside async function")]
    [InlineData("async def f(): yield from a", "1:16-1:28", "'yield from' inside async function")]
    [InlineData("async def f():\n return 1\n yield", "2:2-2:10", "'return' with value in async generator")]
    [InlineData("def f():\n async with a: pass", "2:2-2:20", "'async with' outside async function")]
    [InlineData("def f(): [(yield) for a in b]", "1:12-1:17", "'yield' inside list comprehension")]
    [InlineData(
        "[[await a for a in b] for c in d]",
        "1:1-1:34",
        "asynchronous comprehension outside of an asynchronous function")]
    [InlineData("def f(a: (yield)): pass", "1:11-1:16", "yield expression cannot be used within an annotation")]
    [InlineData("type A = (a := 1)", "1:11-1:17", "named expression cannot be used within a type alias")]
    [InlineData(
        "def f[T: (await a, b)](): pass",
        "1:11-1:18",
        "await expression cannot be used within a TypeVar constraint")]
    [InlineData("while a: pass\nelse: break", "2:7-2:12", "'break' outside loop")]
    [InlineData("for a in b:\n def f(): continue", "2:11-2:19", "'continue' not properly in loop")]
    [InlineData(
        "for a in b:\n try: pass\n except* E: break",
        "3:13-3:18",
        "'break', 'continue' and 'return' cannot appear in an except* block")]
    [InlineData(
        "def f():\n try: pass\n except* E: return 1",
        "3:20-3:21",
        "'break', 'continue' and 'return' cannot appear in an except* block")]
    [InlineData("try: pass\nexcept: pass\nexcept E: pass", "2:1-2:13", "default 'except:' must be last")]
    [InlineData("nonlocal a", "1:1-1:11", "nonlocal declaration not allowed at module level")]
    [InlineData("def f(): nonlocal a", "1:10-1:20", "no binding for nonlocal 'a' found")]
    [InlineData("def f(a): global a", "1:11-1:19", "name 'a' is parameter and global")]
    [InlineData("é; global é", "1:4-1:12", "name 'é' is used prior to global declaration")]
    [InlineData("def f():\n global a\n a: int", "3:2-3:8", "annotated name 'a' can't be global")]
    [InlineData("def f():\n global a\n nonlocal a", "2:2-2:10", "name 'a' is nonlocal and global")]
    [InlineData(
        "def f[T]():\n def g(): nonlocal T",
        "2:11-2:21",
        "nonlocal binding not allowed for type parameter 'T'")]
    [InlineData(
        "[(a := 1) for a in b]",
        "1:3-1:4",
        "assignment expression cannot rebind comprehension iteration variable 'a'")]
    [InlineData(
        "[a for a in (b := c)]",
        "1:14-1:20",
        "assignment expression cannot be used in a comprehension iterable expression")]
    [InlineData(
        "[a for a in b if (c := 1) for c in d]",
        "1:31-1:32",
        "comprehension inner loop cannot rebind assignment expression target 'c'")]
    [InlineData(
        "class C: [(a := 1) for b in c]",
        "1:12-1:13",
        "assignment expression within a comprehension cannot be used in a class body")]
    [InlineData(
        "class C:\n def f(__a, _C__a): pass",
        "2:13-2:18",
        "duplicate parameter '_C__a' in function definition")]
    [InlineData("def f[T, T](): pass", "1:10-1:11", "duplicate type parameter 'T'")]
    [InlineData(
        "def f[T = int, U](): pass",
        "1:16-1:17",
        "non-default type parameter 'U' follows default type parameter")]
    [InlineData("f(a=1, b=2, a=3)", "1:13-1:16", "keyword argument repeated: a")]
    [InlineData("f(a=1, b=1, c=1, d=1, e=1, f=1, g=1, h=1, i=1, a=1)", "1:48-1:51", "keyword argument repeated: a")]
    [InlineData("import __debug__.a", "1:8-1:19", "cannot assign to __debug__")]
    [InlineData("del a.__debug__", "1:5-1:16", "cannot delete __debug__")]
    [InlineData("*a = b", "1:1-1:3", "starred assignment target must be in a list or tuple")]
    [InlineData("*a, *b = c", "1:1-1:7", "multiple starred expressions in assignment")]
    [InlineData("a = *b", "1:5-1:7", "can't use starred expression here")]
    [InlineData("a[*b]: int", "1:3-1:5", "can't use starred expression here")]
    [InlineData("def f(): from a import *", "1:24-1:25", "import * only allowed at module level")]
    [InlineData(
        "a\nfrom __future__ import annotations",
        "2:1-2:35",
        "from __future__ imports must occur at the beginning of the file")]
    [InlineData("try: lazy import a\nfinally: pass", "1:6-1:19", "lazy import not allowed inside try/except blocks")]
    [InlineData("lazy from a import *", "1:1-1:21", "lazy from ... import * is not allowed")]
    [InlineData(
        "match a:\n case b: pass\n case 1: pass",
        "2:7-2:8",
        "name capture 'b' makes remaining patterns unreachable")]
    [InlineData("match a:\n case [b, b]: pass", "2:11-2:12", "multiple assignments to name 'b' in pattern")]
    [InlineData("match a:\n case [b] | [c]: pass", "2:7-2:16", "alternative patterns bind different names")]
    [InlineData("match a:\n case {1: b, 1.0: c}: pass", "2:7-2:21", "mapping pattern checks duplicate key (1.0)")]
    [InlineData("match a:\n case [*b, *c]: pass", "2:7-2:15", "multiple starred names in sequence pattern")]
    [InlineData("match a:\n case C(b=1, b=2): pass", "2:16-2:17", "attribute name repeated in class pattern: b")]
    [InlineData("match a:\n case f'': pass", "2:7-2:10", "patterns may only match literals and attribute lookups")]
    [InlineData(
        "with a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,b: pass",
        "1:48-1:49",
        "too many statically nested blocks")]
    [InlineData(
        "def f():\n with a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,b: yield",
        "2:47-2:48",
        "too many statically nested blocks")]
    public void An_error_has_CPythons_words_and_place(string source, string place, string message)
    {
        PythonSyntaxError error = Assert.Single(Compiler.Check(ParsedSource.From(source)).Errors);

        Assert.Equal(message, error.Message);
        Assert.Equal(place, $"{error.Lineno}:{error.Offset}-{error.EndLineno}:{error.EndOffset}");
    }

    [Theory]
    [InlineData("a is 1", "\"is\" with 'int' literal. Did you mean \"==\"?")]
    [InlineData("(1, 2) is not a", "\"is not\" with 'tuple' literal. Did you mean \"!=\"?")]
    [InlineData("a is -1", null)]
    [InlineData("__debug__; global __debug__", null)]
    [InlineData("assert (a, b)", "assertion is always true, perhaps remove parentheses?")]
    [InlineData("[(1, 2) (3, 4)]", "'tuple' object is not callable; perhaps you missed a comma?")]
    [InlineData("('%s' % (a,))()", "'str' object is not callable; perhaps you missed a comma?")]
    [InlineData("None[0]", "'NoneType' object is not subscriptable; perhaps you missed a comma?")]
    [InlineData("[1]['a']", "list indices must be integers or slices, not str; perhaps you missed a comma?")]
    [InlineData("def f():\n try: pass\n finally: return", "'return' in a 'finally' block")]
    [InlineData("try: pass\nfinally:\n while a: break", null)]
    [InlineData("def f(): a: 1()", null)]
    [InlineData("def f(): a: f(b=1, b=2)", null)]
    [InlineData("(await a for a in b)", null)]
    [InlineData("def f(*a: *b): pass", null)]
    public void Valid_code_draws_CPythons_warning_or_none(string source, string? message)
    {
        CheckResult result = Compiler.Check(ParsedSource.From(source));

        Assert.Empty(result.Errors);
        Assert.Equal(message, result.Warnings.SingleOrDefault()?.Message);
    }

    [Fact]
    public void All_of_a_files_errors_and_warnings_come_in_order_with_the_parsers()
    {
        var file = ParsedSource.From("break\na = = 1\nnonlocal b\nc is 1\n'\\d'\n", new() { FileName = "a.py" });

        CheckResult result = Compiler.Check(file);

        Assert.Equal([1, 2, 3], result.Errors.Select(error => error.Lineno));
        Assert.Equal([4, 5], result.Warnings.Select(warning => warning.Lineno));
        Assert.Equal("a.py:1:1: SyntaxError: 'break' outside loop", result.Errors[0].ToString());
        Assert.Equal(new SourceSpan(0, 5), result.Errors[0].Span);
    }

    [Fact]
    public void What_follows_from_a_syntax_error_is_no_further_error()
    {
        var file = ParsedSource.From("def f():\n    a\n$    b\n    return\nreturn\n");

        Assert.Equal(5, Assert.Single(Compiler.Check(file).Errors.Except(file.Errors)).Lineno);
    }

    [Theory]
    [InlineData("a = 1")]
    [InlineData("é = '\\d'")]
    [InlineData("é; a is 1")]
    [InlineData("é; return")]
    [InlineData("a = = 1\nbreak")]
    [InlineData("a[*b]")]
    public void A_text_and_its_bytes_get_the_answers_of_a_parsed_source(string text)
    {
        foreach (CheckOptions? options in new CheckOptions?[] { null, new() { TargetVersion = new(3, 9) } })
        {
            string expected = Show(Compiler.Check(ParsedSource.From(text, new() { FileName = "a.py" }), options));

            Assert.Equal(expected, Show(Compiler.Check(text, options, "a.py")));
            Assert.Equal(expected, Show(Compiler.Check(Encoding.UTF8.GetBytes(text), options, "a.py")));
        }

        static string Show(CheckResult result) => string.Join('\n', result.Errors.Concat<object>(result.Warnings));
    }

    [Fact]
    public void A_place_that_CPython_loses_is_in_the_hint()
    {
        var file = ParsedSource.From("def f():\n try: pass\n except* E:\n  with a: return\n");

        PythonSyntaxError error = Assert.Single(Compiler.Check(file).Errors);

        Assert.Equal((-1, "the statement is on line 4"), (error.Lineno, error.Hint));
    }

    [Fact]
    public void Await_may_be_allowed_at_the_top_alone()
    {
        var file = ParsedSource.From("await a\nasync with b: [c async for c in d]\nclass C: await e\n");

        Assert.Equal(4, Compiler.Check(file).Errors.Count);
        Assert.Equal(3, Assert.Single(Compiler.Check(file, new() { AllowTopLevelAwait = true }).Errors).Lineno);
    }

    [Fact]
    public void A_hand_built_tree_is_checked_without_positions()
    {
        var future = new Stmt.ImportFrom("__future__", [new Alias("braces")]);
        var unsound = new Stmt.If(new Expr.Constant(1));

        Assert.Equal(
            ["not a chance", "'return' outside function", "'break' outside loop"],
            Compiler.Check(
                new Mod.Module([future, new Stmt.Return(), new Stmt.Break()])).Errors.Select(e => e.Message));
        Assert.Equal(2, Compiler.Check(new Mod.Module([new Stmt.Break(), new Stmt.Break()])).Errors.Count);
        Assert.Equal("empty body on If", Assert.Single(Compiler.Check(new Mod.Module([unsound])).Errors).Message);
    }
}
