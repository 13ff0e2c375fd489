using System.Buffers;

namespace PyAst.Decoding;

/// <summary>
/// A file's bytes in a pooled buffer. No more than a limit is ever read, even of a pipe that never ends.
/// </summary>
internal sealed class FileBytes : IDisposable
{
    // The shared pool keeps what it is given, so a huge file gets an array of its own.
    private const int LargestPooled = 1 << 20;
    private const int SmallestBuffer = 1 << 16;

    private byte[] _buffer = [];
    private int _size;

    public ReadOnlySpan<byte> Span => _buffer.AsSpan(0, _size);

    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    /// <exception cref="AstLimitException">It has more than <paramref name="limit"/> bytes.</exception>
    public void Read(string path, int limit)
    {
        using var stream =
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1);

        // A pipe has no length, and a device claims 0: those are read until they end.
        long length = stream.CanSeek ? stream.Length : 0;
        while (Math.Max(_size, length) <= limit)
        {
            if (_size == _buffer.Length)
                Grow((int)Math.Min(Math.Max(length, 2L * _size), limit + 1L));

            int count = stream.Read(_buffer, _size, _buffer.Length - _size);
            _size += count;
            if (_size <= limit && (count == 0 || _size == length))
                return;
        }

        throw new AstLimitException($"The file is larger than the limit of {limit} bytes (MaxSourceBytes).");
    }

    public void Dispose()
    {
        if (_buffer.Length is > 0 and <= LargestPooled)
            ArrayPool<byte>.Shared.Return(_buffer);
        _buffer = [];
    }

    private void Grow(int size)
    {
        byte[] larger = size > LargestPooled
            ? new byte[size]
            : ArrayPool<byte>.Shared.Rent(Math.Max(size, SmallestBuffer));
        _buffer.CopyTo(larger, 0);
        Dispose();
        _buffer = larger;
    }
}
