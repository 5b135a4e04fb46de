using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace MotorControl.Cli.Tests.Compatibility;

/// <summary>Package validation lets a new required member pass, although it breaks every initializer of its type.</summary>
public class ReleasedApiTests
{
    [Fact]
    public void No_type_of_the_first_release_requires_more_than_it_did()
    {
        Dictionary<string, string[]> then = [], now = [];
        foreach (string package in Directory.GetFiles(Repository.PathOf("tests/compatibility/1.0.0/api")))
        {
            string name = Path.ChangeExtension(Path.GetFileName(package), ".dll");
            using ZipArchive archive = ZipFile.OpenRead(package);
            AddRequiredProperties(then, archive.GetEntry("lib/net10.0/" + name).Open());
            AddRequiredProperties(now, File.OpenRead(Path.Combine(AppContext.BaseDirectory, name)));
        }

        Assert.Contains("PolePairs", then["MotorControl.Simulation.MotorSpec"]);
        Assert.Empty(then.SelectMany(type => now[type.Key].Except(type.Value), (type, property) => $"{type.Key}.{property}"));
    }

    // A reference assembly cannot be loaded, so both sides are read as metadata.
    private static void AddRequiredProperties(Dictionary<string, string[]> types, Stream assembly)
    {
        using var copy = new MemoryStream();
        using (assembly)
        {
            assembly.CopyTo(copy);
        }

        using var file = new PEReader([.. copy.ToArray()]);
        MetadataReader reader = file.GetMetadataReader();
        foreach (TypeDefinition type in reader.TypeDefinitions.Select(reader.GetTypeDefinition)
            .Where(type => (type.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public))
        {
            types[$"{reader.GetString(type.Namespace)}.{reader.GetString(type.Name)}"] =
            [
                .. type.GetProperties().Select(reader.GetPropertyDefinition)
                    .Where(property => property.GetCustomAttributes().Any(IsRequired))
                    .Select(property => reader.GetString(property.Name)),
            ];
        }

        bool IsRequired(CustomAttributeHandle attribute) =>
            reader.GetCustomAttribute(attribute).Constructor is { Kind: HandleKind.MemberReference } constructor
            && reader.GetMemberReference((MemberReferenceHandle)constructor).Parent is { Kind: HandleKind.TypeReference } type
            && reader.GetString(reader.GetTypeReference((TypeReferenceHandle)type).Name) == "RequiredMemberAttribute";
    }
}
