namespace PyAst.Files.Saving;

/// <summary>One thing that a save does to one file or folder.</summary>
/// <param name="path">The path by which errors name it.</param>
internal abstract class SaveStep(string path)
{
    public string Target => path;

    protected string Folder => Path.GetDirectoryName(path) ?? "";

    /// <summary>.NET reports a file that is too large for its file system as a bad argument.</summary>
    public static bool IsFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static bool Attempt(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (IsFailure(error))
        {
            return false;
        }
    }

    /// <summary>Checks and stages all that it can, and touches no file of the user's.</summary>
    public abstract void Prepare();

    /// <summary>Makes the change. If that fails, there is nothing to undo.</summary>
    public abstract void Commit();

    /// <summary>Takes the change back, unless someone has built on it.</summary>
    public abstract void Undo();

    /// <summary>Runs once every step is committed, and may not fail.</summary>
    public virtual void Finish()
    {
    }

    /// <summary>Removes what is still staged. It always runs, and may not fail.</summary>
    public virtual void Tidy()
    {
    }
}
