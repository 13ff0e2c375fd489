using System.Text;
using PyAst.Unicode;

namespace PyAst.Tests.Unicode;

public class UnicodeTests
{
    [Theory]
    [InlineData('_', true, true)]
    [InlineData('7', false, true)]
    [InlineData('$', false, false)]
    [InlineData('é', true, true)]
    [InlineData(0xB7, false, true)] // The middle dot
    [InlineData(0x37A, false, false)] // A letter, but its normal form holds a space
    [InlineData(0x2118, true, true)] // A symbol, kept for compatibility
    [InlineData(0xD800, false, false)]
    [InlineData(0x1F600, false, false)]
    [InlineData(0x33479, true, true)] // The last ideograph of Unicode 17
    [InlineData(0x3347A, false, false)]
    public void Names_are_made_of_XID_characters(int codePoint, bool starts, bool continues)
    {
        Assert.Equal((starts, continues), (NameCharacters.IsStart(codePoint), NameCharacters.IsContinue(codePoint)));
    }

    [Theory]
    [InlineData("größe", "größe")]
    [InlineData("𝐢𝐟", "if")]
    [InlineData("ﬁ\u00B5", "fi\u03BC")]
    [InlineData("e\u0301", "\u00E9")]
    [InlineData("\u1E0B\u0323", "\u1E0D\u0307")] // The marks are sorted before they are joined
    [InlineData("a\u0305\u0301", "a\u0305\u0301")] // A mark of the same class stands in the way
    [InlineData("\u0958", "\u0915\u093C")] // Never put together again
    [InlineData("\u1100\u1161\u11A8", "\uAC01")]
    [InlineData("\uAC01\u11A8", "\uAC01\u11A8")]
    public void Names_are_normalized(string name, string expected)
    {
        Assert.Equal(expected, Nfkc.Normalize(name));
    }

    [Fact]
    public void A_million_marks_are_sorted_stably()
    {
        static string Times(string text) => new StringBuilder().Insert(0, text, 333_333).ToString();

        Assert.Equal("q" + Times("\u0323") + Times("\u0301\u0300"), Nfkc.Normalize("q" + Times("\u0301\u0323\u0300")));
    }

    [Theory]
    [InlineData("ABACUS", 0x1F9EE)]
    [InlineData("Latin Small Letter A", 0x61)]
    [InlineData("ZWSP", 0x200B)]
    [InlineData("lf", 0x0A)]
    [InlineData("NULL", 0)]
    [InlineData("hangul syllable ga", 0xAC00)]
    [InlineData("HANGUL SYLLABLE A", 0xC544)]
    [InlineData("HANGUL SYLLABLE HIH", 0xD7A3)]
    [InlineData("cjk unified ideograph-4e00", 0x4E00)]
    [InlineData("TANGUT IDEOGRAPH-17000", 0x17000)]
    [InlineData("", null)]
    [InlineData("LATIN SMALL LETTER", null)]
    [InlineData("HANGUL SYLLABLE ", null)]
    [InlineData("CJK UNIFIED IDEOGRAPH-", null)]
    [InlineData("CJK UNIFIED IDEOGRAPH-04E00", null)]
    [InlineData("CJK UNIFIED IDEOGRAPH-0041", null)]
    [InlineData("CJK UNIFIED IDEOGRAPH-FFFFFFFF", null)]
    [InlineData("KEYCAP NUMBER SIGN", null)] // A named sequence
    public void Characters_are_found_by_name(string name, int? expected)
    {
        Assert.Equal(expected, CharacterNames.TryLookup(Encoding.ASCII.GetBytes(name), out int found) ? found : null);
    }
}
