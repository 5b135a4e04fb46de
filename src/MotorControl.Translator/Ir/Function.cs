using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Ir;

internal enum Inline
{
    AsCompilerChooses,
    Always,
    Never,
}

/// <summary>One C function: first a graph of blocks, and after structuring a list of statements.</summary>
/// <param name="owner">The type that it is named after.</param>
/// <param name="name">The rest of its name.</param>
/// <param name="returnType">What it returns.</param>
/// <param name="parameters">Its parameters, with the object first.</param>
internal sealed class Function(NamedType owner, string name, CliType returnType, Variable[] parameters)
{
    public NamedType Owner => owner;

    public string Name => name;

    public CliType ReturnType => returnType;

    public Variable[] Parameters => parameters;

    /// <summary>Gets the method that it translates, or null if the translator made it up.</summary>
    public Method? Method { get; init; }

    /// <summary>Gets the function that first reached it.</summary>
    public Function? Caller { get; init; }

    /// <summary>Gets or sets its name for the linker, if it is a root or if C supplies it.</summary>
    public string? Symbol { get; set; }

    public bool IsExtern { get; init; }

    public bool IsInterrupt { get; set; }

    /// <summary>Gets or sets whether no interrupt reaches it, so that its size counts for more than its speed.</summary>
    public bool IsCold { get; set; }

    public Inline Inline { get; set; }

    /// <summary>Gets or sets whether a call can change anything that its caller sees.</summary>
    public bool Writes { get; set; }

    public SourceLine? Source { get; set; }

    /// <summary>Gets the blocks. The first is the entry.</summary>
    public List<Block> Blocks { get; } = [];

    public List<Statement> Body { get; } = [];

    /// <summary>Gets or sets whether it has a loop with more than one way in, which only a goto can make.</summary>
    public bool IsTangled { get; set; }

    public Block AddBlock(int order = 0)
    {
        Blocks.Add(new(order));
        return Blocks[^1];
    }

    public override string ToString() => Method?.ToString() ?? $"{owner}.{name}";
}

/// <summary>Statements that run from first to last, and where to go then.</summary>
/// <param name="order">Its place in the source, which the C follows where it can.</param>
internal sealed class Block(int order)
{
    public int Order => order;

    public List<Assign> Statements { get; } = [];

    public Exit Exit { get; set; } = new(ExitKind.Halt, null);

    public IEnumerable<Expression> Expressions =>
        Statements.SelectMany(statement => statement.Expressions).Concat(Exit.Value is null ? [] : [Exit.Value]);
}

internal enum ExitKind
{
    /// <summary>The last statement never returns.</summary>
    Halt,
    Return,
    Jump,

    /// <summary>To the first target if the value is true, and else to the second.</summary>
    Branch,

    /// <summary>To the target that the value counts to from 0, or to the last if it is out of range.</summary>
    Switch,
}

internal sealed record Exit(ExitKind Kind, Expression? Value, params Block[] Targets)
{
    public SourceLine? Source { get; init; }
}

/// <summary>Everything that the roots reach.</summary>
/// <param name="Roots">The functions that C can call.</param>
/// <param name="Functions">Those, and all the others.</param>
/// <param name="Types">The further types that the header defines.</param>
internal sealed record WholeProgram(IReadOnlyList<Function> Roots, IReadOnlyList<Function> Functions, IReadOnlyList<CliType> Types);
