using PyAst.Analysis.Auditing;

namespace PyAst.Analysis.Tests.Checks;

public sealed class AuditTests
{
    [Theory]
    [InlineData("def f(eval, __a__): return eval, __a__, f", "")]
    [InlineData("import a.b as c\nfrom ..d import e, f\nc.g", "Import a.b, Import ..d.e, Import ..d.f, Attribute g")]
    [InlineData("max += 1\nhost", "Global max, Global host")]
    [InlineData("a = 1\na.b += 1\ndel a.c", "Attribute b, AttributeWrite b, AttributeWrite c")]
    [InlineData("class P:\n def __del__(s): s.__x", "AttributeWrite __del__, Attribute _P__x")]
    [InlineData("def f():\n global __builtins__\n __builtins__ = 1", "Global __builtins__")]
    [InlineData("class C: pass\nmatch 1:\n case C(a, b=c): pass", "Attribute b, Attribute __match_args__")]
    [InlineData("match 1:\n case int(a): pass", "Global int")]
    [InlineData("int = 1\nmatch 1:\n case int(a): pass", "Attribute __match_args__, Global int")]
    [InlineData("\n# coding=utf-7\n", "Encoding utf-7")]
    [InlineData("# coding: no-such-codec\n", "Encoding no-such-codec")]
    [InlineData("# coding: UTF8\n", "")]
    public void A_file_reaches_for(string source, string expected) =>
        Assert.Equal(expected, string.Join(", ", Audit.Of(ParsedSource.From(source))));

    [Fact]
    public void A_file_that_was_decoded_has_its_encoding_listed() => Assert.Equal(
        "Encoding utf-7, Global a",
        string.Join(", ", Audit.Of(ParsedSource.From("# coding: utf-7\n#+AAo-a"u8))));

    [Fact]
    public void A_broken_file_has_no_audit() =>
        Assert.Throws<PythonSyntaxException>(() => Audit.Of(ParsedSource.From("a = = eval")));
}
