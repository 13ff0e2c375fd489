namespace PyAst.Tokenizing;

/// <summary>How a tokenizer's error ranks against a parser's error that comes earlier in the file.</summary>
internal enum FaultRank
{
    /// <summary>It is reported only if the parser gets as far.</summary>
    Yielding,

    /// <summary>It replaces the earlier error.</summary>
    Overriding,

    /// <summary>It would, but inside an f-string it is more likely a consequence of the earlier one.</summary>
    InFormattedString,
}
