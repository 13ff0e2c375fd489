using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PyAst;

/// <summary>
/// For generated code: a <see cref="SourceRange"/> kept so that zeroed memory means <see cref="SourceRange.None"/>.
/// A constructor then has nothing to write.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct StoredRange
{
    private int _lineno;
    private int _colOffset;
    private int _endLineno;
    private int _endColOffset;

    /// <summary>The range.</summary>
    public SourceRange Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get => new(Lineno, ColOffset, EndLineno, EndColOffset);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            _lineno = value.Lineno ^ SourceRange.Missing;
            _colOffset = value.ColOffset ^ SourceRange.Missing;
            _endLineno = value.EndLineno ^ SourceRange.Missing;
            _endColOffset = value.EndColOffset ^ SourceRange.Missing;
        }
    }

    /// <inheritdoc cref="SourceRange.Lineno"/>
    public int Lineno
    {
        readonly get => _lineno ^ SourceRange.Missing;
        set => _lineno = value ^ SourceRange.Missing;
    }

    /// <inheritdoc cref="SourceRange.ColOffset"/>
    public int ColOffset
    {
        readonly get => _colOffset ^ SourceRange.Missing;
        set => _colOffset = value ^ SourceRange.Missing;
    }

    /// <inheritdoc cref="SourceRange.EndLineno"/>
    public int EndLineno
    {
        readonly get => _endLineno ^ SourceRange.Missing;
        set => _endLineno = value ^ SourceRange.Missing;
    }

    /// <inheritdoc cref="SourceRange.EndColOffset"/>
    public int EndColOffset
    {
        readonly get => _endColOffset ^ SourceRange.Missing;
        set => _endColOffset = value ^ SourceRange.Missing;
    }
}
