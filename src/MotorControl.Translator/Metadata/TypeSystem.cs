using Mono.Cecil;

namespace MotorControl.Translator.Metadata;

/// <summary>Turns references in metadata into instantiated types and members.</summary>
internal sealed class TypeSystem(AssemblySet assemblies)
{
    private const int DeepestNesting = 24;

    private readonly Dictionary<TypeDefinition, List<NamedType>> _types = [];
    private readonly Dictionary<(NamedType, MethodDefinition), List<Method>> _methods = [];
    private readonly Dictionary<MemberReference, IMemberDefinition?> _definitions = [];

    public ModuleDefinition Core => assemblies.Core;

    public NamedType Object => field ??= CoreType("System.Object");

    public NamedType String => field ??= CoreType("System.String");

    public NamedType Array => field ??= CoreType("System.Array");

    public NamedType CoreType(string fullName, params CliType[] arguments) => Instantiate(Core.GetType(fullName), arguments);

    /// <returns>The type that declares the members of another: for a primitive, the struct of that name.</returns>
    public NamedType DeclarationOf(CliType type) => type switch
    {
        NamedType named => named,
        ArrayType => Array,
        Primitive primitive when primitive != Primitive.Function => CoreType("System." + primitive.Name),
        _ => throw UnsupportedException.Missing(type.Name),
    };

    /// <returns>The plain names that more than one type has had so far.</returns>
    public HashSet<string> SharedNames() =>
        [.. _types.Values.SelectMany(each => each).CountBy(type => type.PlainName).Where(each => each.Value > 1).Select(each => each.Key)];

    public CliType Resolve(TypeReference reference, Generics generics) => reference switch
    {
        GenericParameter parameter =>
            (parameter.Type == GenericParameterType.Type ? generics.OfType : generics.OfMethod)[parameter.Position],
        ByReferenceType or Mono.Cecil.PointerType => Resolve(((TypeSpecification)reference).ElementType, generics).Pointer,
        IModifierType or PinnedType => Resolve(((TypeSpecification)reference).ElementType, generics),
        Mono.Cecil.ArrayType { IsVector: true } array => new ArrayType(Resolve(array.ElementType, generics)),
        Mono.Cecil.ArrayType => new MissingType(reference.FullName),
        FunctionPointerType => Primitive.Function,
        _ when Primitive.Named(reference.Namespace, reference.Name) is { } primitive => primitive,
        _ when DefinitionOf(reference) is TypeDefinition definition =>
            Instantiate(definition, ResolveAll((reference as IGenericInstance)?.GenericArguments ?? [], generics)),
        { IsValueType: true } => throw UnsupportedException.Missing(reference.GetElementType().FullName),
        _ => new MissingType(reference.GetElementType().FullName),
    };

    public CliType[] ResolveAll(IEnumerable<TypeReference> references, Generics generics) =>
        [.. references.Select(reference => Resolve(reference, generics))];

    public NamedType ResolveNamed(TypeReference reference, Generics generics) => DeclarationOf(Resolve(reference, generics));

    public Method Resolve(MethodReference reference, Generics generics)
    {
        NamedType owner = ResolveNamed(reference.DeclaringType, generics);
        if (DefinitionOf(reference) is not MethodDefinition definition)
        {
            throw owner.Base?.Is("System.MulticastDelegate") == true ? UnsupportedException.Delegate()
                : reference.Name == "ToString" ? UnsupportedException.Text()
                : reference.Parameters.Any(parameter => parameter.ParameterType.MetadataType == MetadataType.Double)
                ? UnsupportedException.DoublePrecision()
                : UnsupportedException.Missing($"{owner.Definition.FullName}.{reference.Name}");
        }

        return Instantiate(
            owner.Lineage.First(type => type.Definition == definition.DeclaringType),
            definition,
            ResolveAll((reference as IGenericInstance)?.GenericArguments ?? [], generics));
    }

    public Field Resolve(FieldReference reference, Generics generics)
    {
        NamedType owner = ResolveNamed(reference.DeclaringType, generics);
        return DefinitionOf(reference) is FieldDefinition definition
            ? owner.Lineage.First(type => type.Definition == definition.DeclaringType).FieldOf(definition)
            : throw UnsupportedException.Missing($"{owner.Definition.FullName}.{reference.Name}");
    }

    public CliType Resolve(TypeName name)
    {
        TypeDefinition definition = assemblies.Find(name.FullName)
            ?? throw TranslationException.BadRequest($"No assembly has the type {name.FullName}. Give its name with its namespace.");
        return definition.GenericParameters.Count == name.Arguments.Length
            ? Instantiate(definition, [.. name.Arguments.Select(Resolve)]).AsValue
            : throw TranslationException.BadRequest(
                $"{name.FullName} takes {definition.GenericParameters.Count} type arguments, but was given {name.Arguments.Length}.");
    }

    public Method Resolve(MethodName name)
    {
        foreach (NamedType type in DeclarationOf(Resolve(name.Type)).Lineage)
        {
            MethodDefinition[] found =
            [
                .. type.Definition.Methods.Where(method => method.Name == name.Name
                    && method.GenericParameters.Count == name.Arguments.Length
                    && (name.Token is null || name.Token == method.MetadataToken.ToInt32())),
            ];
            if (found.Length > 0)
            {
                return found is [var only]
                    ? Instantiate(type, only, [.. name.Arguments.Select(Resolve)])
                    : throw TranslationException.BadRequest(
                        $"{type}.{name.Name} has overloads. Give the one to translate a name of its own.");
            }
        }

        throw TranslationException.BadRequest(
            $"{name.Type.FullName} has no method {name.Name} with {name.Arguments.Length} type arguments.");
    }

    public Method Instantiate(NamedType owner, MethodDefinition definition, params CliType[] arguments) =>
        Intern(_methods, (owner, definition), arguments, method => method.Arguments, () => new(this, owner, definition, arguments));

    private static T Intern<TKey, T>(
        Dictionary<TKey, List<T>> table, TKey key, CliType[] arguments, Func<T, CliType[]> argumentsOf, Func<T> create)
        where TKey : notnull
        where T : class
    {
        if (!table.TryGetValue(key, out List<T>? known))
        {
            table[key] = known = [];
        }

        if (known.Find(each => argumentsOf(each).SequenceEqual(arguments)) is not { } found)
        {
            known.Add(found = arguments.All(argument => DepthOf(argument) < DeepestNesting)
                ? create()
                : throw UnsupportedException.EndlessGenerics());
        }

        return found;
    }

    private static int DepthOf(CliType type) => type switch
    {
        NamedType { Arguments.Length: > 0 } named => 1 + named.Arguments.Max(DepthOf),
        ArrayType array => 1 + DepthOf(array.Element),
        _ => 0,
    };

    private NamedType Instantiate(TypeDefinition definition, CliType[] arguments) =>
        Intern(_types, definition, arguments, type => type.Arguments, () => new(this, definition, arguments));

    private IMemberDefinition? DefinitionOf(MemberReference reference) =>
        _definitions.TryGetValue(reference, out IMemberDefinition? known) ? known : _definitions[reference] = reference.Resolve();
}
