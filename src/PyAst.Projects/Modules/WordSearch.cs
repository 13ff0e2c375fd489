using System.Collections.Concurrent;
using System.Text;
using PyAst.Analysis;
using PyAst.Syntax;

namespace PyAst.Projects.Modules;

/// <summary>Rules out, from its bytes alone, that a file has a name. It never rules one in.</summary>
/// <remarks>
/// A file is plain if its names are written in its bytes. It is not if a coding line, or an escape in a notebook's
/// JSON, could spell one in another way. Even a plain file may have folded words, with a letter that NFKC makes ASCII.
/// </remarks>
internal sealed class WordSearch(params string[] words)
{
    private static readonly ConcurrentDictionary<int, bool> FoldsToAscii = new();

    /// <summary>Null for a word that is not ASCII, which has many spellings.</summary>
    private readonly byte[]?[] _words =
        Array.ConvertAll(
            words, static word => word.All(static each => each < 128) ? Encoding.ASCII.GetBytes(word) : null);

    public bool MayBeIn(ReadOnlySpan<byte> file, FileKind kind) => Array.Exists(Find(file, kind), IsFound);

    /// <summary>How each word may be in a file.</summary>
    public WordUse[] Find(ReadOnlySpan<byte> file, FileKind kind)
    {
        var uses = new WordUse[_words.Length];
        int firstWide = IndexOfWide(file);
        bool isNotebook = kind == FileKind.Notebook;
        bool isPlain = isNotebook ? !HasLetterEscape(file) : IsUtf8(file);
        List<string>? folded = isPlain && firstWide >= 0 ? FindFoldedWords(file) : null;
        for (int index = 0; index < uses.Length; index++)
        {
            uses[index] = (isPlain, _words[index]) switch
            {
                (false, _) => WordUse.Any,
                (_, null) => firstWide >= 0 || isNotebook ? WordUse.Any : WordUse.None,
                _ when folded is not null && HasPart(folded, words[index]) => WordUse.Any,

                // In JSON a word may follow the n of a line's end.
                (_, { } word) when isNotebook => file.IndexOf(word) >= 0 ? WordUse.Any : WordUse.None,
                (_, { } word) => Find(file, word),
            };
        }

        return uses;
    }

    /// <summary>The ASCII words that stand before an <c>as</c> in a module; null if any may.</summary>
    public static HashSet<string>? FindRenamed(ReadOnlySpan<byte> file)
    {
        if (!IsUtf8(file))
            return null;
        HashSet<string> words = [.. FindFoldedWords(file) ?? []];
        for (int at = 0; file[at..].IndexOf("as"u8) is >= 0 and int found; at += found + 2)
        {
            int end = at + found;
            if (end == 0 || end + 2 == file.Length || !IsBlank(file[end - 1])
                || !(IsBlank(file[end + 2]) || file[end + 2] == '#'))
            {
                continue;
            }

            while (end > 0 && IsBlank(file[end - 1]))
                end--;

            // The word that seems to be before it may end a comment.
            if (file[end..(at + found)].IndexOfAny((byte)10, (byte)13) >= 0
                && file[(file[..end].LastIndexOfAny((byte)10, (byte)13) + 1)..end].IndexOf((byte)'#') >= 0)
            {
                return null;
            }

            int start = end;
            while (start > 0 && IsInWord(file[start - 1]))
                start--;
            words.Add(Encoding.ASCII.GetString(file[start..end]));
        }

        return words;
    }

    public static bool IsInWord(byte each) => IsLetter(each) || each is >= (byte)'0' and <= (byte)'9';

    private static bool HasPart(List<string> runs, string word) =>
        runs.Exists(run => run.Contains(word, StringComparison.Ordinal));

    private static bool IsFound(WordUse use) => use != WordUse.None;

    private static WordUse Find(ReadOnlySpan<byte> file, ReadOnlySpan<byte> word)
    {
        WordUse use = WordUse.None;
        for (int at = 0; use != WordUse.Any && file[at..].IndexOf(word) is >= 0 and int found;)
        {
            int start = at + found;
            at = start + Math.Max(word.Length, 1);
            if (at > file.Length)
                return WordUse.Any;

            // A keyword may touch a number, as in `1if`, and a string's word may follow an escape, as in `\nword`.
            bool startsWord = start == 0 || !IsLetter(file[start - 1]) || (start > 1 && file[start - 2] == '\\');
            if (!startsWord || (at < file.Length && IsInWord(file[at])))
                continue;
            use |= WordUse.Written;
            if (IsBeforeAs(file[at..]))
                use |= WordUse.BeforeAs;
            if (MayBeAttribute(file[..start]))
                use |= WordUse.AsAttribute;
        }

        return use;
    }

    private static bool IsLetter(byte each) => (each | 0x20) is >= 'a' and <= 'z' || each == '_';

    private static bool IsBlank(byte each) => each is (byte)' ' or (>= 9 and <= 13) or (byte)'\\';

    private static bool IsBeforeAs(ReadOnlySpan<byte> after)
    {
        int at = 0;
        for (bool inComment = false; at < after.Length && (inComment || IsBlank(after[at]) || after[at] == '#'); at++)
            inComment = after[at] == '#' || (inComment && after[at] is not (10 or 13));
        return after[at..] is [(byte)'a', (byte)'s', var next, ..] && !IsLetter(next);
    }

    /// <summary>A comment may stand between a dot and a name that starts its line.</summary>
    private static bool MayBeAttribute(ReadOnlySpan<byte> before)
    {
        int at = before.Length - 1;
        while (at >= 0 && IsBlank(before[at]))
            at--;
        if (at >= 0 && before[at] is (byte)'.' or (byte)'"' or (byte)'\'' or (byte)':')
            return true;
        ReadOnlySpan<byte> line = before[(before[..(at + 1)].LastIndexOfAny((byte)10, (byte)13) + 1)..];
        return before[(at + 1)..].IndexOfAny((byte)10, (byte)13) >= 0 && line.IndexOf((byte)'#') >= 0;
    }

    private static int IndexOfWide(ReadOnlySpan<byte> text) => text.IndexOfAnyInRange((byte)128, byte.MaxValue);

    /// <summary>Whether the first two lines name no coding but UTF-8.</summary>
    private static bool IsUtf8(ReadOnlySpan<byte> file)
    {
        int end = 0;
        for (int line = 0; line < 2; line++)
            end = file[end..].IndexOf((byte)'\n') is >= 0 and int length ? end + length + 1 : file.Length;
        for (ReadOnlySpan<byte> top = file[..end]; top.IndexOf("coding"u8) is >= 0 and int at;)
        {
            top = top[(at + "coding"u8.Length)..];
            if (top is [(byte)':' or (byte)'=', .. var rest]
                && (rest is [(byte)' ', .. var name] ? name : rest) is var codec
                && !codec.StartsWith("utf-8"u8) && !codec.StartsWith("UTF-8"u8))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Outputs are full of escaped control characters, which spell no name.</summary>
    private static bool HasLetterEscape(ReadOnlySpan<byte> json)
    {
        while (json.IndexOf("\\u"u8) is >= 0 and int at)
        {
            json = json[(at + 2)..];
            if (!json.StartsWith("000"u8) && !json.StartsWith("001"u8))
                return true;
        }

        return false;
    }

    /// <summary>Each run of a name's bytes that has a folding letter, as NFKC has it; null if there is none.</summary>
    private static List<string>? FindFoldedWords(ReadOnlySpan<byte> text)
    {
        List<string>? found = null;
        for (int previous = 0; IndexOfWide(text) is >= 0 and int at;)
        {
            int end = at + text[at] switch { < 0xC0 => 1, < 0xE0 => 2, < 0xF0 => 3, _ => 4 };
            if (end > text.Length)
                break;
            int point = text[at] & (0x7F >> (end - at));
            foreach (byte each in text[(at + 1)..end])
                point = (point << 6) | (each & 0x3F);
            if (point != previous && FoldsToAscii.GetOrAdd(point, Folds))
            {
                while (at > 0 && IsInWord(text[at - 1]))
                    at--;
                while (end < text.Length && (IsInWord(text[end]) || text[end] >= 128))
                    end++;
                (found ??= []).Add(PythonNames.Normalize(Encoding.UTF8.GetString(text[at..end])));
            }
            else
            {
                previous = point;
            }

            text = text[end..];
        }

        return found;
    }

    private static bool Folds(int point) => point is >= 128 and (< 0xD800 or (> 0xDFFF and <= 0x10FFFF))
        && $"_{char.ConvertFromUtf32(point)}" is var name
        && PythonNames.IsIdentifier(name)
        && PythonNames.Normalize(name).All(static each => each < 128);
}

/// <summary>The ways in which a file may hold a word.</summary>
[Flags]
internal enum WordUse : byte
{
    None = 0,

    Written = 1,

    /// <summary>As in an import that gives it another name.</summary>
    BeforeAs = 2,

    /// <summary>After a dot or a colon, or at the start of a string.</summary>
    AsAttribute = 4,

    Any = Written | BeforeAs | AsAttribute,
}
