namespace System.Diagnostics;

/// <summary>For netstandard2.0. A switch whose default throws this fails the build when it lacks a case.</summary>
internal sealed class UnreachableException() : Exception("A switch has no case for its value.");
