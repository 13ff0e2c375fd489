using PyAst.Documents;

namespace PyAst.Editing;

internal sealed partial class Rewriter
{
    /// <summary>Copies the lines between items. Where one has gone, the blank lines around it merge.</summary>
    private sealed class Spacing(Rewriter rewriter, CodeMap map, int start)
    {
        private (int Start, int End, int Count)? _blanks;
        private bool _hasWritten;

        /// <summary>The offset up to which the source has been dealt with.</summary>
        public int Read { get; set; } = start;

        /// <summary>The fewest blank lines to put before whatever is written next.</summary>
        public int Wanted { get; set; }

        /// <summary>Whether any blank lines that are there already will do instead.</summary>
        public bool AcceptsFewer { get; set; }

        public void KeepUpTo(int end)
        {
            if (end < Read)
                return;
            int text = Read, count = 0;
            for (; text < end && map.IsBlank(text); count++)
                text = map.NextLineAt(text);
            if (_blanks is not { } held || (_hasWritten && count > held.Count))
                _blanks = (Read, text, count);
            Read = end;
            if (text >= end)
                return;

            int textEnd = end;
            for (count = 0; map.IsBlank(map.LineStartAt(textEnd - 1)); count++)
                textEnd = map.LineStartAt(textEnd - 1);
            Flush();
            rewriter.Copy(text, textEnd);
            _blanks = (textEnd, end, count);
        }

        public void Flush()
        {
            (int from, int to, int count) = _blanks ?? default;
            rewriter.Add(StepKind.EndLine);
            rewriter.Copy(from, to);
            for (int wanted = AcceptsFewer && count > 0 ? 0 : Wanted; count < wanted; count++)
                rewriter.Write(map.NewLine);
            (_blanks, _hasWritten, Wanted) = (null, true, 0);
        }
    }
}
