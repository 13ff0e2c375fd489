using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PyAst.Values;

/// <summary>SipHash-1-3 under a key drawn once per process, so that nobody can prepare colliding keys.</summary>
internal struct SeededHash
{
    private static readonly ulong Key0 = RandomWord();
    private static readonly ulong Key1 = RandomWord();

    private ulong _v0, _v1, _v2, _v3;

    /// <summary>Starts a hash. Values of different domains collide only by chance.</summary>
    public SeededHash(HashDomain domain)
    {
        _v0 = Key0 ^ 0x736F6D6570736575;
        _v1 = Key1 ^ 0x646F72616E646F6D;
        _v2 = Key0 ^ 0x6C7967656E657261;
        _v3 = Key1 ^ 0x7465646279746573;
        Add((ulong)domain);
    }

    public static int Of(HashDomain domain, long word)
    {
        var hash = new SeededHash(domain);
        hash.Add((ulong)word);
        return hash.Finish();
    }

    public static int Of(HashDomain domain, ReadOnlySpan<byte> bytes)
    {
        var hash = new SeededHash(domain);
        hash.Add(bytes);
        return hash.Finish();
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        ulong last = (ulong)bytes.Length << 56;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes.Slice(sizeof(ulong)))
            Add(MemoryMarshal.Read<ulong>(bytes));
        for (int index = 0; index < bytes.Length; index++)
            last |= (ulong)bytes[index] << (8 * index);
        Add(last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong word)
    {
        _v3 ^= word;
        Round();
        _v0 ^= word;
    }

    public int Finish()
    {
        _v2 ^= 0xFF;
        Round();
        Round();
        Round();
        return (int)(_v0 ^ _v1 ^ _v2 ^ _v3);
    }

    // A GUID's bits are random but for six, and making one loads no cryptography library.
    private static ulong RandomWord()
    {
        byte[] bytes = Guid.NewGuid().ToByteArray();
        return BitConverter.ToUInt64(bytes, 0) ^ BitConverter.ToUInt64(bytes, sizeof(ulong));
    }

    private static ulong Rotate(ulong word, int bits) => (word << bits) | (word >> (64 - bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Round()
    {
        _v0 += _v1;
        _v2 += _v3;
        _v1 = Rotate(_v1, 13) ^ _v0;
        _v3 = Rotate(_v3, 16) ^ _v2;
        _v0 = Rotate(_v0, 32) + _v3;
        _v2 += _v1;
        _v1 = Rotate(_v1, 17) ^ _v2;
        _v3 = Rotate(_v3, 21) ^ _v0;
        _v2 = Rotate(_v2, 32);
    }
}

/// <summary>The groups of values whose members can equal each other.</summary>
internal enum HashDomain
{
    Singleton,
    SmallInt,
    BigInt,
    Fraction,
    Complex,
    Text,
    Bytes,
    Tuple,
    List,
    Set,
    Dict,
    Tree,
}
