using System.Text;

namespace PyAst.Analysis.Notebooks;

/// <summary>A text that was made from a cell's by dropping and replacing parts, and that knows the way back.</summary>
internal sealed class DerivedText
{
    private readonly DerivedText? _origin;
    private readonly List<Piece> _pieces = [];
    private readonly List<int> _starts = [];

    /// <summary>A cell's own text.</summary>
    public DerivedText(string text) => Text = text;

    private DerivedText(DerivedText origin, IEnumerable<(SourceSpan Span, string Text)> changes)
    {
        var text = new StringBuilder();
        int done = 0;
        foreach ((SourceSpan span, string standIn) in changes.Append((new SourceSpan(origin.Text.Length, 0), "")))
        {
            if (span.Start > done)
                _pieces.Add(new Piece(text.Length, new SourceSpan(done, span.Start - done), IsStandIn: false));
            text.Append(origin.Text, done, span.Start - done);
            if (standIn.Length > 0)
                _pieces.Add(new Piece(text.Length, span, IsStandIn: true));
            text.Append(standIn);
            done = span.End;
        }

        (_origin, Text) = (origin, text.ToString());
        _starts = _pieces.ConvertAll(piece => piece.Start);
    }

    public string Text { get; }

    /// <summary>Where each stand-in ends.</summary>
    public IEnumerable<int> EndsOfStandIns => Enumerable.Range(1, Math.Max(_pieces.Count - 1, 0))
        .Where(next => _pieces[next - 1].IsStandIn).Select(next => _starts[next]);

    /// <param name="changes">In order. Empty text drops its span.</param>
    public DerivedText With(IEnumerable<(SourceSpan Span, string Text)> changes) => new(this, changes);

    public DerivedText Without(IEnumerable<SourceSpan> spans) => With(spans.Select(span => (span, "")));

    /// <summary>Where a span came from in the cell. An end inside a stand-in moves to that end of its magic.</summary>
    public SourceSpan ToCell(SourceSpan span)
    {
        if (_origin is null)
            return span;

        int start = ToOrigin(span.Start, isEnd: false);
        int end = span.Length == 0 ? start : ToOrigin(span.End, isEnd: true);
        return _origin.ToCell(new SourceSpan(start, end - start));
    }

    /// <summary>Whether a span has only part of a stand-in, or ends with one that is on its first line.</summary>
    public bool IsMadeUp(SourceSpan span)
    {
        if (_pieces.Count == 0)
            return false;

        int first = PieceAt(span.Start), last = PieceAt(Math.Max(span.End - 1, span.Start));
        if (_pieces[first].IsStandIn && span.Start > _pieces[first].Start)
            return true;

        int lastEnd = last + 1 < _pieces.Count ? _pieces[last + 1].Start : Text.Length;
        return _pieces[last].IsStandIn
            && (span.End < lastEnd || TextLine.From(Text, span.Start).End >= _pieces[last].Start);
    }

    private int ToOrigin(int offset, bool isEnd)
    {
        if (_pieces.Count == 0)
            return 0;

        Piece piece = _pieces[PieceAt(isEnd ? offset - 1 : offset)];
        return piece.IsStandIn
            ? isEnd || offset == Text.Length ? piece.From.End : piece.From.Start
            : Math.Min(piece.From.Start + offset - piece.Start, piece.From.End);
    }

    private int PieceAt(int offset) =>
        _starts.BinarySearch(offset) is var found && found >= 0 ? found : Math.Max(~found - 1, 0);

    private readonly record struct Piece(int Start, SourceSpan From, bool IsStandIn);
}
