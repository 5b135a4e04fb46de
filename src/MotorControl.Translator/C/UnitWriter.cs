using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;
using MotorControl.Translator.Passes;

namespace MotorControl.Translator.C;

/// <summary>Puts the .h and the .c together.</summary>
internal sealed class UnitWriter
{
    private const string Notice =
        "/* Translated from C# by MotorControl. Change the C# and translate it again, rather than editing this. */";

    private readonly TranslationRequest _request;
    private readonly Names _names;
    private readonly TypeWriter _types;
    private readonly DataWriter _data;
    private readonly Dictionary<Function, FunctionWriter> _functions;

    public UnitWriter(TranslationRequest request, TypeSystem types, WholeProgram program, CallGraph calls)
    {
        _request = request;
        _names = new(request, types, calls.Functions);
        _types = new(_names, types);
        _data = new(request, _names, _types, types);
        List<Expression> parts = [.. calls.Functions.SelectMany(calls.PartsOf)];
        if (!request.HasWideText && parts.OfType<Text>().FirstOrDefault(text => !text.Value.All(char.IsAscii)) is { } foreign
            && calls.Functions.FirstOrDefault(each => calls.PartsOf(each).Any(part => part is Helper { Name: "mc_char_at" })) is { } reader)
        {
            throw new TranslationException(new Refusal(
                RefusalKind.Unsupported,
                $"{reader} reads a string's characters, but C holds \"{foreign.Value}\" as UTF-8. Keep to ASCII, or use a u8 literal."));
        }

        HashSet<CliType> punned = Aliasing.FindPunnedTypes(parts);
        _functions =
            calls.Functions.ToDictionary(function => function, function => new FunctionWriter(function, _names, _types, _data, punned));
        string header = Header(program);
        Files = new()
        {
            [request.Name + ".h"] = header,
            [request.Name + ".c"] = Source(calls, request.IsEnclosed ? header : $"{Notice}\n#include \"{request.Name}.h\""),
            ["mc_port.h"] = Resource("mc_port.h"),
            ["mc_runtime.h"] = Resource("mc_runtime.h"),
        };
    }

    public Dictionary<string, string> Files { get; }

    public CType Describe(CliType type) => Describe(type, isWhole: true);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(UnitWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private CType Describe(CliType type, bool isWhole)
    {
        if (type is not NamedType { Scalar: null } named || (type.IsReference && !isWhole))
        {
            return new(_types.Spell(type), new(Layout.Of(type, 4).Size, Layout.Of(type, 8).Size), []);
        }

        Layout narrow = Layout.OfInstance(named, 4), wide = Layout.OfInstance(named, 8);
        return new(_types.Define(type), new(narrow.Size, wide.Size),
        [
            .. named.Fields.Select((field, i) =>
                new CMember(
                    TypeWriter.PathOf(field), Describe(field.Type, isWhole: false), new(narrow.Offsets[i], wide.Offsets[i]), field.Length)),
        ]);
    }

    private string Header(WholeProgram program)
    {
        Function[] externs = [.. _functions.Keys.Where(function => function.IsExtern).DistinctBy(function => function.Symbol)];
        foreach (Function function in program.Roots.Concat(externs))
        {
            _types.Publish(function.ReturnType);
            Array.ForEach(function.Parameters, parameter => _types.Publish(parameter.Type));
        }

        foreach (CliType type in program.Types)
        {
            Describe(type);
        }

        string name = _request.Name, guard = name.ToUpperInvariant() + "_TRANSLATED_H";
        string linkage = _request.IsEnclosed ? "static " : "";
        string supplied = Prototypes(externs, ""), offered = Prototypes(program.Roots, linkage);
        return $$"""
            {{Notice}}
            #ifndef {{guard}}
            #define {{guard}}

            {{Resource("mc_types.h")}}
            #ifdef __cplusplus
            extern "C" {
            #endif

            {{_types.Take()}}
            /* What you supply. */

            /* Runs where C# would throw, with an MC_ cause and any exception. It must turn the outputs off, and must not return. */
            {{linkage}}void {{name}}_halt(int cause, const mc_object *thrown);
            {{supplied}}
            /* What {{name}}.c gives. */

            /* Gives the memory that objects are made in, aligned to 8 bytes. Nothing is ever freed. */
            {{linkage}}void {{name}}_use_storage(void *storage, size_t size);
            {{offered}}
            #ifdef __cplusplus
            }
            #endif

            #endif

            """;
    }

    private string Prototypes(IEnumerable<Function> functions, string linkage)
    {
        var code = new CodeWriter();
        foreach (Function function in functions)
        {
            code.Code(linkage + _functions[function].Signature + ";");
        }

        return code.ToString();
    }

    private string Source(CallGraph calls, string header)
    {
        // Callees come first, so only recursion needs a prototype.
        CodeWriter prototypes = new(), bodies = new();
        var declared = new HashSet<Function>();
        foreach (Function function in calls.Functions.Where(function => !function.IsExtern))
        {
            declared.Add(function);
            foreach (Function later in calls.CalleesOf(function).Where(callee => callee.Symbol is null && declared.Add(callee)))
            {
                prototypes.Code(_functions[later].Head + ";");
            }

            _functions[function].Write(bodies, _request.HasLineDirectives);
        }

        string name = _request.Name;
        string text = $$"""
            {{header}}

            #define MC_HALT {{name}}_halt
            #define MC_UNWINDS {{(_request.Roots.Any(root => root.Unwinds) ? 1 : 0)}}
            #define MC_WIDE_TEXT {{(_request.HasWideText ? 1 : 0)}}
            #include "mc_runtime.h"

            {{_types.Take()}}
            {{_data}}{{prototypes}}
            MC_COLD void {{name}}_use_storage(void *storage, size_t size)
            {
                MC_STORAGE.next = storage;
                MC_STORAGE.end = MC_STORAGE.next + size;
            }
            {{bodies}}
            """;
        return string.Join('\n', text.Split('\n').Select((line, i) => line == CodeWriter.OwnLine ? $"#line {i + 2} \"{name}.c\"" : line));
    }
}
