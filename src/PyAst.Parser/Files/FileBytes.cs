using System.Buffers;

namespace PyAst.Files;

/// <summary>
/// A file's bytes in a pooled buffer. No more than a limit is ever read, even of a pipe that never ends.
/// </summary>
public sealed class FileBytes : IDisposable
{
    // The shared pool keeps what it is given, so a huge file gets an array of its own. The last such array serves
    // again until it is collected, as one file is often read twice: to look for words, and then to work on it.
    private const int LargestPooled = 1 << 20;
    private const int SmallestBuffer = 1 << 16;

    private static WeakReference<byte[]>? _spare;

    private byte[] _buffer = [];
    private int _size;
    private bool _isKept;

    private FileBytes()
    {
    }

    /// <summary>The bytes. They are only lent, until <see cref="Dispose"/>.</summary>
    public ReadOnlyMemory<byte> Memory => _buffer.AsMemory(0, _size);

    /// <summary>Reads a whole file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="limit">The most bytes that it may have.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">It may not be read.</exception>
    /// <exception cref="AstLimitException">It has more than <paramref name="limit"/> bytes.</exception>
    public static FileBytes Read(string path, int limit)
    {
        using var stream =
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1);
        return Read(stream, limit);
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The stream.</param>
    /// <param name="limit">The most bytes that it may have.</param>
    /// <inheritdoc cref="Read(string, int)" path="/exception"/>
    public static FileBytes Read(Stream stream, int limit)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var file = new FileBytes();
        if (file.Fill(stream, limit))
            return file;
        file.Dispose();
        throw new AstLimitException($"The file is larger than the limit of {limit} bytes (MaxSourceBytes).");
    }

    /// <summary>The bytes, to keep after <see cref="Dispose"/>. Those of a large file are not copied.</summary>
    public ReadOnlyMemory<byte> Keep()
    {
        _isKept = _buffer.Length > LargestPooled;
        return _isKept ? Memory : Memory.ToArray();
    }

    /// <summary>Returns the buffer to its pool.</summary>
    public void Dispose()
    {
        if (_buffer.Length > LargestPooled && !_isKept)
            _spare = new WeakReference<byte[]>(_buffer);
        Release(_buffer);
        (_buffer, _size) = ([], 0);
    }

    private static void Release(byte[] buffer)
    {
        if (buffer.Length is > 0 and <= LargestPooled)
            ArrayPool<byte>.Shared.Return(buffer);
    }

    private static byte[]? TakeSpare(int size) =>
        Interlocked.Exchange(ref _spare, null) is { } spare && spare.TryGetTarget(out byte[]? buffer)
        && buffer.Length >= size && buffer.Length / 2 < size
            ? buffer
            : null;

    private bool Fill(Stream stream, int limit)
    {
        // A pipe has no length, and a device claims 0: those are read until they end.
        long length = stream.CanSeek ? stream.Length : 0;
        while (Math.Max(_size, length) <= limit)
        {
            if (_size == _buffer.Length)
                Grow((int)Math.Min(Math.Max(length, 2L * _size), Math.Min(limit + 1L, int.MaxValue)));

            int count = stream.Read(_buffer, _size, _buffer.Length - _size);
            _size += count;
            if (_size <= limit && (count == 0 || _size == length))
                return true;
        }

        return false;
    }

    private void Grow(int size)
    {
        byte[] larger = size > LargestPooled
            ? TakeSpare(size) ?? new byte[size]
            : ArrayPool<byte>.Shared.Rent(Math.Max(size, SmallestBuffer));
        _buffer.CopyTo(larger, 0);
        Release(_buffer);
        _buffer = larger;
    }
}
