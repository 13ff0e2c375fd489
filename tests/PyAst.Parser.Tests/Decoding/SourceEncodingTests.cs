using System.Text;
using PyAst.Decoding;

namespace PyAst.Tests.Decoding;

// A file is written here as a string with one character for each byte.
public class SourceEncodingTests
{
    private const string Mark = "\u00EF\u00BB\u00BF";

    [Theory]
    [InlineData("", "utf-8")]
    [InlineData("# -*- coding: Latin_1-unix -*-", "iso-8859-1")]
    [InlineData("#!/bin/python\r\n# vim: set fileencoding=cp1252 :\r\n", "cp1252")]
    [InlineData("\r\f #coding:\t--KOI8--r", "--KOI8--r")]
    [InlineData("# coding: ! coding=ISO.8859.2", "ISO.8859.2")]
    [InlineData("# coding: u8", "utf-8")]
    [InlineData(Mark + "# coding: UTF_8-foo", "utf-8")]
    [InlineData("\n\n# coding: cp1252", "utf-8")]
    [InlineData("x = 1\n# coding: cp1252", "utf-8")]
    [InlineData("x = 1 # coding: cp1252", "utf-8")]
    [InlineData("# coding : cp1252", "utf-8")]
    public void The_coding_line_is_found_where_Python_looks(string file, string expected)
    {
        Assert.Equal(expected, SourceEncoding.Detect(Bytes(file), null).Name);
    }

    [Theory]
    [InlineData("cp1252", "80e9", "€é")]
    [InlineData("mac-roman", "db", "€")]
    [InlineData("sjis", "955c8160", "表\u301C")]
    [InlineData("cp932", "8160", "\uFF5E")]
    [InlineData("euc-jp", "8fabb18eb1", "éｱ")]
    [InlineData("big5", "c7b3", "Ё")]
    [InlineData("gb18030", "81308130d6d09439fc36", "\u0080中😀")]
    [InlineData("cp949", "8141", "갂")]
    [InlineData("hz", "7e7b56507e7d7e7e", "中~")]
    [InlineData("iso-2022-jp", "1b2442467c1b2842", "日")]
    [InlineData("iso-2022-kr", "1b2429430e47510f", "한")]
    [InlineData("utf-7", "2b414f6b2d2b2d", "é+")]
    [InlineData("utf-8", "f09f9880", "😀")]
    public void Codecs_read_and_write_what_Pythons_do(string codec, string hex, string text)
    {
        string head = $"# coding: {codec}\r\n";
        byte[] file = [.. Bytes(head), .. Convert.FromHexString(hex)];
        var encoding = SourceEncoding.Detect(file, null);

        Assert.Equal(head + text, encoding.Decode(file, null));
        Assert.Equal(file, encoding.Encode(head + text));
    }

    [Fact]
    public void The_byte_order_mark_is_skipped_and_written_again()
    {
        byte[] file = Bytes(Mark + "x\r");
        var encoding = SourceEncoding.Detect(file, null);

        Assert.Equal("x\r", encoding.Decode(file, null));
        Assert.Equal(file, encoding.Encode("x\r"));
    }

    [Theory]
    [InlineData("a\r\nb\rx='\u00C3\u00A9\u00E9'", "3:5", "starting with '\\xe9' on line 3", "cp1252")]
    [InlineData("'\u00ED\u00A0\u0080'", "1:2", "starting with '\\xed' on line 1", "UTF-8")]
    [InlineData("\u00FF\u00FEx\0", "0:0", "the file is UTF-16", "save it as UTF-8")]
    [InlineData("\0x\0=\01", "0:0", "the file is UTF-16", "save it as UTF-8")]
    [InlineData("\u00FF\u00FE\0\0x\0\0\0", "0:0", "the file is UTF-32", "save it as UTF-8")]
    [InlineData("\u007FELF\u0002\u0001\u0001\0\0\0", "0:0", "binary file", ".py file")]
    [InlineData("# coding: l1\nx = '\0'", "2:6", "null bytes", "remove the NUL")]
    [InlineData("# coding: klingon", "1:11", "unknown encoding: klingon", "correct the coding line")]
    [InlineData("# coding: utf-16\n", "1:11", "unsupported encoding: utf-16", "save the file as UTF-8")]
    [InlineData("# coding: cp1252\n'\u0081'", "2:2", "can't decode byte 0x81", "real encoding")]
    [InlineData("# coding: sjis\n\u0095\\\u0095", "2:2", "can't decode byte 0x95", "real encoding")]
    [InlineData("# coding: utf-7\n+2D0-", "2:1", "can't decode byte 0x2b", "real encoding")]
    [InlineData(Mark + "#\n# coding: utf8", "2:0", "encoding problem: utf8 with BOM", "must say 'utf-8'")]
    public void An_unreadable_file_gets_its_cause_and_its_cure(string file, string place, string cause, string cure)
    {
        var error = Assert.Throws<PythonSyntaxException>(
            () => SourceEncoding.Detect(Bytes(file), "a.py").Decode(Bytes(file), "a.py"));

        Assert.Equal(("a.py", place), (error.FileName, $"{error.Lineno}:{error.Offset}"));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Contains(cure, error.Hint ?? error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cp1252", 0x1F600, "U+1F600 on line 2")]
    [InlineData("sjis", 0xA5, "U+00A5 on line 2")] // Python would write a byte that it reads as a backslash.
    [InlineData("utf-8", 0xD800, "U+D800 on line 2")]
    public void Text_that_the_codec_cannot_hold_is_refused(string codec, int codePoint, string expected)
    {
        var encoding = SourceEncoding.Detect(Bytes($"# coding: {codec}"), null);
        string character = codePoint > char.MaxValue ? char.ConvertFromUtf32(codePoint) : $"{(char)codePoint}";

        var error = Assert.Throws<PythonSyntaxException>(() => encoding.Encode($"a\r\n'{character}'"));

        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    private static byte[] Bytes(string file) => Encoding.Latin1.GetBytes(file);
}
