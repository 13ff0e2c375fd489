namespace PyAst.Files;

/// <summary>What a path names.</summary>
public enum FileType
{
    /// <summary>Nothing, or nothing that this user may see.</summary>
    None,

    /// <summary>A regular file.</summary>
    File,

    /// <summary>A folder.</summary>
    Folder,

    /// <summary>A symbolic link.</summary>
    Link,

    /// <summary>A pipe, a socket or a device.</summary>
    Other,
}
