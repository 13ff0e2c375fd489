using System.Text;
using PyAst.Decoding;

namespace PyAst.Tokenizing;

/// <summary>
/// Source text as the tokenizer wants it: valid UTF-8 with LF line ends and no NUL, followed by zeros. The zeros end
/// every scan, and let <see cref="Scan"/> read a whole vector at any offset. That saves more than the copy costs.
/// </summary>
internal sealed class PaddedSource
{
    public const int Padding = 64;

    private const int SmallestCapacity = 4096;

    public byte[] Bytes { get; private set; } = [];

    public int Length { get; private set; }

    /// <summary>Whether every byte is a character, so that text is made by widening alone.</summary>
    public bool IsAscii { get; private set; }

    public ReadOnlySpan<byte> Span => Bytes.AsSpan(0, Length);

    /// <summary>Takes UTF-8 bytes, unless they are invalid or hold a NUL.</summary>
    public bool TryLoad(ReadOnlySpan<byte> utf8, bool endWithNewline)
    {
        Reserve(utf8.Length);
        utf8.CopyTo(Bytes);
        return Finish(utf8.Length, endWithNewline);
    }

    /// <summary>Takes a string, unless it holds a lone surrogate or a NUL.</summary>
    public bool TryLoad(string text, bool endWithNewline)
    {
        try
        {
            Reserve(Strict.Utf8.GetByteCount(text));
            return Finish(Strict.Utf8.GetBytes(text, 0, text.Length, Bytes, 0), endWithNewline);
        }
        catch (EncoderFallbackException)
        {
            return false;
        }
    }

    public string GetString(int start, int length) =>
        IsAscii ? Scan.Widen(Bytes, start, length) : Encoding.UTF8.GetString(Bytes, start, length);

    private void Reserve(int length)
    {
        int needed = length + 1 + Padding;
        if (Bytes.Length < needed)
            Bytes = new byte[Math.Max(needed, (int)Math.Min(Math.Max(2L * Bytes.Length, SmallestCapacity), 1 << 24))];
    }

    private bool Finish(int length, bool endWithNewline)
    {
        Span<byte> text = Bytes.AsSpan(0, length);
        IsAscii = true;
        if (!Scan.IsPlainAscii(text))
        {
            IsAscii = Scan.IsAscii(text);
            if (text.IndexOf((byte)0) >= 0 || (!IsAscii && Utf8Text.ValidLength(text) < length))
                return false;
            length = NormalizeLineEnds(text);
        }

        if (endWithNewline && length > 0 && Bytes[length - 1] != '\n')
            Bytes[length++] = (byte)'\n';
        Bytes.AsSpan(length, Padding).Clear();
        Length = length;
        return true;
    }

    private static int NormalizeLineEnds(Span<byte> text)
    {
        int written = text.IndexOf((byte)'\r');
        if (written < 0)
            return text.Length;

        for (int read = written; read < text.Length;)
        {
            if (++read == text.Length || text[read] != '\n')
                text[written++] = (byte)'\n';
            int run = text[read..].IndexOf((byte)'\r');
            if (run < 0)
                run = text.Length - read;
            text.Slice(read, run).CopyTo(text[written..]);
            read += run;
            written += run;
        }

        return written;
    }

    private static class Strict
    {
        public static readonly UTF8Encoding Utf8 =
            new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
    }
}
