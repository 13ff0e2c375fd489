using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;
#endif

namespace PyAst.Tokenizing;

/// <summary>
/// The tokenizer's inner loops, and its only unchecked reads. Each takes a <see cref="PaddedSource"/>'s bytes and an
/// offset no further than their end. Every loop stops at a zero, and the buffer ends in more zeros than one step reads.
/// </summary>
internal static class Scan
{
#if !NET
    private const ulong Ones = 0x0101010101010101, HighBits = 0x8080808080808080;

#endif
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNameByte(byte b) => (uint)((b | 0x20) - 'a') < 26 || IsDigit(b) || b == '_';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDigit(byte b) => (uint)(b - '0') < 10;

    /// <summary>The eight bytes at <paramref name="offset"/>, the first one lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Word(byte[] text, int offset)
    {
        ulong word = Unsafe.ReadUnaligned<ulong>(ref At(text, offset));
        return BitConverter.IsLittleEndian ? word : BinaryPrimitives.ReverseEndianness(word);
    }

#if NET
    /// <summary>Skips ASCII letters, digits and underscores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipName(byte[] text, int offset)
    {
        for (; ; offset += Vector128<byte>.Count)
        {
            Vector128<sbyte> bytes = Load(text, offset).AsSByte();
            // Adding moves a range to the bottom of the signed numbers, where one comparison tests it.
            Vector128<sbyte> letters = (bytes | Vector128.Create<sbyte>(0x20)) + Vector128.Create<sbyte>(128 - 'a');
            Vector128<sbyte> digits = bytes + Vector128.Create<sbyte>(128 - '0');
            Vector128<sbyte> belongs = Vector128.LessThan(letters, Vector128.Create<sbyte>(-128 + 26))
                | Vector128.LessThan(digits, Vector128.Create<sbyte>(-128 + 10))
                | Vector128.Equals(bytes, Vector128.Create((sbyte)'_'));
            int run = BitOperations.TrailingZeroCount(~belongs.ExtractMostSignificantBits());
            if (run < Vector128<byte>.Count)
                return offset + run;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpaces(byte[] text, int offset)
    {
        for (; ; offset += 2 * Vector128<byte>.Count)
        {
            uint spaces = Is(Load(text, offset), ' ').ExtractMostSignificantBits()
                | (Is(Load(text, offset + 16), ' ').ExtractMostSignificantBits() << 16);
            if (spaces != uint.MaxValue)
                return offset + BitOperations.TrailingZeroCount(~spaces);
        }
    }

    /// <summary>Finds the line's LF, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindLineEnd(byte[] text, int offset)
    {
        for (; ; offset += 2 * Vector128<byte>.Count)
        {
            uint stops = LineEnds(Load(text, offset)).ExtractMostSignificantBits()
                | (LineEnds(Load(text, offset + 16)).ExtractMostSignificantBits() << 16);
            if (stops != 0)
                return offset + BitOperations.TrailingZeroCount(stops);
        }
    }

    /// <summary>Finds the next <paramref name="quote"/>, backslash or LF, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindStringStop(byte[] text, int offset, byte quote)
    {
        Vector128<byte> quotes = Vector128.Create(quote);
        for (; ; offset += 2 * Vector128<byte>.Count)
        {
            uint stops = StringStops(Load(text, offset), quotes) | (StringStops(Load(text, offset + 16), quotes) << 16);
            if (stops != 0)
                return offset + BitOperations.TrailingZeroCount(stops);
        }
    }

    /// <summary>Like <see cref="FindStringStop"/>, but counts LFs instead of stopping at them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindLongStringStop(byte[] text, int offset, byte quote, ref int lines)
    {
        Vector128<byte> quotes = Vector128.Create(quote);
        for (; ; offset += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Load(text, offset);
            uint stops =
                (Vector128.Equals(bytes, quotes) | Is(bytes, '\\') | Is(bytes, '\0')).ExtractMostSignificantBits();
            lines += BitOperations.PopCount(Is(bytes, '\n').ExtractMostSignificantBits() & (stops ^ (stops - 1)));
            if (stops != 0)
                return offset + BitOperations.TrailingZeroCount(stops);
        }
    }

    /// <summary>
    /// Finds the next quote, <c>#</c>, backslash, LF or byte that is not ASCII, or the end of the text. It adds the
    /// brackets that open on the way to <paramref name="brackets"/>, and takes off those that close.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FindCodeStop(byte[] text, int offset, ref int brackets)
    {
        for (; ; offset += Vector128<byte>.Count)
        {
            // Square and curly brackets differ in one bit, and so do a double quote and a hash.
            Vector128<byte> bytes = Load(text, offset), curled = bytes | Vector128.Create((byte)0x20);
            uint stops = (Is(bytes | Vector128<byte>.One, '#') | Is(bytes, '\'') | Is(bytes, '\\') | LineEnds(bytes)
                | bytes).ExtractMostSignificantBits();
            uint before = stops ^ (stops - 1);
            brackets += BitOperations.PopCount((Is(bytes, '(') | Is(curled, '{')).ExtractMostSignificantBits() & before)
                - BitOperations.PopCount((Is(bytes, ')') | Is(curled, '}')).ExtractMostSignificantBits() & before);
            if (stops != 0)
                return offset + BitOperations.TrailingZeroCount(stops);
        }
    }

    public static int CountLineEnds(ReadOnlySpan<byte> text) => text.Count((byte)'\n');

    public static bool IsAscii(ReadOnlySpan<byte> text) => Ascii.IsValid(text);

    public static string Widen(byte[] ascii, int start, int length) =>
        Encoding.Latin1.GetString(ascii.AsSpan(start, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Load(byte[] text, int offset) => Vector128.LoadUnsafe(ref At(text, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Is(Vector128<byte> bytes, char wanted) =>
        Vector128.Equals(bytes, Vector128.Create((byte)wanted));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint StringStops(Vector128<byte> bytes, Vector128<byte> quotes) =>
        (Vector128.Equals(bytes, quotes) | Is(bytes, '\\') | LineEnds(bytes)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> LineEnds(Vector128<byte> bytes) => Is(bytes, '\n') | Is(bytes, '\0');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte At(byte[] text, int offset) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(text), (nuint)(uint)offset);
#else
    // Without vectors, eight bytes are tested at once in a word: a match sets the high bit of its byte.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipName(byte[] text, int offset)
    {
        for (; ; offset += sizeof(ulong))
        {
            ulong word = Word(text, offset), low = word & ~HighBits;
            ulong belongs = Between(low | (0x20 * Ones), 'a', 'z') | Between(low, '0', '9') | Between(low, '_', '_');
            ulong stops = (~belongs | word) & HighBits;
            if (stops != 0)
                return offset + FirstMatch(stops);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpaces(byte[] text, int offset)
    {
        for (; ; offset += sizeof(ulong))
        {
            ulong stops = ~Is(Word(text, offset), ' ') & HighBits;
            if (stops != 0)
                return offset + FirstMatch(stops);
        }
    }

    public static int FindLineEnd(byte[] text, int offset)
    {
        for (; ; offset += sizeof(ulong))
        {
            ulong word = Word(text, offset), stops = Is(word, '\n') | Is(word, 0);
            if (stops != 0)
                return offset + FirstMatch(stops);
        }
    }

    public static int FindStringStop(byte[] text, int offset, byte quote)
    {
        for (; ; offset += sizeof(ulong))
        {
            ulong word = Word(text, offset), stops = Is(word, quote) | Is(word, '\\') | Is(word, '\n') | Is(word, 0);
            if (stops != 0)
                return offset + FirstMatch(stops);
        }
    }

    public static int FindLongStringStop(byte[] text, int offset, byte quote, ref int lines)
    {
        for (; ; offset += sizeof(ulong))
        {
            ulong word = Word(text, offset), stops = Is(word, quote) | Is(word, '\\') | Is(word, 0);
            lines += CountMatches(Is(word, '\n') & (stops ^ (stops - 1)));
            if (stops != 0)
                return offset + FirstMatch(stops);
        }
    }

    public static int FindCodeStop(byte[] text, int offset, ref int brackets)
    {
        for (; ; offset += sizeof(ulong))
        {
            ulong word = Word(text, offset), curled = word | (0x20 * Ones);
            ulong stops = Is(word | Ones, '#') | Is(word, '\'') | Is(word, '\\') | Is(word, '\n') | Is(word, 0)
                | (word & HighBits);
            ulong before = stops ^ (stops - 1);
            brackets += CountMatches((Is(word, '(') | Is(curled, '{')) & before)
                - CountMatches((Is(word, ')') | Is(curled, '}')) & before);
            if (stops != 0)
                return offset + FirstMatch(stops);
        }
    }

    public static int CountLineEnds(ReadOnlySpan<byte> text)
    {
        int count = 0;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(text))
            count += CountMatches(Is(word, '\n'));
        foreach (byte b in text[(text.Length & -sizeof(ulong))..])
            count += b == '\n' ? 1 : 0;
        return count;
    }

    public static bool IsAscii(ReadOnlySpan<byte> text)
    {
        ulong seen = 0;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(text))
            seen |= word;
        foreach (byte b in text[(text.Length & -sizeof(ulong))..])
            seen |= b;
        return (seen & HighBits) == 0;
    }

    public static string Widen(byte[] ascii, int start, int length) =>
        System.Text.Encoding.ASCII.GetString(ascii, start, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Is(ulong word, int wanted)
    {
        ulong difference = word ^ ((ulong)wanted * Ones);
        return ~(((difference & ~HighBits) + ~HighBits) | difference) & HighBits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Between(ulong sevenBitBytes, int first, int last) =>
        (sevenBitBytes + ((ulong)(128 - first) * Ones)) & ~(sevenBitBytes + ((ulong)(127 - last) * Ones));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstMatch(ulong matches) => CountMatches((matches - 1) & ~matches & HighBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountMatches(ulong matches) => (int)(((matches >> 7) * Ones) >> 56);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte At(byte[] text, int offset) => ref text[offset];
#endif

    /// <summary>Whether <paramref name="text"/> is all ASCII, with no NUL and no CR: the usual file.</summary>
    public static bool IsPlainAscii(ReadOnlySpan<byte> text)
    {
        int done = 0;
#if NET
        // ReadyToRun cannot precompile wider vectors.
        Vector128<sbyte> odd = Vector128<sbyte>.Zero;
        for (; done <= text.Length - Vector128<byte>.Count; done += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (nuint)done);
            odd |= Vector128.LessThan(bytes.AsSByte(), Vector128<sbyte>.One) | Is(bytes, '\r').AsSByte();
        }

        if (odd != Vector128<sbyte>.Zero)
            return false;
#endif
        return IsAscii(text[done..]) && text[done..].IndexOfAny((byte)0, (byte)'\r') < 0;
    }
}
