using Mono.Cecil;
using Mono.Cecil.Cil;

namespace MotorControl.Translator.Metadata;

/// <summary>The program's assemblies, with the minimal runtime standing for every assembly of .NET.</summary>
internal sealed class AssemblySet : IAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition?> _byName = [];
    private readonly List<AssemblyDefinition> _given = [];
    private readonly string[] _folders;

    public AssemblySet(IReadOnlyList<string> paths)
    {
        _folders = [.. paths.Select(path => Path.GetDirectoryName(Path.GetFullPath(path))!).Distinct()];
        Core = ModuleDefinition.ReadModule(
            typeof(AssemblySet).Assembly.GetManifestResourceStream("System.Runtime.dll"), new() { AssemblyResolver = this });
        foreach (AssemblyDefinition assembly in paths.Select(Read).Where(assembly => !IsOfDotNet(assembly.Name.Name)))
        {
            _given.Add(assembly);
            _byName.TryAdd(assembly.Name.Name, assembly);
        }
    }

    public ModuleDefinition Core { get; }

    public TypeDefinition? Find(string fullName)
    {
        string name = fullName.Replace('+', '/');
        return _given.Concat(_given.SelectMany(assembly => assembly.MainModule.AssemblyReferences).Select(Resolve))
            .Select(assembly => assembly?.MainModule.GetType(name))
            .FirstOrDefault(type => type is not null);
    }

    public IEnumerable<Root> EntryPoints() =>
        from type in _given[0].MainModule.GetTypes()
        from method in type.Methods
        from attribute in method.CustomAttributes
        let name = attribute.AttributeType.Name switch
        {
            "UnmanagedCallersOnlyAttribute" => attribute.Fields.FirstOrDefault(field => field.Name == "EntryPoint").Argument.Value,
            "RuntimeExportAttribute" => attribute.ConstructorArguments[0].Value,
            _ => null,
        }
        where name is not null
        select new Root(new(new(type.FullName), method.Name) { Token = method.MetadataToken.ToInt32() }, (string)name);

    public AssemblyDefinition? Resolve(AssemblyNameReference name)
    {
        if (IsOfDotNet(name.Name))
        {
            return Core.Assembly;
        }

        if (!_byName.TryGetValue(name.Name, out AssemblyDefinition? assembly))
        {
            string? path = _folders.Select(folder => Path.Combine(folder, name.Name + ".dll")).FirstOrDefault(File.Exists);
            _byName[name.Name] = assembly = path is null ? null : Read(path);
        }

        return assembly;
    }

    public AssemblyDefinition? Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        Core.Dispose();
        foreach (AssemblyDefinition? assembly in _byName.Values)
        {
            assembly?.Dispose();
        }
    }

    private static bool IsOfDotNet(string name) =>
        name is "mscorlib" or "netstandard" or "System" || name.StartsWith("System.", StringComparison.Ordinal);

    private AssemblyDefinition Read(string path)
    {
        try
        {
            // Symbols give the names of locals and the lines. A program without them still translates.
            return AssemblyDefinition.ReadAssembly(path, new()
            {
                AssemblyResolver = this,
                InMemory = true,
                SymbolReaderProvider = new DefaultSymbolReaderProvider(throwIfNoSymbol: false),
                ThrowIfSymbolsAreNotMatching = false,
            });
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw TranslationException.BadRequest(
                $"The assembly {path} {(File.Exists(path) ? "cannot be read" : "is not an existing file")}.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Cecil has no exception of its own: a damaged file fails in whichever way the damage leads to.
            throw TranslationException.BadRequest($"{path} is not a .NET assembly, or it or its .pdb is damaged. Build it again.");
        }
    }
}
