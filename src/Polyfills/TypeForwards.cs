// This type is part of every init accessor's signature, and the netstandard2.0 build has its own. A library that was compiled against that
// build looks for it here when it runs with this one.
[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(System.Runtime.CompilerServices.IsExternalInit))]
