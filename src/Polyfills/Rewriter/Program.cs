// Usage: MotorControl.Rewriter ASSEMBLY REFERENCES, where REFERENCES is a file with one path on each line.
using Mono.Cecil;
using Mono.Cecil.Rocks;
using MotorControl.Rewriter;

using var references = new DefaultAssemblyResolver();
foreach (string? folder in File.ReadLines(args[1]).Select(Path.GetDirectoryName).Distinct())
{
    references.AddSearchDirectory(folder);
}

using var module = ModuleDefinition.ReadModule(args[0], new() { AssemblyResolver = references, ReadSymbols = true, InMemory = true });
var arithmetic = module.GetType("Polyfills.Arithmetic");
var rewriter = new MethodRewriter(arithmetic);
foreach (var method in module.GetAllTypes().Where(type => type != arithmetic).SelectMany(type => type.Methods).Where(each => each.HasBody))
{
    rewriter.Rewrite(method.Body);
}

module.Write(args[0], new() { WriteSymbols = true, DeterministicMvid = true });
