using MotorControl.Translator.C;
using MotorControl.Translator.Import;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;
using MotorControl.Translator.Passes;
using MotorControl.Translator.Structuring;

namespace MotorControl.Translator;

/// <summary>The stages from assemblies to C.</summary>
internal static class CTranslator
{
    /// <exception cref="TranslationException">The request is wrong, or the program uses what bare metal does not support.</exception>
    public static Translation Translate(TranslationRequest request)
    {
        using var assemblies = new AssemblySet(request.Assemblies);
        var types = new TypeSystem(assemblies);
        WholeProgram program = Reachability.Import(request, types);

        Unwinding.Apply(program.Roots.Where((_, i) => request.Roots[i].Unwinds), program.Roots.Where(root => root.IsInterrupt));
        Purity.Infer(program.Functions);
        foreach (Function function in program.Functions.Where(function => !function.IsExtern))
        {
            FlowSimplifier.Run(function);
            Structurer.Run(function);
        }

        var calls = new CallGraph(program.Roots);
        Inlining.Decide(calls);
        var storage = new StorageBound(calls);
        var writer = new UnitWriter(request, types, program, calls);
        return new(writer.Files, program.Roots.ToDictionary(root => root.Symbol!, storage.Of), [.. program.Types.Select(writer.Describe)])
        {
            Methods = calls.Functions.Select(function => $"{function.Owner.PlainName}.{function.Name}").ToHashSet(),
        };
    }

    /// <returns>The name that a method would have in C if it were no root, such as Program_Run.</returns>
    public static string NameOf(MethodName method) => Names.Identifier($"{method.Type.FullName.Split('.')[^1]}_{method.Name}");

    /// <returns>The methods of an assembly that UnmanagedCallersOnly or RuntimeExport gives a name, under that name.</returns>
    /// <exception cref="TranslationException">The file is not an assembly.</exception>
    public static IReadOnlyList<Root> FindEntryPoints(string assembly)
    {
        using var assemblies = new AssemblySet([assembly]);
        return [.. assemblies.EntryPoints()];
    }
}
