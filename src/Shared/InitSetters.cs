using System.Runtime.CompilerServices;

// This class is in the signature of every init setter. On netstandard2.0 each library has its own, and a program that
// was built on that copy looks for it here.
#pragma warning disable RS0016 // It is the framework's API, not ours.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
