namespace PyAst.Editing;

/// <summary>Replaces a file so that a reader, or a crash, finds all of the old content or all of the new.</summary>
internal static class AtomicFile
{
#if NET
    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

#endif
    public static void Write(string path, byte[] content)
    {
        string target = FollowLinks(Path.GetFullPath(path));
        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? "", $".pyast-{Guid.NewGuid():N}.tmp");
        bool exists = File.Exists(target);
        try
        {
            // A copy has the file's permissions from the start, on every platform and framework.
            if (exists)
                File.Copy(target, temporary);
            FileMode mode = exists ? FileMode.Truncate : FileMode.CreateNew;
            using (var stream = new FileStream(temporary, mode, FileAccess.Write))
            {
                stream.Write(content, 0, content.Length);
                stream.Flush(flushToDisk: true);
            }

            if (exists)
                File.Replace(temporary, target, destinationBackupFileName: null);
            else
                File.Move(temporary, target);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"'{target}' or its folder cannot be written to.", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.SetAttributes(temporary, FileAttributes.Normal);
                File.Delete(temporary);
            }
        }
    }

    private static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || (file.Attributes & FileAttributes.ReparsePoint) == 0)
            return path;
#if NET
        int linksLeft = MostLinks;
        string target = Resolve("", path, ref linksLeft);
        return File.Exists(target) ? target : throw new IOException($"'{path}' is a link that leads to no file.");
#else
        throw new IOException($"'{path}' is a link, which this framework cannot follow. Save to its target.");
#endif
    }

#if NET
    /// <summary>
    /// Goes a name at a time: .NET resolves <c>..</c> by spelling, which is wrong under a linked folder.
    /// </summary>
    private static string Resolve(string folder, string path, ref int linksLeft)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string reached = root.Length > 0 ? root : folder;
        foreach (string name in path[root.Length..].Split(Path.DirectorySeparatorChar, '/'))
        {
            string next = Path.GetFullPath(Path.Combine(reached, name));
            if (new FileInfo(next).LinkTarget is not { } link)
                reached = next;
            else if (--linksLeft >= 0)
                reached = Resolve(reached, link, ref linksLeft);
            else
                throw new IOException($"'{next}' is in a loop of links.");
        }

        return reached;
    }
#endif
}
