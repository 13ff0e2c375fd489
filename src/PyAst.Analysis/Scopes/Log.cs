using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>A list that only grows, in chunks: nothing is copied, and none lands on the large object heap.</summary>
internal sealed class Log<T>
    where T : struct
{
    private const int ChunkBits = 7, ChunkLength = 1 << ChunkBits;

    private readonly List<T[]> _chunks = [];
    private T[] _last = [];

    public int Count { get; private set; }

    public ref readonly T this[int index] => ref _chunks[index >> ChunkBits][index & (ChunkLength - 1)];

    /// <summary>Adds an item, for the caller to fill in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Append()
    {
        int index = Count++ & (ChunkLength - 1);
        if (index == 0)
            _chunks.Add(_last = new T[ChunkLength]);
        return ref _last[index];
    }
}
