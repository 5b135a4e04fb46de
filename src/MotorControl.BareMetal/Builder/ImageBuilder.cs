using MotorControl.BareMetal.Builder.Objects;
using MotorControl.BareMetal.Builder.ThroughC;
using MotorControl.BareMetal.Builder.Thumb;

namespace MotorControl.BareMetal.Builder;

/// <summary>The stages from an assembly to .elf and .hex.</summary>
internal static class ImageBuilder
{
    /// <returns>One line for the build log.</returns>
    /// <exception cref="BuildException">The program cannot run on bare metal, or a tool is missing.</exception>
    public static string Build(BuildRequest request)
    {
        // An image from an earlier build must not pass for this one and be flashed.
        Directory.CreateDirectory(request.WorkFolder);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(request.Elf))!);
        File.Delete(request.Elf);
        File.Delete(request.Hex);
        Warnings.Clear(request);

        string name = request.IsThroughC ? request.CCompiler : request.Linker;
        if (Tool.Find(name) is not { } tool)
        {
            BuildError missing = request.IsThroughC ? Advice.NoCCompiler(name, request.Processor.Remedy) : Advice.NoLinker(name);
            return request.Optional ? $"{Path.GetFileName(request.Elf)} is skipped. {missing.Message}" : throw new BuildException(missing);
        }

        ElfFile image =
            request.IsThroughC ? LinkC(tool, request, CRoute.Compile(tool, request)) : Link(tool, request, Compiler.Run(request));
        return $"{Path.GetFileNameWithoutExtension(request.Elf)} -> {request.Elf} and .hex "
            + $"({image.Contents.Sum(part => part.Bytes.Length)} bytes of flash)";
    }

    /// <summary>Makes the .elf and the .hex from the C compiler's object file.</summary>
    /// <exception cref="BuildException">The program cannot run where the linker script puts it.</exception>
    public static ElfFile LinkC(string compiler, BuildRequest request, string objectFile)
    {
        // The checks of the layout are those that a Cortex-M needs.
        string linked = Linker.Run(compiler, request, objectFile);
        return request.IsRx
            ? Deliver(linked, new(File.ReadAllBytes(linked)), request)
            : Publish(new(linked, LinkedImage.PartsOf(new(File.ReadAllBytes(objectFile)))), request);
    }

    /// <summary>Makes the .elf and the .hex from the object file of the SDK's compiler.</summary>
    /// <exception cref="BuildException">The program cannot run on bare metal, or not where the linker script puts it.</exception>
    public static ElfFile Link(string linker, BuildRequest request, byte[] compiled)
    {
        // Code is shortened before it has addresses. A shortcut that the real addresses rule out is dropped, and all is done again.
        var shortcuts = request.FlashOrigin == 0 ? Shortcuts.LowAddresses | Shortcuts.NoNullChecks : Shortcuts.LowAddresses;
        (LinkedImage image, Shortcuts wrong) = LinkOnce(linker, request, compiled, shortcuts);
        while ((shortcuts & wrong) != 0)
        {
            shortcuts &= ~wrong;
            (image, wrong) = LinkOnce(linker, request, compiled, shortcuts);
        }

        return Publish(image, request);
    }

    private static ElfFile Publish(LinkedImage image, BuildRequest request)
    {
        BuildException.ThrowIfAny(LayoutCheck.FindProblems(image, request));
        Warnings.Write(request, image);
        return Deliver(image.Path, image.Elf, request);
    }

    private static ElfFile Deliver(string linked, ElfFile image, BuildRequest request)
    {
        File.WriteAllText(request.Hex, IntelHex.Format(image.Contents, image.Entry));
        File.Move(linked, request.Elf);
        return image;
    }

    private static (LinkedImage Image, Shortcuts Wrong) LinkOnce(string linker, BuildRequest request, byte[] compiled, Shortcuts shortcuts)
    {
        var program = CompiledObject.Read(compiled);
        foreach (Piece method in program.All.Where(piece => piece.IsCompiled))
        {
            Relaxation.Apply(method.Instructions, program.LabelsIn(method));
        }

        StartupCode.AddTo(program, request.InterruptCount);
        List<Piece> pieces = program.ReachableFrom(StartupCode.VectorTable);
        BuildException.ThrowIfAny(SupportCheck.FindProblems(program, pieces));

        foreach (Piece text in pieces.Where(piece => piece.IsString && !request.TextInFlash))
        {
            text.Kind = PieceKind.HostText;
            text.Pointers.Clear();
        }

        Tightening.Apply(program, pieces, request.FlashOrigin, shortcuts);
        pieces = program.ReachableFrom(StartupCode.VectorTable);
        string objectFile = request.WorkFile("image.o");
        File.WriteAllBytes(objectFile, ObjectWriter.Write(pieces, program));
        var image = new LinkedImage(
            Linker.Run(linker, request, objectFile), [.. pieces.Select(each => new Part(each.Name, each.Kind, each.Prefix))]);
        var lowAddresses = pieces.SelectMany(piece => piece.Instructions).Where(instruction => instruction.Form == Form.LoadLowAddress)
            .Select(instruction => program.Find(instruction.Target.Symbol)!.Name);
        return (image, image.WrongShortcuts(request, lowAddresses));
    }
}
