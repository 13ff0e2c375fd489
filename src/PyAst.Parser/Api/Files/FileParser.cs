using System.Buffers;

namespace PyAst.Files;

/// <summary>Reads one file into a borrowed buffer and parses it.</summary>
internal static class FileParser
{
    // The shared pool keeps what it is given, so a huge file gets an array of its own.
    private const int LargestPooled = 1 << 20;
    private const int SmallestBuffer = 1 << 16;

    public static ParsedFile Parse(string path, PythonParseOptions options, out int size)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        size = 0;
        byte[] buffer = [];
        try
        {
            size = Read(path, options.MaxSourceBytes, ref buffer);
            PythonParseOptions named = options.Copy();
            named.FileName = path;
            return Parse(path, buffer.AsSpan(0, size), named);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or AstLimitException)
        {
            return new ParsedFile(path, new Mod.Module([], []), [], failure);
        }
        finally
        {
            Return(buffer);
        }
    }

    private static ParsedFile Parse(string path, ReadOnlySpan<byte> source, PythonParseOptions options)
    {
        try
        {
            return new ParsedFile(path, Ast.Parse(source, options), [], null);
        }
        catch (PythonSyntaxException)
        {
            // Only a broken file pays for recovery, which cannot optimize. The options are this file's own copy.
            options.Optimize = 0;
            var recovered = ParsedSource.From(source, options);
            return new ParsedFile(path, recovered.Root, recovered.Errors, null);
        }
    }

    private static int Read(string path, int limit, ref byte[] buffer)
    {
        using FileStream stream = Open(path);

        // A pipe has no length, and a device claims 0: those are read until they end.
        long length = stream.CanSeek ? stream.Length : 0;
        int size = 0;
        while (Math.Max(size, length) <= limit)
        {
            if (size == buffer.Length)
                Grow(ref buffer, (int)Math.Min(Math.Max(length, 2L * size), limit + 1L));

            int count = stream.Read(buffer, size, buffer.Length - size);
            size += count;
            if (count == 0 || size == length)
                return size;
        }

        throw new AstLimitException($"The file is larger than the limit of {limit} bytes (MaxSourceBytes).");
    }

    private static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1);
        }
        catch (Exception error) when (error is NotSupportedException or ArgumentException and not ArgumentNullException)
        {
            throw new IOException($"'{path}' is not a valid path.", error);
        }
    }

    private static void Grow(ref byte[] buffer, int size)
    {
        byte[] old = buffer;
        buffer = size > LargestPooled ? new byte[size] : ArrayPool<byte>.Shared.Rent(Math.Max(size, SmallestBuffer));
        old.CopyTo(buffer, 0);
        Return(old);
    }

    private static void Return(byte[] buffer)
    {
        if (buffer.Length is > 0 and <= LargestPooled)
            ArrayPool<byte>.Shared.Return(buffer);
    }
}
