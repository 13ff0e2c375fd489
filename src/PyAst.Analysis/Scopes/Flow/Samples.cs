namespace PyAst.Analysis.Scopes.Flow;

/// <summary>
/// A <i>sample</i> of some bindings has one for each meaning: each thing that they import, and all else. It tells what
/// a name means in constant time, where a thousand imports may reach it.
/// </summary>
internal static class Samples
{
    /// <summary>A sample of this size may lack some meanings.</summary>
    public const int Full = 9;

    public static string MeaningOf(Binding binding) => binding.Import?.BoundName ?? "";

    /// <summary>A sample with another's meanings too. It is the same array if there is nothing to add.</summary>
    public static Binding[] Merge(Binding[] sample, IEnumerable<Binding> others)
    {
        foreach (Binding other in others)
        {
            if (sample.Length == Full)
                break;
            if (!Array.Exists(sample, known => MeaningOf(known) == MeaningOf(other)))
                sample = [.. sample, other];
        }

        return sample;
    }
}
