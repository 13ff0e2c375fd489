using System.Runtime.CompilerServices;
using PyAst.Syntax;

namespace PyAst.Tokenizing;

/// <summary>What a token's first byte says about it.</summary>
internal enum Lead : byte
{
    Other,
    Letter,
    Digit,
    Blank,
    Newline,
    Comment,
    Opener,
    Closer,
    Comma,
    Dot,
    Colon,
    Operator,
    Quote,
    NotAscii,
}

/// <summary>Look-up tables for keywords and operators, built from the grammar's spellings.</summary>
internal static class Lexicon
{
    // No keyword is over eight bytes, and multiplying by this gives each a slot of its own.
    private const ulong KeywordHasher = 0x44CC02D30951571B;
    private const int KeywordSlotBits = 7;

    private static readonly Lead[] Leads = new Lead[256];
    private static readonly TokenKind[] Singles = new TokenKind[256];
    private static readonly TokenKind[] WithEquals = new TokenKind[256];
    private static readonly TokenKind[] Doubles = new TokenKind[256];
    private static readonly TokenKind[] DoublesWithEquals = new TokenKind[256];
    private static readonly ulong[] KeywordWords = new ulong[1 << KeywordSlotBits];
    private static readonly TokenKind[] KeywordKinds = Fill();

    public static Lead LeadOf(byte first) => Leads[first];

    /// <summary>Whether a byte after ASCII name characters makes them a string's prefix or a longer name.</summary>
    public static bool MayContinueName(byte next) => Leads[next] >= Lead.Quote;

    /// <summary>The kind of a one-byte operator; <see cref="TokenKind.Unknown"/> if there is none.</summary>
    public static TokenKind Single(byte first) => Singles[first];

    /// <summary>The longest operator at <paramref name="offset"/>, other than <c>...</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TokenKind Operator(byte[] text, int offset, out int length)
    {
        byte first = text[offset], second = text[offset + 1];
        length = 2;
        if (second == '=' && WithEquals[first] != TokenKind.Unknown)
            return WithEquals[first];
        if (second == first && Doubles[first] != TokenKind.Unknown)
        {
            if (text[offset + 2] != '=')
                return Doubles[first];
            length = 3;
            return DoublesWithEquals[first];
        }

        if (second == '>' && first == '-')
            return TokenKind.Arrow;
        length = 1;
        return Singles[first];
    }

    /// <summary>
    /// The keyword that an ASCII name is, or else <see cref="TokenKind.Identifier"/>. It takes no branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TokenKind KindOfName(byte[] text, int start, int length)
    {
        ulong ifShort = (ulong)(((long)length - (sizeof(ulong) + 1)) >> 63);
        ulong word = Scan.Word(text, start) & (ulong.MaxValue >> (-8 * length)) & ifShort;
        int slot = SlotOf(word);
        int differs = KeywordWords[slot] != word ? 1 : 0;
        return (TokenKind)(((int)KeywordKinds[slot] & (differs - 1)) + (int)TokenKind.Identifier);
    }

    private static int SlotOf(ulong word) => (int)((word * KeywordHasher) >> (64 - KeywordSlotBits));

    /// <summary>Fills every table, and gives each keyword's distance from <see cref="TokenKind.Identifier"/>.</summary>
    private static TokenKind[] Fill()
    {
        var keywords = new TokenKind[1 << KeywordSlotBits];
        for (int number = 0; number < TokenSpellings.ByKind.Length; number++)
        {
            string spelling = TokenSpellings.ByKind[number];
            var kind = (TokenKind)number;
            if (spelling.Length == 0 || kind is TokenKind.Arrow or TokenKind.Ellipsis)
                continue;

            if (Scan.IsNameByte((byte)spelling[0]))
            {
                ulong word = 0;
                for (int index = 0; index < spelling.Length; index++)
                    word |= (ulong)spelling[index] << (8 * index);
                KeywordWords[SlotOf(word)] = word;
                keywords[SlotOf(word)] = (TokenKind)(kind - TokenKind.Identifier);
                continue;
            }

            TokenKind[] table = spelling switch
            {
                [_] => Singles,
                [_, '='] => WithEquals,
                [_, _] => Doubles,
                _ => DoublesWithEquals,
            };
            table[spelling[0]] = kind;
        }

        for (int first = 0; first < Leads.Length; first++)
            Leads[first] = Classify((byte)first);
        return keywords;
    }

    private static Lead Classify(byte first) => (char)first switch
    {
        >= '0' and <= '9' => Lead.Digit,
        '"' or '\'' => Lead.Quote,
        ' ' or '\t' or '\f' => Lead.Blank,
        '\n' => Lead.Newline,
        '#' => Lead.Comment,
        '(' or '[' or '{' => Lead.Opener,
        ')' or ']' or '}' => Lead.Closer,
        >= '\x80' => Lead.NotAscii,
        ',' => Lead.Comma,
        '.' => Lead.Dot,
        ':' => Lead.Colon,
        _ when Scan.IsNameByte(first) => Lead.Letter,
        _ => Singles[first] == TokenKind.Unknown ? Lead.Other : Lead.Operator,
    };
}
