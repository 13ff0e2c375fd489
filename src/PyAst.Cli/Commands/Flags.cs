using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Commands;

/// <summary>The options that commands share, and the kinds of option that check their own values.</summary>
internal static class Flags
{
    /// <summary>An option that takes one of some words. The first is its default.</summary>
    public static Option<string> Choice(string name, string[] aliases, string description, params string[] words)
    {
        var option = new Option<string>(name, aliases)
        {
            Description = description,
            DefaultValueFactory = _ => words[0],
            HelpName = string.Join('|', words),
            CustomParser = result => words.Contains(result.Tokens[0].Value)
                ? result.Tokens[0].Value
                : Refuse<string>(result, name, $"one of {string.Join(", ", words)}"),
        };
        option.CompletionSources.Add(words);
        return option;
    }

    public static Option<int> Number(string name, string alias, string description, int usual, int least, int most) =>
        new(name, alias)
        {
            Description = description,
            DefaultValueFactory = _ => usual,
            HelpName = "N",
            CustomParser = result =>
                int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int n) && n >= least && n <= most
                    ? n
                    : Refuse<int>(result, name, $"a whole number from {least} to {most}"),
        };

    /// <summary>An option with no value, so that a file named <c>true</c> after it is still a file.</summary>
    public static Option<bool> Switch(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Argument<string[]> Paths() => new("path")
    {
        Description = "Files, and folders to search for .py and .pyi files; - is standard input",
        Arity = ArgumentArity.ZeroOrMore,
        Validators = { RefuseUnknownOptions },
    };

    public static Option<string[]> Roots() => new("--root")
    {
        Description = "A folder that imports start from, in place of the usual ones; may be repeated",
        HelpName = "DIR",
        CustomParser = result => result.Tokens.FirstOrDefault(token => !Directory.Exists(token.Value)) is { } wrong
            ? Fail<string[]>(result, $"--root takes a folder, and '{wrong.Value}' is none.")
            : [.. result.Tokens.Select(token => token.Value)],
    };

    public static Option<Version?> FeatureVersion() => new("--feature-version")
    {
        Description = "Refuse the syntax that ast.parse refuses for this version of Python",
        HelpName = "3.x",
        CustomParser = result =>
            Version.TryParse(result.Tokens[0].Value, out Version? version) && version is { Major: 3, Build: < 0 }
                ? version
                : Refuse<Version>(result, "--feature-version", "a version of Python 3, such as 3.10"),
    };

    public static Option<Version?> TargetVersion() => new("--target-version")
    {
        Description = "As --compile, and also report the syntax that this version of Python lacks",
        HelpName = "3.x",
        CustomParser = result =>
            Version.TryParse(result.Tokens[0].Value, out Version? version)
            && version is { Major: 3, Minor: >= 8 and <= 15, Build: < 0 }
                ? version
                : Refuse<Version>(result, "--target-version", "a version of Python from 3.8 to 3.15"),
    };

    public static Option<string> Mode() =>
        Choice("--mode", ["-m"], "What the source holds", "exec", "single", "eval", "func_type");

    public static ParseMode ToMode(string? word) => word switch
    {
        "single" => ParseMode.Single,
        "eval" => ParseMode.Eval,
        "func_type" => ParseMode.FuncType,
        _ => ParseMode.Exec,
    };

    public static Option<string> Color() =>
        Choice("--color", [], "When to colour; auto obeys NO_COLOR and FORCE_COLOR", "auto", "always", "never");

    public static Palette ToPalette(string? word, Streams streams) =>
        word == "auto" ? Palette.For(streams, streams.OutputIsTerminal) : new Palette(word == "always");

    /// <summary>Refuses a mistyped option, which the parser would take for a path.</summary>
    public static void RefuseUnknownOptions(ArgumentResult paths)
    {
        foreach (Token token in paths.Tokens)
        {
            if (token.Value is ['-', _, ..] && !Path.Exists(token.Value))
            {
                IEnumerable<string> known = ((CommandResult)paths.Parent!).Command.Options.Select(each => each.Name);
                paths.AddError(Typos.Unknown("option", token.Value, known));
            }
        }
    }

    /// <summary>
    /// Splits <c>-qj4</c> into its options, for a command whose code may start as they do: <c>-len(x)</c>.
    /// </summary>
    public static string[] Unbundle(string[] words)
    {
        int end = Array.IndexOf(words, "--") is >= 0 and int mark ? mark : words.Length;
        return [.. words[..end].SelectMany(Split), .. words[end..]];

        static string[] Split(string word) => word switch
        {
            ['-', 'q', 'j' or 'l', .. var digits] when digits.All(char.IsAsciiDigit) =>
                ["-q", .. Split($"-{word[2..]}")],
            ['-', 'j' or 'l', _, ..] when word[2..].All(char.IsAsciiDigit) => [word[..2], word[2..]],
            _ => [word],
        };
    }

    private static T? Refuse<T>(ArgumentResult result, string name, string wanted) =>
        Fail<T>(result, $"{name} takes {wanted}, not '{result.Tokens[0].Value}'.");

    private static T? Fail<T>(ArgumentResult result, string message)
    {
        result.AddError(message);
        return default;
    }
}
