using MotorControl.BareMetal.Builder.Objects;
using static MotorControl.BareMetal.Builder.Thumb.Instruction;

namespace MotorControl.BareMetal.Builder.Thumb;

/// <summary>The vector table and the few routines that C# cannot express. They are given as bits, so that no assembler is needed.</summary>
internal static class StartupCode
{
    public const string VectorTable = "__vectors";
    public const string StackTop = "__stack_top", StackLimit = "__stack_limit", MemoryMap = "__memory_map";

    private const uint Return = 0x4770; // bx lr

    private static readonly Dictionary<string, Instruction[]> Routines = new()
    {
        ["__reset"] =
        [
            0xF64E_5008, // movw r0, #0xED08
            0xF2CE_0000, // movt r0, #0xE000
            LoadAddress(1, VectorTable),
            0x6001,      // str r1, [r0]            VTOR, in case a boot loader came first
            0xF44F_0170, // mov r1, #0xF00000
            0xF8C0_1080, // str r1, [r0, #0x80]     CPACR: the FPU is on
            0xF3BF_8F4F, // dsb
            0xF3BF_8F6F, // isb
            LoadAddress(1, StackLimit),
            0xF381_880A, // msr msplim, r1          overflowing the stack is a fault
            LoadAddress(0, MemoryMap),
            Jump("__start"),
        ],

        // Every exception and interrupt that has no handler. The numbers put in r0 are the runtime's HaltCause.
        ["__fault"] =
        [
            0x2001,      // movs r0, #1
            0xF3EF_8105, // mrs r1, ipsr            the exception's number
            0x9A06,      // ldr r2, [sp, #24]       the interrupted instruction
            Jump("__leave"),
        ],
        ["RhpThrowEx"] =
        [
            0x4601,      // mov r1, r0
            0x2002,      // movs r0, #2
            Jump("__stop"),
        ],
        ["RhpFallbackFailFast"] =
        [
            0x2003,      // movs r0, #3             a stackalloc buffer was overrun
            Jump("__stop"),
        ],
        ["__stop"] =
        [
            0x4672,      // mov r2, lr
            Jump("__leave"),
        ],

        // The stack may be what failed, so OutputsOff gets all of it afresh.
        ["__leave"] =
        [
            0xB672,      // cpsid i
            LoadAddress(3, StackTop),
            0x469D,      // mov sp, r3
            Jump("__halt"),
        ],

        // Reference stores. Their callers expect every other register, and the flags, to survive.
        ["RhpAssignRef"] = [0x6001, Return], // str r1, [r0]
        ["RhpByRefAssignRef"] =
        [
            0xF851_CB04, // ldr r12, [r1], #4
            0xF840_CB04, // str r12, [r0], #4
            Return,
        ],
        ["RhpLMul"] =
        [
            0xFB00_F303, // mul r3, r0, r3
            0xFB01_3302, // mla r3, r1, r2, r3
            0xFBA0_0102, // umull r0, r1, r0, r2
            0x4419,      // add r1, r3
            Return,
        ],
        ["__sdiv"] = [0xFB90_F0F1, Return], // sdiv r0, r0, r1
        ["__udiv"] = [0xFBB0_F0F1, Return], // udiv r0, r0, r1
        ["__clz"] = [0xFAB0_F080, Return],  // clz r0, r0
        ["__dsb"] = [0xF3BF_8F4F, Return],  // dsb
        ["__wfi"] = [0xBF30, Return],       // wfi
        ["__mask_interrupts"] = [0xF3EF_8010, 0xB672, Return], // mrs r0, primask; cpsid i
        ["__restore_interrupts"] = [0xF380_8810, Return],      // msr primask, r0
    };

    // A Cortex-M33 needs only word alignment, even for 64-bit values, and without a collector all stores and arrays are alike.
    private static readonly (string Name, string[] Aliases)[] Equivalents =
    [
        ("RhpAssignRef", ["RhpCheckedAssignRef"]),
        ("RhpNewFast", ["RhpNewFastAlign8", "RhpNewFinalizable"]),
        ("RhpNewArrayFast", ["RhpNewArrayFastAlign8", "RhpNewPtrArrayFast"]),
    ];

    public static bool IsLinkerSymbol(string name) => name is StackTop or StackLimit or MemoryMap;

    public static void AddTo(PieceSet program, uint interruptCount)
    {
        foreach ((string name, Instruction[] code) in Routines)
        {
            program.Add(new Piece(name, PieceKind.Code) { Instructions = [.. code] });
        }

        foreach ((string name, string[] aliases) in Equivalents)
        {
            Array.ForEach(aliases, alias => program.Alias(alias, name));
        }

        // The guard word that the code generator puts after a stackalloc buffer.
        program.Add(new Piece("__security_cookie", PieceKind.Constant) { Data = [0xD1, 0x5E, 0xA5, 0xED] });
        program.Alias("MotorControlRuntime", "__NONGCSTATICSSystem_Runtime_Internal_Runtime_Startup", publish: true);
        program.Alias("MotorControlMailbox", "__NONGCSTATICSMotorControl_BareMetal_MotorControl_BareMetal_MailboxMemory", publish: true);
        program.Add(BuildVectorTable(program.Exports, interruptCount));
    }

    private static Piece BuildVectorTable(List<string> exports, uint interruptCount)
    {
        string[] entries = [StackTop, "__reset", .. VectorSlots.Fill(exports, interruptCount).Select(name => name ?? "__fault")];
        return new Piece(VectorTable, PieceKind.Vectors)
        {
            Data = new byte[4 * entries.Length],
            Pointers = entries.Index().ToDictionary(entry => 4 * entry.Index, entry => new Place(entry.Item)),
        };
    }
}
