using System.Text.RegularExpressions;

namespace PyAst.Analysis.Notebooks;

/// <summary>Tells Python from other languages by what a notebook's metadata says.</summary>
internal static class Kernels
{
    // People name a Python kernel after its environment, so a name tells only if it is another language's.
    private const string OtherKernel = """
        ^(?: (?: ir | r | julia | bash | zsh | powershell | xcpp | cling | xeus-cling | xr | xlua | xsql | xsqlite
            | scala | almond | spylon-kernel | sparkkernel | sparkrkernel | java | kotlin | groovy | clojupyter
            | javascript | typescript | jslab | tslab | deno | rust | gophernotes | gonb | ruby | iperl | lua | haskell
            | ocaml-jupyter | octave | matlab | sas | stata | nbstata | sql | sagemath | wolframlanguage ) [-_.0-9]*
          | \.net-.* | apache_toree_(?:scala|sql|sparkr) | conda-env-.*-r | julia-.* ) $
        """;

    /// <summary>Whether a language is Python, as one that is not named is taken to be.</summary>
    public static bool IsPython(string? language) =>
        string.IsNullOrEmpty(language)
        || language!.AsSpan().Contains("python".AsSpan(), StringComparison.OrdinalIgnoreCase);

    public static bool IsOfAnotherLanguage(string kernel) =>
        kernel != "python3"
        && Regex.IsMatch(kernel.ToLowerInvariant(), OtherKernel, RegexOptions.IgnorePatternWhitespace);
}
