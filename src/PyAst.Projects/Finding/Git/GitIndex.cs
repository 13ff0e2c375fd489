using System.Buffers.Binary;
using System.Text;

namespace PyAst.Projects.Finding.Git;

/// <summary>The paths that git tracks, which no pattern makes it ignore. It reads index versions 2 to 4.</summary>
internal sealed class GitIndex
{
    private const int HeaderLength = 12, StatLength = 40, FlagsLength = 2, HasMoreFlags = 0x40, Alignment = 8;

    // In git's order, which is that of their bytes.
    private readonly List<string> _paths = [];

    public GitIndex(ReadOnlySpan<byte> file, int hashLength)
    {
        if (file.Length < HeaderLength || !file.StartsWith("DIRC"u8))
            return;

        bool sharesPrefixes = BinaryPrimitives.ReadInt32BigEndian(file[4..]) == 4;
        int count = BinaryPrimitives.ReadInt32BigEndian(file[8..]), flagsAt = StatLength + hashLength;
        string path = "";
        for (file = file[HeaderLength..]; _paths.Count < count && file.Length > flagsAt + (2 * FlagsLength);)
        {
            int at = flagsAt + (FlagsLength * ((file[flagsAt] & HasMoreFlags) == 0 ? 1 : 2));
            int kept = sharesPrefixes ? path.Length - ReadNumber(file, ref at) : 0;
            int length = file[at..].IndexOf((byte)0);
            if (length < 0 || kept < 0)
                return;

            path = path[..kept] + Encoding.Latin1.GetString(file.Slice(at, length));
            _paths.Add(path);
            int end = sharesPrefixes ? at + length + 1 : (at + length + Alignment) / Alignment * Alignment;
            file = file[Math.Min(end, file.Length)..];
        }
    }

    /// <summary>Whether a path, as <see cref="GitText"/>, is tracked or is a folder with tracked files.</summary>
    public bool Tracks(string relative)
    {
        if (_paths.BinarySearch(relative, StringComparer.Ordinal) >= 0)
            return true;

        string prefix = relative + '/';
        int next = _paths.BinarySearch(prefix, StringComparer.Ordinal);
        return next >= 0 || (~next < _paths.Count && _paths[~next].StartsWith(prefix, StringComparison.Ordinal));
    }

    /// <summary>How much of the path before to drop: seven bits a byte, plus one for each byte that follows.</summary>
    private static int ReadNumber(ReadOnlySpan<byte> file, ref int at)
    {
        int number = file[at] & 0x7F;
        while (file[at++] >= 0x80 && at < file.Length && number < 1 << 20)
            number = ((number + 1) << 7) | (file[at] & 0x7F);
        return number;
    }
}
