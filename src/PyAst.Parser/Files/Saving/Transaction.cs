namespace PyAst.Files.Saving;

/// <summary>Prepares all the steps of a save, then commits them, and undoes them if one fails.</summary>
/// <remarks>
/// A file is locked only during its own step, so any number can be saved, and two saves cannot wait for each other.
/// The price is that each is checked twice.
/// </remarks>
internal static class Transaction
{
    public static void Run(List<SaveStep> steps, CancellationToken cancel)
    {
        int committed = 0;
        try
        {
            foreach (SaveStep step in steps)
            {
                cancel.ThrowIfCancellationRequested();
                step.Prepare();
            }

            for (; committed < steps.Count; committed++)
            {
                cancel.ThrowIfCancellationRequested();
                steps[committed].Commit();
            }
        }
        catch (Exception failure)
        {
            // The last first, so that what was staged makes room on a full disk, and a new folder is empty by its turn.
            List<string> stuck = [];
            for (int index = steps.Count - 1; index >= 0; index--)
            {
                if (index < committed && !SaveStep.Attempt(steps[index].Undo))
                    stuck.Add($"'{steps[index].Target}'");
                steps[index].Tidy();
            }

            if (stuck.Count == 0)
                throw;
            throw new IOException(
                $"{failure.Message} The change could not be undone in {string.Join(", ", stuck.Distinct())}.", failure);
        }

        foreach (SaveStep step in steps)
        {
            step.Tidy();
            step.Finish();
        }
    }
}
