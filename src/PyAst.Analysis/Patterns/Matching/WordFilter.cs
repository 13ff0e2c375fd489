namespace PyAst.Analysis.Patterns;

/// <summary>
/// A set of words that is cheaper than hashing them, and now and then claims one that it was not given.
/// </summary>
internal sealed class WordFilter
{
    private const int Bits = 15;

    private readonly ulong[] _bits = new ulong[(1 << Bits) / 64];

    public void Add(string word) => _bits[Hash(word) / 64] |= 1UL << Hash(word);

    public bool MayHold(string word) => Hash(word) is var hash && (_bits[hash / 64] & (1UL << hash)) != 0;

    private static int Hash(string word) => word.Length == 0 ? 0
        : (int)((uint)(word[0] ^ (word[word.Length / 2] << 7) ^ (word[^1] << 14) ^ (word.Length << 21)) * 2654435761u
            >> (32 - Bits));
}
