using PyAst.Analysis;

namespace PyAst.Projects.Rules;

/// <summary>Rewrites a file again and again, until it stays as it is.</summary>
internal static class FixRounds
{
    /// <summary>A round fixes one thing at each place, and no real code needs this many at one.</summary>
    private const int MostRounds = 100;

    /// <summary>A template that holds its own pattern can double a file in each round.</summary>
    private const int MostGrowth = 10, FreeBytes = 1 << 14;

    public static FixResult Run(SourceFile original, Func<SourceFile, RewriteResult> rewrite, FixOptions options)
    {
        // Broken code may use or bind any name, so what a rewrite of the rest would do cannot be known.
        if (original.Errors is [var error, ..])
            throw new InvalidOperationException($"it has a syntax error at line {error.Lineno}: {error.Message}");

        List<FixRound> rounds = [];
        int count = 0;
        for (SourceFile file = original; ;)
        {
            file.Source.Style = options.Style;
            RewriteResult result = rewrite(file);
            rounds.Add(new FixRound(file, result));
            byte[]? after = result.Rewritten.Count > 0 ? file.ToBytes() : null;
            if (after is null || file.Bytes.Span.SequenceEqual(after))
                return new FixResult(original, file.Bytes, rounds, count);

            count += result.Rewritten.Count;
            if (!options.UntilStable)
                return new FixResult(original, after, rounds, count);
            if (rounds.FindIndex(round => round.File.Bytes.Span.SequenceEqual(after)) is >= 0 and int start)
                throw Endless(rounds.Skip(start), "round in a circle");
            if (rounds.Count == MostRounds || after.Length > (long)MostGrowth * rounds[0].File.Bytes.Length + FreeBytes)
                throw Endless(rounds.Skip(rounds.Count / 2), "round in a circle, making ever more code");
            file = SourceFile.Over(original.Path, after, original.Options);
        }
    }

    private static InvalidOperationException Endless(IEnumerable<FixRound> rounds, string how)
    {
        string[] names = [.. rounds.SelectMany(each => each.Result.Rewritten).Select(m => $"'{m.Rule}'").Distinct()];
        return new(names is [var only]
            ? $"the rule {only} goes {how}"
            : $"the rules {string.Join(", ", names.Take(names.Length - 1))} and {names[^1]} go {how}");
    }
}
